import { listOf, type Numbers } from './problem.js';

/**
 * Writes the row-major Jacobian of f at `point` into `jacobian`, whose rows have `stride` entries. Central
 * differences have about ten digits, and give way to one-sided ones at the edge of f's domain.
 */
export function differenceInto(
  f: (point: Float64Array) => Numbers,
  point: Float64Array,
  jacobian: Float64Array,
  stride: number,
  columns = point.length,
): void {
  for (let column = 0; column < columns; column++) {
    const centre = point[column];
    const step = 2 ** Math.floor(Math.log2(1e-5 * Math.max(Math.abs(centre), 1)));
    const at = (shift: number): number[] => {
      point[column] = centre + shift;
      return Array.from(listOf(f(point)));
    };
    const [above, below] = [at(step), at(-step)];
    const isInside = [...above, ...below].every(Number.isFinite);
    const middle = isInside ? [] : at(0);
    point[column] = centre;
    for (const [row, value] of above.entries()) {
      const oneSided = Number.isFinite(value) ? value - middle[row] : middle[row] - below[row];
      jacobian[row * stride + column] = isInside
        ? (value - below[row]) / (2 * step)
        : oneSided / step;
    }
  }
}

/** States with no special values, at which to try a function. */
export function trialStates(size: number): Float64Array[] {
  return [0.37, 0.81, 1.93].map((base, k) =>
    Float64Array.from({ length: size }, (_, i) => base + 0.29 * Math.sin(1 + i + 2 * k)),
  );
}

/** For each entry of its argument, whether f changes with it. */
export function usedEntries(f: (point: Float64Array) => Numbers, size: number): boolean[] {
  const valuesAt = (point: Float64Array): number[] => Array.from(listOf(f(point)));
  const trials = trialStates(size).flatMap((state) => [state, state.map((value) => -value)]);
  return Array.from({ length: size }, (_, entry) =>
    trials.some((state) => {
      const before = valuesAt(state);
      return valuesAt(state.with(entry, 1.7 * state[entry])).some(
        (value, row) => !Object.is(value, before[row]),
      );
    }),
  );
}
