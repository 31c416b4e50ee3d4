import { NumerovError } from './errors.js';

export interface NumberRange {
  /** Inclusive lower bound. */
  readonly min?: number;
  /** Exclusive lower bound. */
  readonly above?: number;
  /** Inclusive upper bound. */
  readonly max?: number;
  /** Exclusive upper bound. */
  readonly below?: number;
  readonly integer?: boolean;
}

function describeRange({ min, above, max, below, integer }: NumberRange): string {
  const bounds = [
    min === undefined ? '' : `at least ${min}`,
    above === undefined ? '' : `above ${above}`,
    max === undefined ? '' : `at most ${max}`,
    below === undefined ? '' : `below ${below}`,
  ].filter((bound) => bound !== '');
  const noun = integer === true ? 'a whole number' : 'a finite number';
  return bounds.length === 0 ? noun : `${noun} that is ${bounds.join(' and ')}`;
}

function isInRange(value: number, range: NumberRange): boolean {
  const { min = -Infinity, above = -Infinity, max = Infinity, below = Infinity } = range;
  if (range.integer === true && !Number.isInteger(value)) return false;
  return value >= min && value > above && value <= max && value < below;
}

/** A value as a message should quote it. */
export function quoteValue(value: unknown): string {
  const text =
    typeof value === 'number'
      ? String(value)
      : ((JSON.stringify(value) as string | undefined) ?? typeof value);
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

/** Returns `value` if it is a finite number in `range`; otherwise throws an error naming `place`. */
export function checkNumber(place: string, value: unknown, range: NumberRange = {}): number {
  if (typeof value === 'number' && isInRange(value, range)) return value;
  const problem = value === undefined ? 'is missing' : `cannot be ${quoteValue(value)}`;
  throw new NumerovError('invalid-input', problem, {
    place,
    cure: `Give ${describeRange(range)}.`,
  });
}

/** Throws unless `values` has exactly `length` entries. */
export function checkLength(place: string, values: ArrayLike<unknown>, length: number): void {
  if (values.length === length) return;
  throw new NumerovError('invalid-input', `has ${values.length} entries`, {
    place,
    cure: `Give ${length}.`,
  });
}

/** Throws unless `values` are finite and strictly increasing, and number at least `least`. */
export function checkIncreasing(place: string, values: ArrayLike<number>, least = 2): void {
  if (values.length < least) {
    throw new NumerovError('invalid-input', `has ${values.length} entries`, {
      place,
      cure: `Give at least ${least}.`,
    });
  }
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i]) || (i > 0 && values[i] <= values[i - 1])) {
      throw new NumerovError('invalid-input', `entry ${i} is ${values[i]}`, {
        place,
        cure: 'Give finite values in increasing order, with none repeated.',
      });
    }
  }
}

/** Throws the error for bad input. */
export function refuse(place: string, problem: string, cure: string): never {
  throw new NumerovError('invalid-input', problem, { place, cure });
}
