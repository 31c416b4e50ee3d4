import {
  checkLength,
  checkNumber,
  isNumericalFailure,
  NumerovError,
  progressOf,
  type Scheme,
} from '@numerov/core';
import { refuse } from '@numerov/core/internal';
import { uniformMesh } from '@numerov/mesh';
import { rk4 } from '@numerov/time';
import type { TransportOptions, TransportResult } from '@numerov/transport';
import { clippingWarnings } from '../rows/derivative-rows.js';
import { cutCellUpwind } from '../schemes/upwind.js';
import { checkProblem, type CutTransportProblem } from './problem.js';
import { adapt, onGivenMesh, type Answer } from './refine.js';
import { stabilityWarning } from './runner.js';
import { solutionOf } from './solution.js';

export interface CutTransportOptions extends Omit<
  TransportOptions,
  'scheme' | 'integrator' | 'mesh'
> {
  /** Default `cut-cell-upwind`. */
  readonly scheme?: Scheme<'cut-cell'>;
  /** An explicit one. Default `rk4`. */
  readonly integrator?: Scheme<'integrator'>;
  /** Default: equal cells. Finer meshes halve its cells. */
  readonly mesh?: Scheme<'mesh'>;
}

/** The coarsest mesh of an adaptive run. */
const FIRST_CELLS = 20;
const MOST_NODES = 1_100_000;

function checkOptions(options: CutTransportOptions): void {
  const { cells, step = 1, tolerance, estimateError, integrator = rk4 } = options;
  checkNumber('step', step, { above: 0 });
  checkNumber('tolerance', tolerance ?? 1, { above: 0 });
  if (cells !== undefined && tolerance !== undefined && estimateError === false)
    refuse(
      'tolerance',
      'cannot be checked without an error estimate',
      'Leave it out, or set estimateError to true.',
    );
  if (integrator.claims.stiffAngle !== undefined)
    refuse(
      'integrator',
      `cannot be ${integrator.id} in a cut domain`,
      'Choose an explicit one, such as rk4.',
    );
}

function axesOf(
  { domain }: CutTransportProblem,
  { cells = FIRST_CELLS, mesh = uniformMesh }: CutTransportOptions,
): Float64Array[] {
  const counts = typeof cells === 'number' ? domain.map(() => cells) : cells;
  checkLength('cells', counts, domain.length);
  const nodes = counts.reduce(
    (product, count) => product * (checkNumber('cells', count, { integer: true, min: 2 }) + 1),
    1,
  );
  if (nodes > MOST_NODES) {
    throw new NumerovError('limit-exceeded', `make ${nodes} nodes`, {
      place: 'cells',
      cure: `Give at most ${MOST_NODES}.`,
    });
  }
  return domain.map((interval, axis) => mesh.nodes(interval, counts[axis], mesh.settings));
}

function resultOf({ run, errorEstimate, doubts }: Answer, tolerance: number): TransportResult {
  const { operator, step, stableStep, values } = run;
  const faults = [...doubts];
  if (errorEstimate !== null && !(errorEstimate <= tolerance))
    faults.push(
      `The estimated error, ${errorEstimate.toPrecision(2)}, misses the tolerance. Use more cells. These schemes need a smooth solution.`,
    );
  const notes = clippingWarnings(operator.grid, operator.narrowNodes);
  // The stable step is itself an estimate, so a small error overrules it.
  const isAccurate = values.some((value) => Math.abs(value) > 100 * (errorEstimate ?? Infinity));
  if (step > 1.05 * stableStep) {
    const text = `The step is above the stable one, which is about ${stableStep.toPrecision(3)}.`;
    (isAccurate ? notes : faults).push(text);
  }
  const instability = stabilityWarning(operator);
  if (instability !== undefined) notes.push(instability);
  return {
    status: faults.length === 0 ? 'converged' : 'unresolved',
    warnings: [...faults, ...notes],
    solution: solutionOf(run),
    errorEstimate,
  };
}

/**
 * Solves a time-dependent scalar equation on the part of a box where `inside` is positive. Bad input throws; a run
 * that blows up is `failed`, and its warning gives the cause.
 */
export function solveCutTransport(
  problem: CutTransportProblem,
  options: CutTransportOptions = {},
): TransportResult {
  checkProblem(problem);
  checkOptions(options);
  const { scheme = cutCellUpwind, integrator = rk4, cells, step } = options;
  const settings = { problem, scheme, integrator, onProgress: progressOf(options) };
  const axes = axesOf(problem, options);
  const tolerance = options.tolerance ?? (cells === undefined ? 1e-6 : Infinity);
  try {
    const answer =
      cells === undefined
        ? adapt(settings, axes, step ?? Infinity, tolerance)
        : onGivenMesh(settings, axes, step, options.estimateError ?? true);
    return resultOf(answer, tolerance);
  } catch (error) {
    if (!isNumericalFailure(error)) throw error;
    const warnings = [error.message[0].toUpperCase() + error.message.slice(1)];
    return { status: 'failed', warnings, solution: null, errorEstimate: null };
  }
}
