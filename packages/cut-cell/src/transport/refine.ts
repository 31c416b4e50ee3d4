// Error estimates from runs that halve both the cells and the step.
import { isNumericalFailure, requireAcceptance } from '@numerov/core';
import { largestOf } from '@numerov/core/internal';
import { subdivided } from '../geometry/segments.js';
import { missedData } from './missed-data.js';
import { Runner, type Run, type RunSettings } from './runner.js';

export interface Answer {
  readonly run: Run;
  readonly errorEstimate: number | null;
  /** Reasons not to trust the answer. */
  readonly doubts: readonly string[];
}

type Axes = readonly Float64Array[];

/** Nodes times steps, which the last run of an adaptive solve may reach. */
const MOST_ADAPTIVE_WORK = 6e7;
/** An adaptive run refines this often, at most, in search of a mesh that sees the shape. */
const MOST_REFUSALS = 4;
/**
 * The ratios of successive changes that are believed. Each mesh meets the wall at other distances from its nodes,
 * so no more than second order is counted on.
 */
const [FASTEST, SLOWEST] = [0.25, 0.9];
/** In a narrow corner the order can be 1, and the worst node may be one that the coarser mesh lacks. */
const FASTEST_IF_NARROW = 0.6;
const SAFETY = 1.25;

const halved = (axes: Axes): Axes => axes.map((nodes) => subdivided(nodes, 2));

function runnerOn(settings: RunSettings, axes: Axes): Runner {
  const runner = Runner.on(settings, axes);
  requireAcceptance(settings.scheme, typeof runner === 'string' ? runner : true);
  return runner as Runner;
}

/** The largest difference at the nodes of the coarser run, each of which is a node of the finer. */
function difference(coarse: Run, fine: Run): number {
  const [own, other] = [coarse.operator.grid, fine.operator.grid];
  return coarse.values.reduce((most, value, node) => {
    const same = other.box.strides.reduce(
      (sum, stride, axis) => sum + 2 * own.box.positionOf(node, axis) * stride,
      0,
    );
    const isShared = !own.isOutside[node] && !other.isOutside[same];
    return isShared ? Math.max(most, Math.abs(value - fine.values[same])) : most;
  }, 0);
}

/** What no comparison of these two runs can show. A corner has a few narrow nodes on any mesh; a gap has ever more. */
function blindSpots(coarse: Run, fine: Run): string[] {
  const [before, after] = [coarse, fine].map(({ operator }) => new Set(operator.narrowNodes).size);
  const gap = 'A gap is only a few cells wide, so the error there may be above its estimate.';
  return [...missedData(fine), ...(after > 16 && after > 2.2 * before ? [gap] : [])];
}

export function onGivenMesh(
  settings: RunSettings,
  axes: Axes,
  step: number | undefined,
  isErrorWanted: boolean,
): Answer {
  const runner = runnerOn(settings, axes);
  const run = runner.run(step ?? runner.safeStep, step === undefined);
  if (!isErrorWanted) return { run, errorEstimate: null, doubts: [] };
  const finer = runnerOn(settings, halved(axes));
  try {
    const fine = finer.run(Math.min(run.step / 2, finer.safeStep), true);
    // At order 1, the finer run still has about half of the error.
    const errorEstimate = 2 * SAFETY * difference(run, fine);
    const doubts = blindSpots(run, fine);
    if (errorEstimate > 2 * SAFETY * Math.min(largestOf(run.values), largestOf(fine.values)))
      doubts.push('The runs on two meshes have nothing in common.');
    return { run, errorEstimate, doubts };
  } catch (error) {
    if (!isNumericalFailure(error)) throw error;
    const doubt = `There is no error estimate, since on a finer mesh ${error.message}`;
    return { run, errorEstimate: null, doubts: [doubt] };
  }
}

function firstRunner(settings: RunSettings, first: Axes): Runner {
  let axes = first;
  for (let refusals = 0; refusals < MOST_REFUSALS; refusals++, axes = halved(axes)) {
    const runner = Runner.on(settings, axes);
    if (typeof runner !== 'string') return runner;
  }
  return runnerOn(settings, axes);
}

/** Refines until the estimate meets the tolerance, or the next run would be too long. */
export function adapt(
  settings: RunSettings,
  first: Axes,
  longest: number,
  tolerance: number,
): Answer {
  const start = firstRunner(settings, first);
  let coarse = start.run(Math.min(longest, start.safeStep), true);
  for (let before: number | undefined; ;) {
    const runner = runnerOn(settings, halved(coarse.operator.grid.box.axes));
    const run = runner.run(Math.min(coarse.step / 2, runner.safeStep), true);
    const change = difference(coarse, run);
    const rounding = 4 * Number.EPSILON * Math.sqrt(run.steps) * largestOf(run.values);
    const observed = before === undefined ? SLOWEST : change / before || 0;
    const fastest = run.operator.narrowNodes.length > 0 ? FASTEST_IF_NARROW : FASTEST;
    const ratio = change < 100 * rounding ? 0.5 : Math.min(SLOWEST, Math.max(fastest, observed));
    // A change that fell much faster than it can is small by chance.
    const trusted = Math.max(change, ((before ?? 0) * fastest ** 2) / 2);
    const errorEstimate = (SAFETY * trusted * ratio) / (1 - ratio) + rounding;
    const growth = (2 ** first.length * run.steps) / coarse.steps;
    const isLast = growth * run.steps * run.values.length > MOST_ADAPTIVE_WORK;
    const isMet = before !== undefined && errorEstimate <= tolerance;
    if (isMet || isLast) {
      const doubts = blindSpots(coarse, run);
      if (isLast || doubts.length === 0) return { run, errorEstimate, doubts };
    }
    [coarse, before] = [run, change];
  }
}
