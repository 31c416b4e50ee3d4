// A line operator as passes of the kernel in kernels/runs.ts.
import { NumerovError, type LineOperator, type LineRow } from '@numerov/core';

/** Weights by column. */
type Terms = Map<number, number>;

export interface Run {
  readonly row: number;
  rows: number;
  readonly terms: readonly (readonly [column: number, weight: number])[];
}

/** `explicit` goes from the values to the result. `substitution` then solves for a compact scheme, in place. */
export interface LineProgram {
  readonly explicit: readonly Run[];
  readonly substitution: readonly Run[];
}

/** On a periodic line the fill decays geometrically. Below this it is dropped, before it turns subnormal. */
const NEGLIGIBLE = 1e-30;
/** The left side has entries near 1, so a pivot below this, or a solve that grows by its inverse, leaves no digits to trust. */
const LEAST_PIVOT = 1e-13;

export function termsOf({ start, weights }: LineRow, size: number): Terms {
  const terms: Terms = new Map();
  for (let k = 0; k < weights.length; k++) {
    const column = (((start + k) % size) + size) % size;
    if (weights[k] !== 0) terms.set(column, (terms.get(column) ?? 0) + weights[k]);
  }
  return terms;
}

function runsOf(rows: readonly Terms[]): Run[] {
  const runs: Run[] = [];
  for (const [row, terms] of rows.entries()) {
    const last = runs.at(-1);
    const continues =
      last?.terms.length === terms.size &&
      last.terms.every(([column, weight]) => terms.get(column + last.rows) === weight);
    if (continues) last.rows += 1;
    else runs.push({ row, rows: 1, terms: [...terms] });
  }
  return runs;
}

function singular(): NumerovError {
  return new NumerovError('singular-matrix', 'the left side of the compact scheme is singular', {
    cure: 'Use other closures, or more cells.',
  });
}

/** How much a solve enlarges irregular data of size 1, which estimates the norm of the inverse (Dixon 1983). */
function growthOf(substitution: readonly Run[], size: number): number {
  const values = Float64Array.from({ length: size }, (_, row) => Math.sin(1 + row * row));
  for (const { row, terms } of substitution)
    values[row] = terms.reduce((sum, [column, weight]) => sum + weight * values[column], 0);
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

/** Sparse LU with row pivoting, which compact closures need. `order` lists the row that each pivot came from. */
function factor(rows: readonly Terms[]): { order: number[]; substitution: Run[] } {
  const holders = rows.map(() => new Set<number>());
  for (const [row, terms] of rows.entries()) {
    for (const column of terms.keys()) holders[column].add(row);
  }
  const multipliers = rows.map((): [number, number][] => []);
  const order: number[] = [];
  for (const [column, candidates] of holders.entries()) {
    const sizeIn = (row: number): number => Math.abs(rows[row].get(column) ?? 0);
    const pivot = [...candidates].sort((a, b) => sizeIn(b) - sizeIn(a)).at(0);
    if (pivot === undefined || !(sizeIn(pivot) > LEAST_PIVOT)) throw singular();
    order.push(pivot);
    for (const other of rows[pivot].keys()) holders[other].delete(pivot);
    for (const row of candidates) {
      const share = (rows[row].get(column) ?? 0) / (rows[pivot].get(column) ?? 1);
      multipliers[row].push([column, -share]);
      rows[row].delete(column);
      for (const [other, weight] of rows[pivot]) {
        if (other === column || Math.abs(share * weight) < NEGLIGIBLE) continue;
        rows[row].set(other, (rows[row].get(other) ?? 0) - share * weight);
        holders[other].add(row);
      }
    }
  }
  const forward = order.map((source, row): Run => ({
    row,
    rows: 1,
    terms: [[row, 1], ...multipliers[source]],
  }));
  const backward = order.map((source, row): Run => {
    const diagonal = rows[source].get(row) ?? 1;
    return {
      row,
      rows: 1,
      terms: [...rows[source]].map(([column, weight]) => [
        column,
        (column === row ? 1 : -weight) / diagonal,
      ]),
    };
  });
  return { order, substitution: [...forward, ...backward.reverse()] };
}

export function programOf({ rows, implicit }: LineOperator): LineProgram {
  const terms = rows.map((row) => termsOf(row, rows.length));
  if (implicit === undefined) return { explicit: runsOf(terms), substitution: [] };
  const { order, substitution } = factor(implicit.map((row) => termsOf(row, rows.length)));
  // A closure that admits a decaying mode of the inner rows makes the matrix singular, yet no pivot need be small.
  if (!(growthOf(substitution, rows.length) < 1 / LEAST_PIVOT)) throw singular();
  return { explicit: runsOf(order.map((source) => terms[source])), substitution };
}
