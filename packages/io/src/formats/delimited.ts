// CSV, TSV and columns parted by spaces, with or without a header.
import Papa from 'papaparse';
import type { CellFault, Zone } from '../data-file.js';
import { fileError } from '../file-error.js';
import { GrowingArray } from '../growing-array.js';
import { isNonFiniteText, parseCell, type DecimalMark } from '../numbers.js';
import { quantityNamed, splitHeader } from '../quantities.js';

const SPACES = ' ';
/** In order of preference, where several fit equally well. */
const DELIMITERS = [';', '\t', '|', ',', SPACES];
/** A spreadsheet's error value, such as #N/A, starts a broken row and not a comment. */
const COMMENT = /^\s*"?(?!#[A-Z/0]+[!?]|#N\/A|#{4,}[,;\t])(?:[#%!]+|\/\/)/;
const SAMPLE_LINES = 60;

interface Line {
  readonly number: number;
  readonly text: string;
}

interface Dialect {
  readonly delimiter: string;
  readonly mark: DecimalMark;
}

/** The lines that hold anything. A quoted cell may span several. */
function* linesOf(text: string): Generator<Line> {
  let number = 0;
  for (let start = 0; start < text.length;) {
    const first = ++number;
    const lineEnd = (from: number): number =>
      text.includes('\n', from) ? text.indexOf('\n', from) : text.length;
    let end = lineEnd(start);
    let line = text.slice(start, end);
    const isOpen = (): boolean =>
      /(^|[,;\t|])"[^"]*$/.test(line) && line.split('"').length % 2 === 0;
    while (
      line.includes('"') &&
      !COMMENT.test(line) &&
      isOpen() &&
      end < text.length &&
      number < first + 20
    ) {
      end = lineEnd(end + 1);
      line = text.slice(start, end);
      number += 1;
    }
    if (/[^\s,;|"]/.test(line)) yield { number: first, text: line };
    start = end + 1;
  }
}

function split(line: string, delimiter: string): string[] {
  if (delimiter === SPACES) {
    // Fortran's fixed widths leave no space before a minus sign.
    const spaced = line.includes('-') ? line.replace(/(\d)-(?=\d*\.\d)/g, '$1 -') : line;
    return (spaced.match(/"[^"]*"|\S+/g) ?? []).map((cell) => cell.replace(/^"|"$/g, ''));
  }
  const cells = line.includes('"')
    ? Papa.parse<string[]>(line.replace(/([,;|]) +"/g, '$1"'), { delimiter, newline: '\r' }).data[0]
    : line.split(delimiter);
  return cells.map((cell) => cell.trim());
}

/** A row of data, without any comment at its end. */
function dataCells(line: string, delimiter: string): string[] {
  return split(line.includes('"') ? line : line.replace(/\s+[#!%] .*$/, ''), delimiter);
}

function countNumbers(cells: readonly string[], mark: DecimalMark): number {
  return cells.filter((cell) => parseCell(cell, mark) !== undefined || isNonFiniteText(cell))
    .length;
}

/** The delimiter and decimal mark under which most of the sample's characters belong to numbers. */
function detectDialect(sample: readonly Line[]): Dialect {
  const score = ({ delimiter, mark }: Dialect): number =>
    sample.reduce((sum, { text }) => {
      const cells = dataCells(text, delimiter).filter((cell) => cell !== '');
      const numbers = cells.filter((cell) => parseCell(cell, mark) !== undefined);
      return numbers.length < Math.max(2, cells.length / 2)
        ? sum
        : sum + numbers.join('').replace(/\D/g, '').length;
    }, 0);
  const dialects = DELIMITERS.flatMap((delimiter) =>
    (['.', ','] as const).map((mark) => ({ delimiter, mark })),
  );
  const scores = dialects.map(score);
  return dialects[scores.indexOf(Math.max(...scores))];
}

function headerCells(line: string, delimiter: string): string[] {
  const text = line.replace(/^\s*(?:[#%!]+|\/\/)/, '');
  const cells = delimiter === SPACES ? [] : split(text, delimiter);
  if (cells.length > 1) return cells;
  // Between spaces, a unit in brackets stays with the name before it.
  const names = text.match(/"[^"]*"|[^\s,[(]*(?:\s?(?:\[[^\]]*\]|\([^)]*\)))|[^\s,]+/g) ?? [];
  return names.map((name) => name.trim().replace(/^"|"$/g, ''));
}

function withoutTrailingBlanks(cells: string[]): string[] {
  return cells.slice(0, cells.findLastIndex((cell) => cell !== '') + 1);
}

/**
 * The line above the data that names the most quantities, or else the nearest, joined to any row of
 * units under it. It may be a comment, as NumPy writes it.
 */
function findHeader(
  preamble: readonly Line[],
  delimiter: string,
  width: number,
): string[] | undefined {
  const rows = preamble
    .filter(({ text }) => /\p{L}/u.test(text))
    .map(({ text }) => ({ cells: headerCells(text, delimiter), isComment: COMMENT.test(text) }))
    .filter(({ cells, isComment }) =>
      isComment ? withoutTrailingBlanks(cells).length === width : cells.length >= width,
    )
    .map(({ cells }) => cells);
  const isUnit = (cell: string): boolean =>
    /^(|-|\[.*\]|\(.*\)|[mcµu]?m|m\/s|K|[kM]?Pa|kg\/m.*|[mu]?s)$/.test(cell);
  const scores = rows.map((cells) =>
    cells.every(isUnit) ? -1 : cells.filter((cell) => quantityNamed(splitHeader(cell).name)).length,
  );
  const index = scores.lastIndexOf(Math.max(...scores));
  const units = rows.at(index + 1);
  if (index < 0 || units?.every(isUnit) !== true) return rows.at(index);
  return rows[index].map((name, i) =>
    units[i] && splitHeader(name).unit === undefined
      ? `${name} [${units[i].replace(/^[[(]|[\])]$/g, '')}]`
      : name,
  );
}

function describeCell(text: string, { mark }: Dialect): string {
  if (text === '') return 'is empty';
  if (isNonFiniteText(text) || parseCell(text, mark) !== undefined) return 'is not finite';
  const isOtherMark = parseCell(text, mark === '.' ? ',' : '.') !== undefined;
  return isOtherMark
    ? `is ambiguous, since the decimal mark elsewhere is "${mark}"`
    : 'is not a number';
}

class TableBuilder {
  private readonly columns: GrowingArray[];
  private readonly faults: (CellFault | undefined)[] = [];
  private readonly lines = new GrowingArray();

  constructor(
    private readonly file: string,
    private readonly dialect: Dialect,
    private readonly headers: readonly string[],
    /** Every row has at least this many cells. */
    private readonly width: number,
  ) {
    this.columns = headers.map(() => new GrowingArray());
  }

  add(cells: readonly string[], line: number): void {
    const count =
      cells.length > this.headers.length ? withoutTrailingBlanks([...cells]).length : cells.length;
    if (
      countNumbers(cells.slice(0, 3), this.dialect.mark) === 0 &&
      countNumbers(cells, this.dialect.mark) === 0
    ) {
      // Files that were joined repeat their header.
      if (cells.every((cell, i) => cell === (this.headers.at(i) ?? ''))) return;
      throw fileError(
        this.file,
        line,
        'has text among the numbers',
        'Remove the line, or start it with #.',
      );
    }
    if (count < this.width || count > this.headers.length) {
      const cure =
        count < this.width
          ? 'The file may be cut short.'
          : 'Look for a stray separator or a decimal comma.';
      throw fileError(
        this.file,
        line,
        `has ${count} values where ${this.width} are expected`,
        cure,
      );
    }
    for (const [index, column] of this.columns.entries()) {
      const text = cells.at(index) ?? '';
      const value = parseCell(text, this.dialect.mark) ?? NaN;
      if (!Number.isFinite(value))
        this.faults[index] ??= { line, text, problem: describeCell(text, this.dialect) };
      column.push(value);
    }
    this.lines.push(line);
  }

  finish(): Zone {
    const columns = this.headers.map((header, i) => ({
      header,
      values: this.columns[i].finish(),
      fault: this.faults[i],
    }));
    return { title: '', shape: [this.lines.length, 1], columns, lines: this.lines.finish() };
  }
}

export function parseDelimited(text: string, file: string): Zone {
  // The end of a file is data, whatever its start is.
  const sample = [...linesOf(text.slice(-50_000))]
    .filter((line) => !COMMENT.test(line.text))
    .slice(-SAMPLE_LINES);
  const dialect = detectDialect(sample);
  const { delimiter, mark } = dialect;
  const numbersIn = (line: Line): number => countNumbers(dataCells(line.text, delimiter), mark);
  const usual = sample.toSorted((a, b) => numbersIn(a) - numbersIn(b)).at(sample.length >> 1);
  if (usual === undefined || numbersIn(usual) < 2) {
    const problem = /\S/.test(text) ? 'has no rows of numbers' : 'is empty';
    throw fileError(
      file,
      undefined,
      problem,
      'Give one row for each point, with a column for each quantity.',
    );
  }
  const usualCells = dataCells(usual.text, delimiter);
  const width = usualCells.findLastIndex((cell) => parseCell(cell, mark) !== undefined) + 1;
  const isData = (line: Line): boolean => {
    const cells = dataCells(line.text, delimiter);
    const numbers = countNumbers(cells, mark);
    // A title may hold numbers too, but among more words.
    const words = cells.filter((cell) => cell !== '').length - numbers;
    return (
      cells.length >= width &&
      2 * numbers > numbersIn(usual) &&
      words <= usualCells.length - numbersIn(usual) + 1
    );
  };

  const preamble: Line[] = [];
  let table: TableBuilder | undefined;
  for (const line of linesOf(text)) {
    const isComment = COMMENT.test(line.text);
    if (table === undefined && (isComment || !isData(line))) {
      preamble.push(line);
      continue;
    }
    if (isComment) continue;
    const cells = dataCells(line.text, delimiter);
    if (table === undefined) {
      const broken = preamble.at(-1);
      if (
        broken &&
        !COMMENT.test(broken.text) &&
        !/\p{L}{2}|[^\W\deE]/u.test(broken.text) &&
        broken.text.includes(mark)
      ) {
        throw fileError(
          file,
          broken.number,
          'has too few values',
          'Complete the row, or start it with #.',
        );
      }
      const headers = findHeader(preamble, delimiter, width) ?? cells.map(() => '');
      table = new TableBuilder(file, dialect, headers, width);
    }
    table.add(cells, line.number);
  }
  if (table === undefined)
    throw fileError(file, undefined, 'has no rows of numbers', 'Check its format.');
  return table.finish();
}
