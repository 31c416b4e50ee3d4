// For Numerov's own packages. Any release may change these.
export { scaledDisturbance } from './scale-data.js';
