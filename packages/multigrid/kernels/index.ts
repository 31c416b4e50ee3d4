// Inner loops test at their end: V8 lifts invariant work only out of code that every turn of a loop runs.
export { closeEdges, galerkinProduct, interpolationWeights } from './galerkin';
export { multiplyRows, residualSquares, roundingSquares, sumOfSquares } from './product';
export { relaxLines, relaxPoints } from './relax';
export { packRows, unpackRows } from './split-rows';
export { ascendRows, descendRows, sweepRows } from './split-cycle';
export { quinticRows } from './split-start';
export { restrictRightSide } from './split-transfer';
export { surveyRows } from './survey';
export { interpolateAlong, restrictAlong } from './transfer';
