// Inner loops test at their end: V8 lifts invariant work only out of code that every turn of a loop runs.
// A kernel that ends in `from` and `to` does that part of its work, exclusive of `to`, so threads can share it.
export { closeEdges, galerkinProduct, interpolationWeights } from './galerkin';
export { multiplyRows, residualSquares, roundingSquares, sumOfSquares } from './product';
export { relaxLines } from './relax-lines';
export { relaxPoints } from './relax';
export { packRows, unpackRows } from './split-rows';
export { ascendRows, descendRows, sweepRows, turnRows } from './split-cycle';
export { quinticRows } from './split-start';
export { restrictRightSide } from './split-transfer';
export { surveyRows } from './survey';
export { interpolateAlong, restrictAlong } from './transfer';
export { clearValues, copyValues, sumOfValues } from './values';
