// For Numerov's own packages. Any release may change these.
export { flowConditions, MAX_MACH } from './conditions.js';
