// The error of a forced run, from its differences with runs on a second mesh.
import { differences, peakOf } from './estimate.js';
import { wallPressureAt } from './surface.js';
import type { ZonedRun, ZoneRun } from './zoned-run.js';
import type { BaseFlow } from './zones.js';

/** Rounding error in a pressure, over the pressure. */
const ROUNDING = 1e-13;
/** A signal below this share of the largest one has hardly arrived, and is judged against that share. */
const QUIET_SHARE = 0.1;

/** Pressures at their places or times, and the size of their signal. */
interface Curve {
  readonly places: Float64Array;
  readonly values: Float64Array;
  readonly peak: number;
}

/** Runs on a second mesh. The error is at most `factor` times the difference from the first. */
export interface SecondRuns {
  readonly factor: number;
  /** A second one has half the step of the first, whose step was that of the main run. */
  readonly runs: readonly ZonedRun[];
}

/** At one node of each station, over the free stream's. Node 0 is the wall, and −1 the shock. */
function pressureOf({ layer }: BaseFlow, state: Float64Array, node: number): Float64Array {
  const { system, distances } = layer;
  if (node === 0)
    return distances.map((_, k) => wallPressureAt(layer, state, k) / system.gas.gasConstant);
  const row = node < 0 ? system.mesh.nodes + node : node;
  return distances.map(
    (_, station) => system.nodeOf(state, station, row).pressure / system.gas.gasConstant,
  );
}

/** Its departure from the steady flow, at the end of the run. The pulse has left a zone that ended early. */
export function pressureChange({ base, state, isEarly }: ZoneRun, node: number): Float64Array {
  const before = pressureOf(base, base.state, node);
  return pressureOf(base, isEarly ? base.state : state, node).map(
    (value, station) => value - before[station],
  );
}

function zoneCurves(zone: ZoneRun, withShock: boolean): Curve[] {
  const places = zone.base.layer.distances;
  const peak = peakOf(zone.wallPressurePeak);
  const behindShock = pressureChange(zone, -1);
  return [
    { places, values: pressureChange(zone, 0), peak },
    { places, values: zone.wallPressurePeak, peak },
    ...(withShock ? [{ places, values: behindShock, peak: peakOf(behindShock) }] : []),
    ...zone.wallSpectra.flatMap((amplitudes) =>
      [0, 1].map((part) => ({
        places,
        values: amplitudes.filter((_, k) => k % 2 === part),
        peak: peakOf(amplitudes),
      })),
    ),
  ];
}

function gap(a: Curve, b: Curve): number {
  if (a.places.length === b.places.length)
    return peakOf(a.values.map((value, k) => value - b.values[k]));
  return peakOf(differences([a.places, a.values], [b.places, b.values]));
}

export function responseError(
  run: ZonedRun,
  { factor, runs }: SecondRuns,
  times: Float64Array,
): { readonly errorEstimate: number; readonly relativeError: number } {
  // Until the disturbance reaches the wall, the answer is the pressure behind the shock.
  const withShock = run.zones.map(
    (zone) => peakOf(zone.wallPressurePeak) < QUIET_SHARE * peakOf(pressureChange(zone, -1)),
  );
  const curvesOf = ({ zones, series }: ZonedRun): Curve[] => [
    ...zones.flatMap((zone, k) => zoneCurves(zone, withShock[k])),
    ...series.map(({ pressure }) => ({ places: times, values: pressure, peak: peakOf(pressure) })),
  ];
  const curves = curvesOf(run);
  const others = runs.map(curvesOf);
  const [second, third] = [others[0], others.at(1)];
  const noise =
    ROUNDING * peakOf(run.zones.map(({ base }) => peakOf(pressureOf(base, base.state, 0))));
  const floor = Math.max(noise, QUIET_SHARE * peakOf(curves.map(({ peak }) => peak)));
  // At any order from 1, halving a step removes at least half of its error.
  const errors = curves.map(
    (curve, k) =>
      factor * gap(curve, second[k]) + (third ? 2 * gap(second[k], third[k]) : 0) + noise,
  );
  return {
    errorEstimate: peakOf(errors),
    relativeError: peakOf(errors.map((error, k) => error / Math.max(curves[k].peak, floor))),
  };
}
