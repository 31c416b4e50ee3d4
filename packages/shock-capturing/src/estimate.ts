// The errors of a captured flow, from its differences with the flow on half the cells.
import type { LayerErrors } from '@numerov/shock-fitting';
import { differences, peakOf, type OverallError } from '@numerov/shock-fitting/internal';
import {
  byName,
  LOAD_NAMES,
  loadsOf,
  stagnationOf,
  SURFACE_NAMES,
  type Loads,
  type SurfaceName,
  type Wall,
} from './measure.js';
import { shockPlace } from './shock-place.js';
import type { SteadyCapture } from './steady-layer.js';

/**
 * At order 1 the difference would equal the error. But the errors along and across the grid can
 * cancel in it, so it takes the factor of safety that Roache 1994 gives for two meshes.
 */
const SAFETY = 3;
/** However well two meshes agree, a shock's place is not known to less than this share of a cell. */
const SHOCK_BLUR = 0.5;
/** A load that is a smaller share of the forces on the wall's pieces is judged against that share. */
const SMALL_LOAD = 0.05;

const TITLES = {
  pressure: 'the wall pressure',
  temperature: 'the wall temperature',
  heatFlux: 'the heat flux',
  skinFriction: 'the skin friction',
  shockHeight: "the shock's height",
  lift: 'the lift',
  drag: 'the drag',
  moment: 'the moment',
};

export interface WallErrors {
  /** Each is over the largest size of its quantity. */
  readonly relative: LayerErrors;
  /** Absolute. */
  readonly loads: Loads;
  readonly overall: OverallError;
}

/** The wall of one mesh at some times, with the steady flow from which it started. */
export interface WallHistory {
  readonly steady: SteadyCapture;
  readonly walls: readonly Wall[];
}

/** Of two histories at the same times, the largest difference in each quantity. */
export function gapsBetween(own: WallHistory, other: WallHistory): Wall<number> {
  const [places, otherPlaces] = [own, other].map(({ steady }) => steady.layer.distances);
  const [loads, otherLoads] = [own, other].map(({ walls }) => walls.map(loadsOf));
  const gapAt = (name: SurfaceName, k: number): number =>
    peakOf(differences([places, own.walls[k][name]], [otherPlaces, other.walls[k][name]]));
  return {
    ...byName(SURFACE_NAMES, (name) => peakOf(own.walls.map((_, k) => gapAt(name, k)))),
    ...byName(LOAD_NAMES, (name) =>
      peakOf(loads.map((each, k) => each[name] - otherLoads[k][name])),
    ),
  };
}

function unsettledShare(main: SteadyCapture, companion: SteadyCapture): number {
  return main.distance + SAFETY * (main.distance + companion.distance);
}

function blurAt({ layer, state }: SteadyCapture, station: number): number {
  return SHOCK_BLUR * shockPlace(layer, state, station).width;
}

/** `gaps` are those with the `companion`. */
export function wallErrors(
  { steady, walls }: WallHistory,
  companion: SteadyCapture,
  gaps: Wall<number>,
): WallErrors {
  const { flow, places } = steady.layer;
  const unsettled = unsettledShare(steady, companion);
  const peaks = byName(SURFACE_NAMES, (name) => peakOf(walls.map((wall) => peakOf(wall[name]))));
  // A wall near its adiabatic temperature takes little heat, but the error is that of the stress's work.
  peaks.heatFlux &&= Math.max(peaks.heatFlux, peaks.skinFriction / 10);
  const { lift, drag } = steady.wall;
  const force = drag.reduce((sum, part, station) => sum + Math.hypot(part, lift[station]), 0);
  const gross = { lift: force, drag: force, moment: force * flow.body.extent[1] };
  const loads = walls.map(loadsOf);

  const errors = {
    ...byName(SURFACE_NAMES, (name) => SAFETY * gaps[name] + unsettled * peaks[name]),
    ...byName(LOAD_NAMES, (name) =>
      // With one side, there is neither lift nor moment.
      places[0] > 0 && name !== 'drag' ? 0 : SAFETY * gaps[name] + unsettled * gross[name],
    ),
  };
  const blur = peakOf(places.map((_, station) => blurAt(steady, station)));
  errors.shockHeight = Math.max(errors.shockHeight, blur);
  const shares = {
    ...byName(SURFACE_NAMES, (name) => peaks[name] && errors[name] / peaks[name]),
    ...byName(LOAD_NAMES, (name) => {
      const peak = peakOf(loads.map((each) => each[name]));
      return errors[name] / Math.max(peak, SMALL_LOAD * gross[name]);
    }),
  };
  const worst = [...SURFACE_NAMES, ...LOAD_NAMES].reduce((a, b) => (errors[b] > errors[a] ? b : a));
  return {
    relative: {
      shockHeight: shares.shockHeight,
      wallPressure: shares.pressure,
      wallTemperature: shares.temperature,
      heatFlux: shares.heatFlux,
      skinFriction: shares.skinFriction,
    },
    loads: byName(LOAD_NAMES, (name) => errors[name]),
    overall: {
      absolute: errors[worst],
      relative: peakOf(Object.values(shares)),
      worst: TITLES[worst],
    },
  };
}

/** The stations around the stagnation point count too, since one value alone could agree by chance. */
function stagnationErrors(
  main: SteadyCapture,
  companion: SteadyCapture,
): Pick<LayerErrors, 'standOff' | 'stagnationPressure'> {
  const [own, other] = [main, companion].map(({ layer, wall }) => stagnationOf(layer, wall));
  const [topStation, coarseTop] = [main, companion].map(({ wall }) =>
    wall.pressure.indexOf(peakOf(wall.pressure)),
  );
  function errorOf(name: 'pressure' | 'shockHeight', value: number, ratio: number): number {
    const gaps = differences(
      [main.layer.distances, main.wall[name]],
      [companion.layer.distances, companion.wall[name]],
    );
    const nearby = peakOf(gaps.subarray(Math.max(0, coarseTop - 1), coarseTop + 2));
    const gap = Math.max(nearby / value, Math.abs(ratio - 1));
    return SAFETY * gap + unsettledShare(main, companion);
  }
  const height = main.wall.shockHeight[topStation];
  const pressure = own.stagnationPressure;
  return {
    standOff: Math.max(
      errorOf('shockHeight', height, other.standOff / own.standOff),
      blurAt(main, topStation) / height,
    ),
    stagnationPressure: errorOf('pressure', pressure, other.stagnationPressure / pressure),
  };
}

export function steadyErrors(main: SteadyCapture, companion: SteadyCapture): WallErrors {
  const [own, other] = [main, companion].map((steady) => ({ steady, walls: [steady.wall] }));
  const errors = wallErrors(own, companion, gapsBetween(own, other));
  return { ...errors, relative: { ...stagnationErrors(main, companion), ...errors.relative } };
}
