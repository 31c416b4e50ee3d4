// The error of a forced run, from its differences with runs on a second mesh.
import { differences, peakOf, type Companion } from './estimate.js';
import type { ForcedRun } from './forced-run.js';
import type { SteadyLayer } from './steady-layer.js';

/** Rounding error in a pressure, over the pressure. */
const ROUNDING = 1e-13;
/** A signal below this share of the largest one has hardly arrived, and is judged against that share. */
const QUIET_SHARE = 0.1;

/** Pressures at their places or times. */
type Curve = readonly [places: Float64Array, values: Float64Array];

/** At one node of each station, over the free stream's. Node 0 is the wall, and −1 the shock. */
function pressureOf({ layer }: SteadyLayer, state: Float64Array, node: number): Float64Array {
  const { system, distances } = layer;
  const row = node < 0 ? system.mesh.nodes + node : node;
  return distances.map(
    (_, station) => system.nodeOf(state, station, row).pressure / system.gas.gasConstant,
  );
}

/** Its departure from the steady flow, at the end of the run. */
export function pressureChange(steady: SteadyLayer, run: ForcedRun, node: number): Float64Array {
  const before = pressureOf(steady, steady.state, node);
  return pressureOf(steady, run.state, node).map((value, station) => value - before[station]);
}

/** `halved` is a run on the second mesh with half the step of `other`, whose step was that of `run`. */
export function responseError(
  main: SteadyLayer,
  run: ForcedRun,
  { steady, factor }: Companion,
  other: ForcedRun,
  halved?: ForcedRun,
): { readonly errorEstimate: number; readonly relativeError: number } {
  const wallPeak = peakOf(run.wallPressurePeak);
  const shockPeak = peakOf(pressureChange(main, run, -1));
  // Until the disturbance reaches the wall, the answer is the pressure behind the shock.
  const isEarly = wallPeak < QUIET_SHARE * shockPeak;
  const peaks = [
    wallPeak,
    wallPeak,
    ...(isEarly ? [shockPeak] : []),
    ...run.series.map(({ pressure }) => peakOf(pressure)),
  ];

  /** In the order of `peaks`. */
  function curvesOf(base: SteadyLayer, of: ForcedRun): Curve[] {
    const alongBody = [
      pressureChange(base, of, 0),
      of.wallPressurePeak,
      ...(isEarly ? [pressureChange(base, of, -1)] : []),
    ];
    return [
      ...alongBody.map((values): Curve => [base.layer.distances, values]),
      ...of.series.map(({ pressure }): Curve => [of.times, pressure]),
    ];
  }

  function gap(a: Curve, b: Curve): number {
    const isAligned = a[0].length === b[0].length;
    return peakOf(isAligned ? a[1].map((value, k) => value - b[1][k]) : differences(a, b));
  }

  const noise = ROUNDING * peakOf(pressureOf(main, main.state, 0));
  const floor = Math.max(noise, QUIET_SHARE * peakOf(peaks));
  const [second, third] = [curvesOf(steady, other), halved && curvesOf(steady, halved)];
  // At any order from 1, halving a step removes at least half of its error.
  const errors = curvesOf(main, run).map(
    (curve, k) =>
      factor * gap(curve, second[k]) + (third ? 2 * gap(second[k], third[k]) : 0) + noise,
  );
  return {
    errorEstimate: peakOf(errors),
    relativeError: peakOf(errors.map((error, k) => error / Math.max(peaks[k], floor))),
  };
}
