// How a run that cannot go on says so.
import { isNumericalFailure, NumerovError } from '@numerov/core';
import type { Position } from './grid.js';

function brief(value: number): number {
  return Number(value.toPrecision(5));
}

/** The error that stops a run at a node. Drivers catch it, and keep their last good state. */
export function breakdownAt(
  [x, y]: Position,
  station: number,
  node: number,
  problem: string,
  cure: string,
): NumerovError {
  const place = `x = ${brief(x)}, y = ${brief(y)} (station ${station}, node ${node})`;
  return new NumerovError('no-convergence', problem, { place, cure });
}

/** The warning for a breakdown at a time or a step. Any other error is thrown again. */
export function describeBreakdown(error: unknown, clock: 't =' | 'step', when: number): string {
  if (!isNumericalFailure(error)) throw error;
  return `At ${clock} ${clock === 'step' ? when : brief(when)}, ${error.message}`;
}
