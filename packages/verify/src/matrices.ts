// Random systems for linear solvers, and the plain product by which the kit judges them.
import type { GridMatrix, SparseMatrix, SystemMatrix } from '@numerov/core';
import fc from 'fast-check';
import { between, listOf } from './arbitraries.js';

/** The entries of a row, by column. */
type Row = Map<number, number>;

/** Numbers in (−1, 1) from a seed, by Lehmer's generator. */
export function seededNumbers(seed: number): () => number {
  const modulus = 2 ** 31 - 1;
  let state = 1 + ((seed * 7919 + 104_729) % (modulus - 1));
  return () => {
    state = (state * 48_271) % modulus;
    return (2 * state) / modulus - 1;
  };
}

function emptyRows(size: number): Row[] {
  return Array.from({ length: size }, (): Row => new Map());
}

function addTo(row: Row, column: number, value: number): void {
  row.set(column, (row.get(column) ?? 0) + value);
}

function compress(rows: readonly Row[]): SparseMatrix {
  const rowStarts = new Int32Array(rows.length + 1);
  for (const [i, row] of rows.entries()) rowStarts[i + 1] = rowStarts[i] + row.size;
  const entries = rows.flatMap((row) => [...row].sort(([a], [b]) => a - b));
  const columns = Int32Array.from(entries, ([column]) => column);
  const values = Float64Array.from(entries, ([, value]) => value);
  return { structure: 'sparse', size: rows.length, rowStarts, columns, values };
}

type Box = Pick<GridMatrix, 'shape' | 'periodic'>;

/** The row that lies `steps` from another along the axes, if that is within the box. */
function rowBeside(
  { shape, periodic }: Box,
  row: number,
  steps: readonly number[],
): number | undefined {
  let [found, stride] = [row, 1];
  for (const [axis, count] of shape.entries()) {
    const index = Math.floor(row / stride) % count;
    const moved = index + steps[axis];
    if (!periodic[axis] && (moved < 0 || moved >= count)) return undefined;
    found += (((moved + 2 * count) % count) - index) * stride;
    stride *= count;
  }
  return found;
}

/** The offsets of a row's weights. */
function offsetsIn(dimensions: number): number[][] {
  return Array.from({ length: 3 ** dimensions }, (_, k) =>
    Array.from({ length: dimensions }, (_, axis) => (Math.floor(k / 3 ** axis) % 3) - 1),
  );
}

function forEachEntry(
  matrix: SystemMatrix,
  visit: (row: number, column: number, value: number) => void,
): void {
  if (matrix.structure === 'sparse') {
    const { size, rowStarts, columns, values } = matrix;
    for (let row = 0; row < size; row++) {
      for (let k = rowStarts[row]; k < rowStarts[row + 1]; k++) visit(row, columns[k], values[k]);
    }
    return;
  }
  const { size, shape, weights, remainder } = matrix;
  const offsets = offsetsIn(shape.length);
  for (let row = 0; row < size; row++) {
    for (const [k, steps] of offsets.entries()) {
      const column = rowBeside(matrix, row, steps);
      if (column === undefined) continue;
      visit(row, column, weights[(row * offsets.length + k) % weights.length]);
    }
  }
  if (remainder !== undefined) forEachEntry(remainder, visit);
}

export function plainProduct(matrix: SystemMatrix, x: Float64Array): Float64Array {
  const product = new Float64Array(matrix.size);
  forEachEntry(matrix, (row, column, value) => (product[row] += value * x[column]));
  return product;
}

export function inCompressedRows(matrix: SystemMatrix): SparseMatrix {
  const rows = emptyRows(matrix.size);
  forEachEntry(matrix, (row, column, value) => {
    if (value !== 0) addTo(rows[row], column, value);
  });
  return compress(rows);
}

/** Diffusion, upwind convection and decay on a box. */
export interface GridCase {
  readonly shape: readonly number[];
  readonly sides: readonly ('dirichlet' | 'neumann' | 'periodic')[];
  /** The cell Peclet number along each axis. */
  readonly peclet: readonly number[];
  /** Diffusion along the diagonals, as a share of that along the axes. */
  readonly corners: number;
  /** The share by which diffusion varies over the box. */
  readonly variation: number;
  readonly unknowns: number;
  /** The strength of the remainder, which joins nodes two apart, and the unknowns at a node. */
  readonly coupling: number;
  /** It multiplies the matrix. */
  readonly scale: number;
  readonly seed: number;
}

const MOST_NODES_ALONG = [200, 33, 11];

export function gridCases(dimensions: number, hasConvection: boolean): fc.Arbitrary<GridCase> {
  const orZero = (values: fc.Arbitrary<number>): fc.Arbitrary<number> =>
    fc.oneof(fc.constant(0), values);
  return fc.record({
    shape: listOf(
      dimensions,
      fc.noBias(fc.integer({ min: 1, max: MOST_NODES_ALONG[dimensions - 1] })),
    ),
    sides: listOf(dimensions, fc.constantFrom('dirichlet', 'neumann', 'periodic')),
    peclet: listOf(dimensions, hasConvection ? between(-2, 2) : fc.constant(0)),
    corners: orZero(between(0, 0.25)),
    variation: orZero(between(0, 0.5)),
    unknowns: fc.constantFrom(1, 1, 2),
    coupling: orZero(between(0, 0.05)),
    scale: fc.constantFrom(1, -1, 4096, -1e-3),
    seed: fc.nat(9999),
  });
}

function remainderOf(
  { coupling, scale }: GridCase,
  box: Box,
  size: number,
  nodes: number,
): SparseMatrix {
  const rows = emptyRows(size);
  const join = (first: number, second: number, strength: number): void => {
    for (const [row, column] of [
      [first, second],
      [second, first],
    ]) {
      addTo(rows[row], row, scale * strength);
      addTo(rows[row], column, -scale * strength);
    }
  };
  for (let row = 0; row < size; row++) {
    const beyond = rowBeside(box, row, [2, 0, 0]);
    if (beyond !== undefined) join(row, beyond, coupling);
    if (row >= nodes) join(row, row - nodes, coupling / 10);
  }
  return compress(rows);
}

/** It is diagonally dominant, and symmetric where there is no convection. */
export function gridMatrixOf(gridCase: GridCase): GridMatrix {
  const { shape, sides, peclet, corners, variation, unknowns, coupling, scale, seed } = gridCase;
  const box = { shape, periodic: sides.map((side) => side === 'periodic') };
  const nodes = shape.reduce((product, count) => product * count);
  const size = nodes * unknowns;
  const offsets = offsetsIn(shape.length);
  const centre = (offsets.length - 1) / 2;
  const decay = sides.includes('dirichlet') ? 0 : 0.01;
  const diffusion = (row: number): number =>
    1 + variation * Math.sin(seed + (2 * Math.PI * (row % shape[0])) / shape[0]);
  const isInsulated = (row: number, steps: readonly number[]): boolean =>
    rowBeside({ shape, periodic: sides.map((side) => side !== 'neumann') }, row, steps) ===
    undefined;

  const isShared = variation === 0 && !sides.includes('neumann');
  const weights = new Float64Array(offsets.length * (isShared ? 1 : size));
  for (let row = 0; row * offsets.length < weights.length; row++) {
    let diagonal = decay;
    for (const [k, steps] of offsets.entries()) {
      const axesCrossed = steps.filter((step) => step !== 0).length;
      if (axesCrossed === 0 || isInsulated(row, steps)) continue;
      const mean = (diffusion(row) + diffusion(rowBeside(box, row, steps) ?? row)) / 2;
      const inflow = Math.max(0, ...steps.map((step, axis) => -step * peclet[axis]));
      const strength = axesCrossed === 1 ? mean + inflow : mean * corners ** (axesCrossed - 1);
      weights[row * offsets.length + k] = -scale * strength;
      diagonal += strength;
    }
    weights[row * offsets.length + centre] = scale * diagonal;
  }
  const remainder = coupling > 0 ? { remainder: remainderOf(gridCase, box, size, nodes) } : {};
  return { structure: 'grid', size, ...box, weights, ...remainder };
}

export interface GeneralCase {
  readonly size: number;
  readonly entriesPerRow: number;
  readonly seed: number;
}

export const generalCases: fc.Arbitrary<GeneralCase> = fc.record({
  size: fc.noBias(fc.integer({ min: 1, max: 300 })),
  entriesPerRow: fc.integer({ min: 0, max: 6 }),
  seed: fc.nat(9999),
});

/** A diagonally dominant matrix with its rows shuffled and scaled: regular, but only for a solver that pivots. */
export function generalMatrixOf({ size, entriesPerRow, seed }: GeneralCase): SparseMatrix {
  const random = seededNumbers(seed);
  const rows = emptyRows(size).map((row, i) => {
    const scale = 10 ** random();
    for (let k = 0; k < entriesPerRow; k++) {
      addTo(row, Math.floor(Math.abs(random()) * size), scale * random());
    }
    row.set(i, scale * (entriesPerRow + 1) * (random() < 0 ? -1 : 1));
    return { row, rank: random() };
  });
  return compress(rows.sort((a, b) => a.rank - b.rank).map(({ row }) => row));
}

/** The compact Laplacian at the inner nodes of a square with this many cells along a side. */
export function ninePointPoisson(cells: number): GridMatrix {
  return {
    structure: 'grid',
    size: (cells - 1) ** 2,
    shape: [cells - 1, cells - 1],
    periodic: [false, false],
    weights: Float64Array.from(
      [1, 4, 1, 4, -20, 4, 1, 4, 1],
      (weight) => (weight * cells ** 2) / 6,
    ),
  };
}
