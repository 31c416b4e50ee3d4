// Eigenvectors of a small real matrix, by inverse iteration.
import { Complex, complex, NumerovError } from '@numerov/core';
import { createMatrix, eigenvalues, factorize } from '@numerov/linalg';
import { withResource } from '@numerov/wasm';
import type { Rows } from './grid.js';

/** An eigenvalue is real if its imaginary part is below this fraction of it. */
const REAL_LEVEL = 1e-8;
/** The shift misses the eigenvalue by this fraction, so that the matrix can be factored. */
const SHIFT_OFFSET = 1e-11;
const ITERATIONS = 3;
const WORST_CONDITION = 1e9;

export interface Mode {
  readonly value: Complex;
  /** Its vector in the basis. A complex pair is one mode: its real part, and next its imaginary part. */
  readonly index: number;
}

export interface Diagonalization {
  readonly modes: readonly Mode[];
  readonly basis: Rows;
  /** The coefficients of each unit vector in the basis. */
  readonly coefficients: Rows;
}

function notDiagonalizable(): NumerovError {
  return new NumerovError('singular-matrix', 'its second derivative has no full set of modes', {
    place: 'central',
    cure: 'Lower alpha or the order, or choose another scheme.',
  });
}

/** The eigenvector of a real eigenvalue, or the real and imaginary parts of that of a complex one. */
function eigenvectorParts(rows: Rows, value: Complex): Float64Array[] {
  const size = rows.length;
  const isReal = value.im === 0;
  const shift = Complex.scale(value, 1 + SHIFT_OFFSET);
  const shifted = createMatrix(
    { structure: 'dense', field: isReal ? 'real' : 'complex', size },
    (row, column) => {
      if (row !== column) return rows[row][column];
      return isReal ? rows[row][row] - shift.re : complex(rows[row][row] - shift.re, -shift.im);
    },
  );
  let vector = Float64Array.from({ length: isReal ? size : 2 * size }, (_, k) => Math.cos(k * k));
  withResource(factorize(shifted), (factors) => {
    for (let iteration = 0; iteration < ITERATIONS; iteration++) {
      const image = factors.solve(vector);
      const length = Math.hypot(...image);
      vector = image.map((entry) => entry / length);
    }
  });
  return isReal ? [vector] : [0, 1].map((part) => vector.filter((_, k) => k % 2 === part));
}

export function diagonalize(rows: Rows): Diagonalization {
  const size = rows.length;
  const shape = { structure: 'dense', field: 'real', size } as const;
  const modes: Mode[] = [];
  const basis: Float64Array[] = [];
  for (const found of eigenvalues(createMatrix(shape, (row, column) => rows[row][column]))) {
    const value = Math.abs(found.im) < REAL_LEVEL * Complex.abs(found) ? complex(found.re) : found;
    if (value.im < 0) continue;
    modes.push({ value, index: basis.length });
    basis.push(...eigenvectorParts(rows, value));
  }
  if (basis.length !== size) throw notDiagonalizable();
  return withResource(factorize(createMatrix(shape, (row, k) => basis[k][row])), (factors) => {
    if (!(factors.conditionEstimate() < WORST_CONDITION)) throw notDiagonalizable();
    const coefficients = rows.map((weights, unit) =>
      factors.solve(weights.map((_, k) => (k === unit ? 1 : 0))),
    );
    return { modes, basis, coefficients };
  });
}
