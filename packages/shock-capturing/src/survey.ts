// Where to end the grid, from steady flows on a coarse one at each extreme of the body's incidence.
import type { SettleOptions } from '@numerov/compressible';
import type { Work } from '@numerov/core';
import type { Cells } from '@numerov/shock-fitting';
import { DEGREE } from '@numerov/shock-fitting/internal';
import { capturedLayer, isTwoSided, type CapturedFlow, type Outline } from './captured-layer.js';
import { swingOf } from './motion.js';
import { shockPlace } from './shock-place.js';
import { firstSketch, sketchOf, type Sketch } from './start.js';
import { marchingToSteady } from './steady-layer.js';

export const DEFAULT_SHOCK_MARGIN = 0.3;
const SURVEY_SETTLING = { tolerance: 1e-2, maxSteps: 800 };
/** The outer boundary over the guessed shock, for one trial after another. */
const TRIAL_ROOM = [1.5, 2.5, 5];
/** The range of places over which the measured heights are smoothed. */
const SMOOTHING = 0.12;

export interface Survey {
  readonly outline: Outline;
  /** The flow at the angle of attack, as a start. */
  readonly sketch: Sketch;
}

interface Sighting {
  readonly sketch: Sketch;
  readonly heights: Float64Array;
  readonly isInside: boolean;
}

/** They do not depend on the mesh that is asked for, so all meshes of a flow refine one grid. */
function surveyCells({ body }: CapturedFlow): Cells {
  const radii = body.extent[1] / (body.noseRadius ?? 1);
  return [Math.max(12, Math.round(8 + 5 * Math.log(radii))), 20];
}

function scaled(outline: Outline, factor: (place: number) => number): Outline {
  return { ...outline, height: (place) => factor(place) * outline.height(place) };
}

/** On the leeward side, the shock keeps nearly to the stream's direction as the body turns away. */
function widened(outline: Outline, noseRadius: number, incidence: number): Outline {
  const opening = Math.sin(incidence * DEGREE) / 2;
  const flank = (place: number): number =>
    Math.hypot(outline.distance(place), noseRadius) - noseRadius;
  return { ...outline, height: (place) => outline.height(place) + opening * flank(place) };
}

/**
 * A guess times the smoothed ratio of some heights to it. That is a line, fitted to the logarithms with
 * Gaussian weights. If there is only an upper side, its image counts too.
 */
function fitted(
  guess: Outline,
  places: Float64Array,
  heights: Float64Array,
  room: number,
): Outline {
  const sides = places[0] < 0 ? [1] : [1, -1];
  const samples = sides.flatMap((side) =>
    Array.from(places, (at, k) => [side * at, Math.log(heights[k] / guess.height(at))] as const),
  );
  return scaled(guess, (place) => {
    let [total, lever, inertia, sum, trend] = [0, 0, 0, 0, 0];
    for (const [at, value] of samples) {
      const offset = at - place;
      const weight = Math.exp(-((offset / SMOOTHING) ** 2));
      total += weight;
      lever += weight * offset;
      inertia += weight * offset * offset;
      sum += weight * value;
      trend += weight * value * offset;
    }
    return room * Math.exp((inertia * sum - lever * trend) / (inertia * total - lever * lever));
  });
}

function* sight(
  flow: CapturedFlow,
  outline: Outline,
  start: Sketch,
  control: SettleOptions,
): Work<Sighting> {
  const layer = capturedLayer(flow, outline, surveyCells(flow));
  try {
    const { state } = yield* marchingToSteady(layer, start, { ...SURVEY_SETTLING, ...control });
    const shock = Array.from(layer.places, (_, station) => shockPlace(layer, state, station));
    return {
      sketch: sketchOf(layer, state),
      heights: Float64Array.from(shock, ({ height }) => height),
      isInside: shock.every(({ isInside }) => isInside),
    };
  } finally {
    layer.system.dispose();
  }
}

/** The first trial grid that holds the shock may have few cells behind it, so a closer one follows. */
function* findShock(
  flow: CapturedFlow,
  guess: Outline,
  start: Sketch,
  control: SettleOptions,
): Work<Sighting> {
  for (let trial = 0; ; trial++) {
    const outline = scaled(guess, () => TRIAL_ROOM[trial]);
    const { sketch, heights, isInside } = yield* sight(flow, outline, start, control);
    if (!isInside && trial + 1 < TRIAL_ROOM.length) continue;
    return yield* sight(
      flow,
      fitted(guess, sketch.places, heights, TRIAL_ROOM[0]),
      sketch,
      control,
    );
  }
}

/** The outer boundary follows the furthest shock, so that the shock runs nearly along the grid. */
export function* surveying(flow: CapturedFlow, control: SettleOptions): Work<Survey> {
  const { body, angleOfAttack = 0, margin = DEFAULT_SHOCK_MARGIN } = flow;
  const swing = swingOf(body, flow);
  const first = firstSketch(flow);
  const guess = widened(first.outline, body.noseRadius ?? 1, Math.abs(angleOfAttack) + swing);
  const sightings: Sighting[] = [];
  for (const angle of new Set([angleOfAttack, angleOfAttack - swing, angleOfAttack + swing])) {
    const held = {
      ...flow,
      motion: undefined,
      angleOfAttack: isTwoSided(flow) ? angle : undefined,
    };
    sightings.push(yield* findShock(held, guess, first, control));
  }
  const [{ sketch }] = sightings;
  const furthest = sketch.places.map((_, k) =>
    Math.max(...sightings.map(({ heights }) => heights[k])),
  );
  return { outline: fitted(guess, sketch.places, furthest, 1 + margin), sketch };
}
