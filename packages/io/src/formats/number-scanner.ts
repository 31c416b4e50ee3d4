import { quoteCell } from '../data-file.js';
import { fileError } from '../file-error.js';
import { isNonFiniteText, parseNumber } from '../numbers.js';

const NEWLINE = 10;
const SPACE = 32;
const HASH = 35;
const COMMA = 44;

/** Reads free-format numbers one at a time, so that a large file is never split into strings. */
export class NumberScanner {
  position = 0;
  line = 1;
  /** What remains of a repeat count such as `5*0.0`. */
  private repeats = 0;
  private repeated = 0;

  constructor(
    readonly text: string,
    readonly file: string,
  ) {}

  /** Moves past spaces, commas and comments. Returns whether anything is left. */
  skipBlanks(): boolean {
    const { text } = this;
    for (; this.position < text.length; this.position++) {
      const code = text.charCodeAt(this.position);
      if (code === HASH) {
        const end = text.indexOf('\n', this.position);
        this.position = (end < 0 ? text.length : end) - 1;
      } else if (code === NEWLINE) this.line += 1;
      else if (code > SPACE && code !== COMMA) return true;
    }
    return false;
  }

  /** Whether a number comes next. */
  hasNumber(): boolean {
    if (this.repeats > 0) return true;
    if (!this.skipBlanks()) return false;
    const first = this.text[this.position];
    return (
      (first >= '0' && first <= '9') || '+-.*'.includes(first) || isNonFiniteText(this.token())
    );
  }

  /** The next number. `missing` says what the end of the data would mean. */
  next(missing: () => string): number {
    if (this.repeats > 0) {
      this.repeats -= 1;
      return this.repeated;
    }
    if (!this.hasNumber())
      throw fileError(this.file, this.line, missing(), 'The file may be cut short.');
    const token = this.token();
    this.position += token.length;
    const value = Number(token);
    return Number.isFinite(value) ? value : this.unusual(token);
  }

  /** Fills `values`, which are called `what` in a message. */
  fill(values: Float64Array, what: string): void {
    let index = 0;
    const missing = (): string => `${what} ends after ${index} of its ${values.length} values`;
    for (; index < values.length; index++) values[index] = this.next(missing);
  }

  /** Throws unless the rest of the file could hold `count` numbers, before memory is set aside for them. */
  requireRoom(count: number, what: string): void {
    // Repeat counts can make a file shorter than its numbers, but not a thousand times.
    if (count <= 1000 * (this.text.length - this.position) && count <= 5e8) return;
    throw fileError(
      this.file,
      this.line,
      `${what} should have ${count} values, far more than the file holds`,
      'Check its dimensions.',
    );
  }

  private token(): string {
    const { text } = this;
    let end = this.position;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code <= SPACE || code === COMMA) break;
    }
    return text.slice(this.position, end);
  }

  private unusual(token: string): number {
    const joined = /^[+-]?\d*\.\d*(?:[ed][+-]\d+)?(?=-\d*\.)/i.exec(token)?.[0];
    if (joined !== undefined) this.position -= token.length - joined.length;
    const [, count = '1', text] = /^(?:([1-9]\d*)\*)?(.*)$/.exec(joined ?? token) ?? [];
    const value = parseNumber(text);
    if (value === undefined || !Number.isFinite(value)) {
      const problem =
        value !== undefined || isNonFiniteText(text) ? 'is not finite' : 'is not a number';
      throw fileError(this.file, this.line, `${quoteCell(token)} ${problem}`, 'Mend that value.');
    }
    this.repeats = Number(count) - 1;
    this.repeated = value;
    return value;
  }
}
