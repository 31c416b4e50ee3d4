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
export { Krylov } from './krylov.js';
export type { LinearMap } from './krylov.js';
export { multiplySparse, sparseMatrix, sparseRow, toBanded } from './sparse.js';
export { SparseBuilder } from './sparse-builder.js';
export { checkSystemMatrix } from './check-system-matrix.js';
export { productOf, toSparse } from './grid-matrix.js';
export { SparseLu } from './direct/sparse-lu.js';
export type { SparseLuOptions } from './direct/sparse-lu.js';
export { krylovSolver } from './iterative/krylov-solver.js';
export type { KrylovMethod, KrylovOptions, KrylovSolver } from './iterative/krylov-solver.js';
export { incompleteLu } from './iterative/preconditioners.js';
export type { Preconditioner } from './iterative/preconditioners.js';
export type { KernelMap } from './iterative/vectors.js';
export {
  bicgstab,
  conjugateGradient,
  gmres,
  linearSolverSchemes,
  sparseLu,
} from './solver-schemes.js';
export { solveSparse, StalledSolveError } from './solve-sparse.js';
export type { SolveSparseOptions } from './solve-sparse.js';
export type { GridMatrix, SolveReport, SparseMatrix, SystemMatrix } from '@numerov/core';
