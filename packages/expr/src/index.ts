export { classifyOde, derivativeName, MAX_ORDER, resolveDerivative } from './classify.js';
export type { OdeClass } from './classify.js';
export { compile, evaluate } from './compile.js';
export type { CompiledFormulas } from './compile.js';
export { differentiate } from './differentiate.js';
export {
  add,
  constant,
  divide,
  isNumber,
  multiply,
  negate,
  subtract,
  valueAt,
  variable,
} from './expression.js';
export type { Expression } from './expression.js';
export { featureFinder } from './features.js';
export { parseInequality } from './inequality.js';
export { cancelled, separate } from './separate.js';
export { isReservedName, parseEquation, parseFormula } from './parse.js';
export type { Scope } from './parse.js';
export { dependsOn, isLinearIn, nodesOf, substitute, transform, variablesOf } from './traverse.js';
