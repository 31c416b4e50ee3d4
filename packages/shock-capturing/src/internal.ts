// For Numerov's own packages. Any release may change these.
export { capturedWallSpacing } from './captured-layer.js';
export { LOAD_NAMES, SURFACE_NAMES } from './measure.js';
export { MAX_INCIDENCE } from './motion.js';
export { LEAST_CAPTURE_CELLS } from './options.js';
export { DEFAULT_SHOCK_MARGIN } from './survey.js';
