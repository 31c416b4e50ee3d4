import { definePlugin, type Plugin } from '@numerov/core';
import { mlc1111, mlc1122, mlc2211, mlc2222 } from './multi-layer.js';
import { nonuniformCompact, nonuniformExplicit, nonuniformUpwind } from './nonuniform.js';
import {
  centralCompact6,
  upwindCompact3,
  upwindCompact5,
  upwindCompact7,
  upwindExplicit3,
  upwindExplicit5,
  upwindExplicit7,
} from './upwind.js';

export * from './multi-layer.js';
export * from './nonuniform.js';
export * from './upwind.js';
export { advectionWarnings } from './warnings.js';

export const derivativeSchemes: Plugin = definePlugin({
  name: '@numerov/derivatives',
  schemes: [
    upwindExplicit5,
    upwindExplicit3,
    upwindExplicit7,
    upwindCompact3,
    upwindCompact5,
    upwindCompact7,
    centralCompact6,
    nonuniformExplicit,
    nonuniformUpwind,
    nonuniformCompact,
    mlc1111,
    mlc2211,
    mlc1122,
    mlc2222,
  ],
});
