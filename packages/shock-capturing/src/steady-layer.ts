// The steady flow on one grid.
import { settlingFlow, type SettledFlow, type SettleOptions } from '@numerov/compressible';
import type { Work } from '@numerov/core';
import { peakOf } from '@numerov/shock-fitting/internal';
import type { CapturedLayer } from './captured-layer.js';
import { SURFACE_NAMES, wallOf, type Wall } from './measure.js';
import { stateFromSketch, type Sketch } from './start.js';

/** The mesh's error is far above this. */
export const DEFAULT_STEADY_TOLERANCE = 1e-4;
/** For a second try, after a breakdown. */
const CAUTIOUS_CFL = 0.3;
/** The steps before the first test for a stall, for each station and each cell of one. */
const FIRST_LEG = 20;
/** A flow whose residual has stalled is watched for half as many steps again, in this many parts. */
const WATCHES = 8;
/** A wall that wanders by more than this share is taken to be unsteady. */
const MOST_WANDER = 5e-3;

export interface SteadyCapture extends SettledFlow {
  readonly layer: CapturedLayer;
  readonly wall: Wall;
}

/** Implicit lines pay where the cells at the wall are thin. */
export function hasThinCells({ shares }: CapturedLayer): boolean {
  return 2 * shares[0] * shares.length < 0.5;
}

/** An implicit step can carry a misplaced shock over several cells, which it does not survive. So explicit ones come first. */
function* attempt(
  { system, cells }: CapturedLayer,
  start: Float64Array,
  options: SettleOptions,
): Work<SettledFlow> {
  if (options.implicit !== true) return yield* settlingFlow(system, start, options);
  const opening = { ...options, implicit: false, maxSteps: 4 * cells[1], onProgress: undefined };
  const opened = yield* settlingFlow(system, start, opening);
  return opened.status === 'failed' ? opened : yield* settlingFlow(system, opened.state, options);
}

/** Unless `cfl` is given, a run that breaks down is tried again with shorter steps. It returns the `options` that it last used. */
export function* marchingToSteady(
  layer: CapturedLayer,
  sketch: Sketch,
  given: SettleOptions,
): Work<SettledFlow & { readonly options: SettleOptions }> {
  const options = { ...given, implicit: given.implicit ?? hasThinCells(layer) };
  const start = stateFromSketch(layer, sketch);
  const first = yield* attempt(layer, start, options);
  if (first.status !== 'failed' || options.cfl !== undefined) return { ...first, options };
  const cautious = { ...options, cfl: CAUTIOUS_CFL };
  return { ...(yield* attempt(layer, start, cautious)), options: cautious };
}

/** The largest change of any quantity at the wall, over its largest size, as the march goes on. */
function* wanderOf(steady: SteadyCapture, given: SettleOptions): Work<number> {
  const { layer, wall } = steady;
  const options = { ...given, maxSteps: Math.ceil(steady.steps / (2 * WATCHES)) };
  let [state, wander] = [steady.state, 0];
  for (let watch = 0; watch < WATCHES; watch++) {
    const later = yield* settlingFlow(layer.system, state, options);
    if (later.status === 'failed') return Infinity;
    state = later.state;
    const now = wallOf(layer, state);
    for (const name of SURFACE_NAMES) {
      const change = peakOf(now[name].map((value, station) => value - wall[name][station]));
      if (change > 0) wander = Math.max(wander, change / peakOf(wall[name]));
    }
  }
  return wander;
}

/** Whether the last third of a history went hardly lower than the third before. */
function hasLevelled(residuals: readonly number[]): boolean {
  const third = Math.floor(residuals.length / 3);
  return (
    Math.min(...residuals.slice(-third)) > 0.8 * Math.min(...residuals.slice(-2 * third, -third))
  );
}

/**
 * A limiter can switch to and fro for ever, so that the residual stalls. Such a flow counts as steady
 * if its wall hardly changes, and twice that change is its `distance`. It is tested for that early,
 * against the tolerance, and again when the march gives up.
 */
export function* settlingCapture(
  layer: CapturedLayer,
  sketch: Sketch,
  given: SettleOptions,
): Work<SteadyCapture> {
  const span = layer.system.mesh.stations + layer.system.mesh.nodes;
  const { tolerance = DEFAULT_STEADY_TOLERANCE, maxSteps = 1000 * span } = given;
  const measured = (flow: SettledFlow): SteadyCapture => ({
    ...flow,
    layer,
    wall: wallOf(layer, flow.state),
  });
  const isOver = ({ status, steps }: SettledFlow): boolean =>
    status !== 'unresolved' || steps >= maxSteps;

  const firstSteps = Math.min(maxSteps, FIRST_LEG * span);
  const { options, ...first } = yield* marchingToSteady(layer, sketch, {
    ...given,
    tolerance,
    maxSteps: firstSteps,
  });
  const early = measured(first);
  if (isOver(early)) return early;
  if (hasLevelled(early.residuals)) {
    const distance = 2 * (yield* wanderOf(early, options));
    if (distance <= tolerance) return { ...early, status: 'converged', warnings: [], distance };
  }

  const rest = yield* settlingFlow(layer.system, early.state, {
    ...options,
    maxSteps: maxSteps - early.steps,
  });
  const residuals = [...early.residuals, ...rest.residuals];
  const late = measured({ ...rest, steps: early.steps + rest.steps, residuals });
  if (isOver(late)) return late;
  const wander = yield* wanderOf(late, options);
  if (!(wander <= MOST_WANDER)) return late;
  const warning = `The residual has stopped falling, and the wall's values wander by ${wander.toExponential(1)} of their size. The errors include that.`;
  return { ...late, status: 'converged', warnings: [warning], distance: 2 * wander };
}
