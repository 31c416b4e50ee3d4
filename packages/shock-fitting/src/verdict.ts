// Whether an estimated error is small enough.
import { checkNumber, type Outcome } from '@numerov/core';
import type { SteadyErrors } from './estimate.js';
import type { ForcedResponse } from './response.js';

/** Wall pressures run from 1 to 3000 with the Mach number, so no absolute default suits every flow. */
const ADAPTIVE_RELATIVE_ERROR = 1e-2;
/** An answer whose relative error is above this has no digit to trust, whatever the tolerance. */
const MOST_RELATIVE_ERROR = 0.5;
const NOTABLE_RELATIVE_ERROR = 0.05;

/** The largest errors that are allowed. */
export interface Goal {
  readonly absolute: number;
  readonly relative: number;
}

export interface OverallError extends Goal {
  /** The quantity with the largest absolute error. */
  readonly worst: string;
}

export function goalOf(tolerance: number | undefined, isAdaptive: boolean): Goal {
  if (tolerance === undefined) {
    const relative = isAdaptive ? ADAPTIVE_RELATIVE_ERROR : MOST_RELATIVE_ERROR;
    return { absolute: Infinity, relative };
  }
  const absolute = checkNumber('tolerance', tolerance, { above: 0 });
  return { absolute, relative: MOST_RELATIVE_ERROR };
}

/** It is unknown if there is a response without an estimate. */
export function overallError(
  steady: SteadyErrors,
  response?: ForcedResponse,
): OverallError | undefined {
  const { errorEstimate, relativeError } = response ?? { errorEstimate: 0, relativeError: 0 };
  if (errorEstimate === undefined || relativeError === undefined) return undefined;
  return {
    absolute: Math.max(steady.absolute, errorEstimate),
    relative: Math.max(...(Object.values(steady.relative) as number[]), relativeError),
    worst: errorEstimate > steady.absolute ? "the response's pressure" : steady.worst,
  };
}

export function judge(error: OverallError | undefined, goal: Goal): Outcome {
  if (error === undefined) {
    return {
      status: 'unresolved',
      warnings: ['The error is unknown, since no second mesh gave an answer.'],
    };
  }
  const { absolute, relative, worst } = error;
  if (!(absolute <= goal.absolute)) {
    const stated = `The estimated error of ${worst} is ${absolute.toPrecision(2)}`;
    return {
      status: 'unresolved',
      warnings: [`${stated}, above the tolerance of ${goal.absolute}. Give more cells.`],
    };
  }
  const stated = `The estimated relative error is ${relative.toPrecision(2)}`;
  if (!(relative <= goal.relative)) {
    return {
      status: 'unresolved',
      warnings: [`${stated}, above the limit of ${goal.relative}. Give more cells.`],
    };
  }
  return {
    status: 'converged',
    warnings: relative <= NOTABLE_RELATIVE_ERROR ? [] : [`${stated}. Give more cells.`],
  };
}
