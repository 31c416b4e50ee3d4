export { applyRuns, multiplyValues, addValues } from './runs';
