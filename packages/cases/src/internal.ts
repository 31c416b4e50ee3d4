// For Numerov's own packages. Any release may change these.
export { applySetting, MAX_CASE_BYTES } from './case-file.js';
export { sampleOf } from './streamed-output.js';
export { formatTable } from './text-table.js';
export { dataFileNames } from './output.js';
export { presentStencil } from './stencil-report.js';
