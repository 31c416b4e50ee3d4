// For Numerov's own packages. Any release may change these.
export { decodeText } from './decode.js';
export { fileError } from './file-error.js';
export { parseNumber } from './numbers.js';
