// For Numerov's own packages. Any release may change these.
export { mappedNodes } from './mapped.js';
export { applyWindows, interpolationTerms, interpolationWindow, resample } from './tensor.js';
export type { LineWindow } from './tensor.js';
