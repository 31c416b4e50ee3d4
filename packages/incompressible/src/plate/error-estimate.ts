// The error of a run, from a second one with another mesh and a shorter step.
import { isNumerovError } from '@numerov/core';
import { march, type Run } from './march.js';
import { relativeDifference } from './norms.js';
import { fewestCells, stableAlpha, type Pair, type PlateSettings } from './settings.js';
import { interpolatedFlow, sampleFlow } from './solution.js';

const RATIO = 1.5;
/** A finer run costs five to ten times as much, so it is made only after one of at most these node-steps. */
const CHEAP_NODE_STEPS = 5e6;

/** `Infinity` if the second run cannot be made or does not finish. */
function differenceFromMesh(settings: PlateSettings, run: Run, cells: Pair): number {
  const alphaFor = (axis: 0 | 1): number =>
    Math.min(settings.alphas[axis], stableAlpha(settings.order, cells[axis]));
  // A steady state does not depend on the step.
  const longest = settings.end === undefined ? Infinity : run.time / run.steps / 2;
  let other: Run;
  try {
    other = march(
      { ...settings, cells, alphas: [alphaFor(0), alphaFor(1)], step: undefined },
      (stableStep) => Math.min(stableStep, longest),
    );
  } catch (error) {
    const isRefusal = isNumerovError(error, 'scheme-refused');
    if (isRefusal || isNumerovError(error, 'limit-exceeded')) return Infinity;
    throw error;
  }
  if (other.ending !== 'finished') return Infinity;
  const otherFlow = interpolatedFlow(other.grid, other.fields, settings.order);
  return relativeDifference(run.fields, sampleFlow(run.grid, otherFlow));
}

/**
 * An error of first order or more is at most 1/(ratio − 1) times the difference from a coarser run, and
 * ratio/(ratio − 1) times that from a finer one. No more is assumed, since the corners are not smooth. At high
 * order the coarser run overstates the error by far, so a finer one follows where that decides the status.
 */
export function estimateError(settings: PlateSettings, run: Run): number {
  const { cells, order, tolerance } = settings;
  const coarser: Pair = [Math.floor(cells[0] / RATIO), Math.floor(cells[1] / RATIO)];
  if (Math.min(...coarser) >= fewestCells(order)) {
    const estimate = differenceFromMesh(settings, run, coarser) / (RATIO - 1) + run.transient;
    if (estimate <= tolerance || run.steps * run.grid.size > CHEAP_NODE_STEPS) return estimate;
  }
  const finer: Pair = [Math.ceil(cells[0] * RATIO), Math.ceil(cells[1] * RATIO)];
  return (differenceFromMesh(settings, run, finer) * RATIO) / (RATIO - 1) + run.transient;
}
