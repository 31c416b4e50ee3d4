import { factorBanded, solveBanded } from './banded';
import { factorDense, solveDense } from './dense';
import { factorTwoPoint, solveTwoPoint } from './two-point';

export { lastComponent, orthonormalize } from './arnoldi';
export { blockProductScratch, subtractBlockProduct } from './block-product';
export {
  factorIncomplete,
  multiplyMagnitudes,
  multiplyRows,
  solveIncomplete,
} from './compressed-rows';
export { factorFront } from './front-elimination';
export { extendAdd, labelFront, solveFronts, startFront, storeFront } from './front-storage';
export { balance, reduceToHessenberg } from './hessenberg';
export { addMultiple, compressBand, subtractSparseProduct } from './pencil';
export { hessenbergEigenvalues } from './qr';
export {
  addScaledReal,
  divideEntries,
  divideReal,
  dotReal,
  normReal,
  scaleAndAddReal,
  scrambleSigns,
} from './real-vector';

export function factorBand(
  isComplex: bool,
  band: usize,
  pivots: usize,
  size: i32,
  lower: i32,
  upper: i32,
): i32 {
  if (isComplex) return factorBanded<v128>(band, pivots, size, lower, upper);
  return factorBanded<f64>(band, pivots, size, lower, upper);
}

export function solveBand(
  isComplex: bool,
  band: usize,
  pivots: usize,
  size: i32,
  lower: i32,
  upper: i32,
  vector: usize,
): void {
  if (isComplex) solveBanded<v128>(band, pivots, size, lower, upper, vector);
  else solveBanded<f64>(band, pivots, size, lower, upper, vector);
}

export function factorFull(isComplex: bool, matrix: usize, pivots: usize, size: i32): i32 {
  if (isComplex) return factorDense<v128>(matrix, pivots, size);
  return factorDense<f64>(matrix, pivots, size);
}

export function solveFull(
  isComplex: bool,
  matrix: usize,
  pivots: usize,
  size: i32,
  vector: usize,
): void {
  if (isComplex) solveDense<v128>(matrix, pivots, size, vector);
  else solveDense<f64>(matrix, pivots, size, vector);
}

export function factorBlocks(
  isComplex: bool,
  matrix: usize,
  pivots: usize,
  n: i32,
  p: i32,
  cells: i32,
): i32 {
  if (isComplex) return factorTwoPoint<v128>(matrix, pivots, n, p, cells);
  return factorTwoPoint<f64>(matrix, pivots, n, p, cells);
}

export function solveBlocks(
  isComplex: bool,
  matrix: usize,
  pivots: usize,
  n: i32,
  p: i32,
  cells: i32,
  vector: usize,
): void {
  if (isComplex) solveTwoPoint<v128>(matrix, pivots, n, p, cells, vector);
  else solveTwoPoint<f64>(matrix, pivots, n, p, cells, vector);
}
