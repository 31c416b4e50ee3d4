// Overlapping stretches of a body, each with its own mesh and step, that a forced run takes in turn.
import { checkNumber, isNumerovError, NumerovError } from '@numerov/core';
import type { Forcing } from './forcing.js';
import {
  defaultWallSpacing,
  LEAST_SHOCK_CELLS,
  shockLayer,
  type BodyFlow,
  type Cells,
  type ShockLayer,
} from './shock-layer.js';
import { transferState } from './transfer.js';

export interface Zone {
  /** Along the surface. Only the first zone may leave out `from`, and only the last `to`. */
  readonly from?: number;
  readonly to?: number;
  readonly cells: Cells;
  /** Default `uniform`. */
  readonly spacing?: BodyFlow['spacing'];
  /** Default: those of the steady flow. */
  readonly wallSpacing?: number;
  readonly clustering?: number;
  /** When a pulse has left it. Default: the end of the run, which is also the last zone's. */
  readonly end?: number;
  /** Default: that of the run, or else a stable one. */
  readonly step?: number;
}

/** The steady flow on the mesh of a forced run. */
export interface BaseFlow {
  readonly layer: ShockLayer;
  readonly state: Float64Array;
}

/** Half the cells would lose a wave altogether. With these, 9/7 of the difference bounds the error from order 2. */
export const SECOND_ZONES = { scale: 3 / 4, factor: 9 / 7 };

/** Nearer to an outflow than this, the closures have spoilt what the next zone would take. */
const LEAST_OVERLAP_CELLS = 8;
/** Of the record at a zone's inflow. */
const MOST_PERIODS_TIMES_CELLS = 250_000;

function badZone(place: string, problem: string, cure: string): NumerovError {
  return new NumerovError('invalid-input', problem, { place, cure });
}

/** The flow on a zone's stretch of the body. */
export function flowOf(
  flow: BodyFlow,
  { from, to, spacing = 'uniform', wallSpacing, clustering }: Zone,
): BodyFlow {
  const { body } = flow;
  return {
    ...flow,
    body: {
      ...body,
      at: (distance) => body.at(distance),
      extent: [from ?? body.extent[0], to ?? body.extent[1]],
    },
    spacing,
    wallSpacing: wallSpacing ?? flow.wallSpacing ?? defaultWallSpacing(flow),
    clustering: clustering ?? flow.clustering,
  };
}

function stationsOf(flow: BodyFlow, zone: Zone, place: string): Float64Array {
  try {
    const { system, distances } = shockLayer(flowOf(flow, zone), zone.cells);
    system.dispose();
    return distances;
  } catch (error) {
    throw isNumerovError(error) ? error.at(`${place}.${error.place ?? 'cells'}`) : error;
  }
}

function checkFirst({ body }: BodyFlow, forcing: readonly Forcing[], from: number): void {
  if (from === body.extent[0]) return;
  const misses = (each: Forcing): boolean =>
    each.type === 'blowing-suction' ? each.from <= from : body.noseRadius !== undefined;
  if (forcing.some(misses))
    throw badZone('zones.0.from', 'is behind where the forcing acts', 'Start the zone sooner.');
}

/** `periods` is the length of the run, in its shortest period. Returns the stretch that the zones cover. */
export function checkZones(
  flow: BodyFlow,
  zones: readonly Zone[],
  { forcing, end, periods }: { forcing: readonly Forcing[]; end: number; periods: number },
): readonly [from: number, to: number] {
  const [first, last] = flow.body.extent;
  checkNumber('zones.length', zones.length, { min: 1 });
  let earlier: Float64Array | undefined;
  for (const [k, zone] of zones.entries()) {
    const [place, isLast] = [`zones.${k}`, k === zones.length - 1];
    if (zone.from === undefined && earlier)
      throw badZone(`${place}.from`, 'is missing', 'Give a place inside the zone before.');
    if (zone.to === undefined && !isLast)
      throw badZone(`${place}.to`, 'is missing', 'Give a place inside the next zone.');
    const from = checkNumber(`${place}.from`, zone.from ?? first, { min: first, below: last });
    checkNumber(`${place}.to`, zone.to ?? last, { above: earlier?.at(-1) ?? from, max: last });
    if (earlier === undefined) checkFirst(flow, forcing, from);
    else {
      const latest = earlier[earlier.length - 1 - LEAST_OVERLAP_CELLS];
      if (from <= earlier[0] || from > latest * (1 + 1e-9)) {
        const cure = `Give more than ${earlier[0]} and at most ${Number(latest.toPrecision(10))}, for an overlap of ${LEAST_OVERLAP_CELLS} cells.`;
        throw badZone(`${place}.from`, 'is not well inside the zone before', cure);
      }
    }
    if (zone.end !== undefined) {
      if (isLast) throw badZone(`${place}.end`, 'is not for the last zone', 'Give it as time.end.');
      if (forcing.some(({ signal }) => signal.omega !== undefined))
        throw badZone(
          `${place}.end`,
          'is only for a pulse, since a sine never leaves',
          'Remove it.',
        );
      checkNumber(`${place}.end`, zone.end, { above: zones[k - 1]?.end ?? 0, max: end });
    }
    if (zone.step !== undefined)
      checkNumber(`${place}.step`, zone.step, { above: 0, max: end / periods / 8 });
    if (!isLast && periods * zone.cells[1] > MOST_PERIODS_TIMES_CELLS) {
      throw new NumerovError('limit-exceeded', 'would record too much for the next zone', {
        place: `${place}.cells`,
        cure: `Keep the run's periods times the cells across within ${MOST_PERIODS_TIMES_CELLS}.`,
      });
    }
    earlier = stationsOf(flow, zone, place);
  }
  return [zones[0].from ?? first, zones[zones.length - 1].to ?? last];
}

/** The zones with `scale` times their cells, or none if one would then be too small. */
export function scaledZones(zones: readonly Zone[], scale: number): Zone[] | undefined {
  const scaled = zones.map((zone): Zone => {
    const [along, across] = zone.cells.map((count) => Math.floor(scale * count));
    return { ...zone, cells: [along, across] };
  });
  return scaled.every(({ cells }) => Math.min(...cells) >= LEAST_SHOCK_CELLS) ? scaled : undefined;
}

/**
 * The steady flow, interpolated to a zone. It need not solve the equations there, since a forced run
 * subtracts its residual. Dispose of its `system` after use.
 */
export function zoneBase(steady: BaseFlow, zone: Zone): BaseFlow {
  const layer = shockLayer(flowOf(steady.layer.flow, zone), zone.cells);
  const state = transferState(steady.layer, steady.state, layer, 6);
  layer.system.constrain(0, state);
  return { layer, state };
}

/** The index of the zone that answers for a place: each does so up to the start of the next. */
export function zoneAt(bases: readonly BaseFlow[], along: number): number {
  return Math.max(
    0,
    bases.findLastIndex(({ layer }) => layer.flow.body.extent[0] < along),
  );
}
