// A derivative scheme on one direction of the grid, as explicit rows with the mirrors folded in.
import {
  NumerovError,
  requireAcceptance,
  type Line,
  type LineOperator,
  type Scheme,
} from '@numerov/core';
import { along } from '@numerov/stencil';
import { oddComponentOf, type Side } from './sides.js';

export interface Term {
  readonly column: number;
  readonly weight: number;
  /** If the value is the mirror image of that column's, the component that changes sign. Else 0. */
  readonly odd: number;
}

export type Row = readonly Term[];

export interface GridAxis {
  /** From 0 to 1. A periodic axis leaves out the last, which repeats the first. */
  readonly nodes: Float64Array;
  /** The derivative for waves that run towards 1, for those towards 0, and their mean. */
  readonly forward: readonly Row[];
  readonly backward: readonly Row[];
  readonly central: readonly Row[];
  /** At each node, the inverse of the cell width with which the default scheme would be as stiff. */
  readonly stiffness: Float64Array;
}

/** The axis of a 1D flow's one station. */
export const SINGLE_STATION: GridAxis = {
  nodes: Float64Array.of(0),
  forward: [[]],
  backward: [[]],
  central: [[]],
  stiffness: Float64Array.of(0),
};

const MOST_COMPACT_CELLS = 1000;
/** The weights of a compact scheme decay geometrically. Below this share of the largest, they are rounding error. */
const NEGLIGIBLE = 1e-16;
/** The largest modified wavenumber of the default scheme. */
export const DEFAULT_WAVENUMBER = 1.59;

/** A compact scheme is solved for its rows once, so that mirrors and implicit lines need not know of it. */
function explicitRows(operator: LineOperator): Omit<Term, 'odd'>[][] {
  const size = operator.rows.length;
  if (operator.implicit === undefined) {
    return operator.rows.map(({ start, weights }) =>
      Array.from(weights, (weight, k) => ({ column: (start + k + size) % size, weight })),
    );
  }
  const identity = new Float64Array(size * size);
  for (let row = 0; row < size; row++) identity[row * (size + 1)] = 1;
  const solver = along([size, size], 1, operator);
  const matrix = solver.apply(identity);
  solver.dispose();
  return operator.rows.map((_, row) => {
    const weights = matrix.subarray(row * size, (row + 1) * size);
    const least = NEGLIGIBLE * Math.max(...weights.map(Math.abs));
    return Array.from(weights, (weight, column) => ({ column, weight })).filter(
      ({ weight }) => Math.abs(weight) > least,
    );
  });
}

export function meanOf(first: Row, second: Row): Row {
  const terms = new Map<number, Term>();
  for (const { column, weight, odd } of [...first, ...second]) {
    const key = 3 * column + odd;
    terms.set(key, { column, odd, weight: (terms.get(key)?.weight ?? 0) + weight / 2 });
  }
  return [...terms.values()];
}

/** The scheme's own nodes, on the line together with its mirror image, where a mirror is no end. */
function nodesOf(
  scheme: Scheme<'derivative'>,
  cells: number,
  periodic: boolean,
  [before, after]: readonly number[],
): Float64Array {
  if (scheme.nodes === undefined || (before > 0 && after > 0)) {
    return Float64Array.from({ length: cells + 1 }, (_, i) => i / cells);
  }
  const interval = [before > 0 ? -1 : 0, after > 0 ? 2 : 1] as const;
  const whole = scheme.nodes(interval, cells + before + after, periodic, scheme.settings);
  return whole.slice(before, before + cells + 1);
}

function largestWavenumber(row: readonly Omit<Term, 'odd'>[]): number {
  let largest = 0;
  for (let angle = Math.PI; angle > 0; angle -= Math.PI / 32) {
    const re = row.reduce((sum, term) => sum + term.weight * Math.cos(angle * term.column), 0);
    const im = row.reduce((sum, term) => sum + term.weight * Math.sin(angle * term.column), 0);
    largest = Math.max(largest, Math.hypot(re, im));
  }
  return largest;
}

export function gridAxis(
  scheme: Scheme<'derivative'>,
  cells: number,
  ends: readonly [Side, Side],
): GridAxis {
  const periodic = ends[0].type === 'periodic';
  const odd = ends.map(oddComponentOf);
  const [before, after] = odd.map((component) => (component > 0 ? cells : 0));
  const own = nodesOf(scheme, cells, periodic, [before, after]);
  requireAcceptance(scheme, scheme.accepts({ nodes: own, periodic }, scheme.settings));
  const line: Line = {
    periodic,
    nodes: Float64Array.from({ length: before + cells + after + 1 }, (_, k) => {
      const index = k - before;
      if (index < 0) return -own[-index];
      return index > cells ? 2 - own[2 * cells - index] : own[index];
    }),
  };
  const size = periodic ? cells : cells + 1;
  const fold = ({ column, weight }: Omit<Term, 'odd'>): Term => {
    const index = column - before;
    if (index < 0) return { column: -index, weight, odd: odd[0] };
    if (index > cells) return { column: 2 * cells - index, weight, odd: odd[1] };
    return { column: index, weight, odd: 0 };
  };
  const unfolded = ([1, -1] as const).map((direction) => {
    const operator = scheme.first(line, direction, scheme.settings);
    if (operator.implicit !== undefined && cells > MOST_COMPACT_CELLS) {
      throw new NumerovError('limit-exceeded', `${cells} are too many for a compact scheme`, {
        place: 'cells',
        cure: `Give at most ${MOST_COMPACT_CELLS} in each direction, or use an explicit scheme.`,
      });
    }
    return explicitRows(operator).slice(before, before + size);
  });
  const [forward, backward] = unfolded.map((rows) => rows.map((row) => row.map(fold)));

  const widthAt = (i: number): number =>
    Math.min(i > 0 ? own[i] - own[i - 1] : 1, i < cells ? own[i + 1] - own[i] : 1);
  const middle = size >> 1;
  const scale = (largestWavenumber(unfolded[0][middle]) * widthAt(middle)) / DEFAULT_WAVENUMBER;
  return {
    nodes: own.slice(0, size),
    forward,
    backward,
    central: forward.map((row, i) => meanOf(row, backward[i])),
    stiffness: Float64Array.from({ length: size }, (_, i) => scale / widthAt(i)),
  };
}

/** One row, applied to a scalar that mirrors keep. Its values start at `first`. */
export function applyRow(row: Row, values: ArrayLike<number>, first = 0): number {
  let sum = 0;
  for (const { column, weight } of row) sum += weight * values[first + column];
  return sum;
}
