import { NumerovError, type BvpSystem, type SideConditions } from '@numerov/core';

/** The number of entries in the state. */
export function stateSize(orders: readonly number[]): number {
  return orders.reduce((sum, order) => sum + order, 0);
}

/** Where each unknown's own value stands in the state. */
export function valuePlaces(orders: readonly number[]): number[] {
  return orders.map((_, unknown) => stateSize(orders.slice(0, unknown)));
}

export function isFinite(values: Float64Array): boolean {
  let sum = 0;
  for (let i = values.length - 1; i >= 0; i--) sum += values[i] - values[i];
  return sum === 0;
}

function listed(state: Float64Array): string {
  return `[${Array.from(state.subarray(0, 6), (value) => Number(value.toPrecision(4))).join(', ')}]`;
}

/**
 * Evaluates the equations, or throws with the place where they are not finite. 0/0 at an isolated point,
 * as in sin(x)/x, is replaced by the mean of the values on either side.
 */
export function evaluateAt(
  system: BvpSystem,
  x: number,
  state: Float64Array,
  highest: Float64Array,
  jacobian: Float64Array,
): void {
  system.evaluate(x, state, highest, jacobian);
  if (isFinite(highest) && isFinite(jacobian)) return;
  const [from, to] = system.interval;
  const problem = isFinite(highest)
    ? "the equation's derivative is not finite"
    : highest.some(Number.isNaN)
      ? 'the equation is NaN'
      : 'the equation is infinite';
  // A fractional power of an unknown that is 0 at an end meets rounding error of either sign there.
  system.evaluate(
    x,
    state.map((value) => (value <= 0 && value > -1e-7 ? 1e-20 : value)),
    highest,
    jacobian,
  );
  if (isFinite(highest) && isFinite(jacobian) && highest.every((value) => Math.abs(value) < 1e9))
    return;
  const offset = 1e-7 * (to - from);
  if (x - offset > from && x + offset < to) {
    system.evaluate(x - offset, state, highest, jacobian);
    const before = highest.slice();
    system.evaluate(x + offset, state, highest, jacobian);
    const isRemovable = highest.every(
      (value, i) =>
        Math.abs(value) < 1e5 && Math.abs(value - before[i]) < 1e-3 * (1 + Math.abs(value)),
    );
    highest.set(highest.map((value, i) => (value + before[i]) / 2));
    if (isRemovable && isFinite(jacobian)) return;
  }
  throw new NumerovError(
    'no-convergence',
    `${problem} at x = ${Number(x.toPrecision(8))}, where the state is ${listed(state)}`,
  );
}

/** The conditions of one end, each scaled so that its largest derivative is 1. */
export function linearizeSide(
  side: SideConditions,
  state: Float64Array,
  name: string,
): { residuals: Float64Array; rows: Float64Array } {
  const size = state.length;
  const residuals = new Float64Array(side.count);
  const rows = new Float64Array(side.count * size);
  side.evaluate(state, residuals, rows);
  if (!isFinite(residuals) || !isFinite(rows)) {
    throw new NumerovError(
      'no-convergence',
      `a ${name} condition is not finite, where the state is ${listed(state)}`,
    );
  }
  for (let k = 0; k < side.count; k++) {
    let largest = 0;
    for (let c = 0; c < size; c++) largest = Math.max(largest, Math.abs(rows[k * size + c]));
    for (let c = 0; c < size && largest > 0; c++) rows[k * size + c] /= largest;
    if (largest > 0) residuals[k] /= largest;
  }
  return { residuals, rows };
}

/** Unequal changes of the conditions, so that no symmetry can hide the response to them. */
export function probeChange(condition: number): number {
  return 1 / (1 + 0.618 * condition);
}

export function singularProblem(): NumerovError {
  return new NumerovError(
    'singular-matrix',
    'the problem is singular: it has no solution, or more than one',
  );
}
