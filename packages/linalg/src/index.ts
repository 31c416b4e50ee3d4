export { BandedPencil, shiftInvertArnoldi } from './arnoldi.js';
export type { ArnoldiOptions, RitzValue } from './arnoldi.js';
export { findBracketedRoot } from './bracketed-root.js';
export type { BracketedRootOptions } from './bracketed-root.js';
export { findComplexRoot } from './complex-root.js';
export type { ComplexRoot, ComplexRootOptions } from './complex-root.js';
export { eigenvalues, polynomialEigenvalues } from './eigenvalues.js';
export { factorize, solveLinear } from './factorize.js';
export type { Factorization } from './factorize.js';
export { LuSolver } from './lu-solver.js';
export { createMatrix, matrixSize, multiply, rowSpan } from './matrix.js';
export type {
  BandedShape,
  DenseShape,
  Field,
  Matrix,
  MatrixShape,
  RowSpan,
  TwoPointShape,
} from './matrix.js';
export { differenceJacobian, solveNewton } from './newton.js';
export type { NewtonOptions, Residual } from './newton.js';
export { rationalZeros } from './rational-zeros.js';
export { Krylov } from './krylov.js';
export type { LinearMap } from './krylov.js';
export { multiplySparse, sparseMatrix, sparseRow, toBanded } from './sparse.js';
export type { GridMatrix, SparseMatrix, SystemMatrix } from '@numerov/core';
