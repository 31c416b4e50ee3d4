import { fileError } from './file-error.js';

/** Rows at one height are the same point if they agree to this share of each column's size. */
const SAME_POINT = 2e-5;

export interface RowSource {
  readonly file: string;
  readonly lines: ArrayLike<number> | undefined;
}

/** The `rows` from the lowest y up, with each repeated point once. */
export function rowsByHeight(
  source: RowSource,
  rows: readonly number[],
  y: Float64Array,
  others: readonly Float64Array[],
): number[] {
  const sorted = rows.toSorted((a, b) => y[a] - y[b]);
  const sizes = others.map((values) =>
    rows.reduce((most, row) => Math.max(most, Math.abs(values[row])), 0),
  );
  return sorted.filter((row, rank) => {
    const before = sorted[rank - 1];
    if (rank === 0 || y[row] !== y[before]) return true;
    if (
      others.every((values, k) => Math.abs(values[row] - values[before]) <= SAME_POINT * sizes[k])
    )
      return false;
    const where = source.lines ? `line ${source.lines[before]}` : 'another row';
    const cure = 'Give one profile, with enough digits in y to tell its points apart.';
    throw fileError(
      source.file,
      source.lines?.[row],
      `has y = ${y[row]} as ${where} does, but other values`,
      cure,
    );
  });
}

export function pick(values: Float64Array, rows: readonly number[]): Float64Array {
  return Float64Array.from(rows, (row) => values[row]);
}

/** The rows of each distinct value, from the least value up. */
export function groupRows(values: Float64Array): [value: number, rows: number[]][] {
  const groups = new Map<number, number[]>();
  for (const [row, value] of values.entries()) {
    const rows = groups.get(value) ?? [];
    if (rows.push(row) === 1) groups.set(value, rows);
  }
  return [...groups].sort(([a], [b]) => a - b);
}
