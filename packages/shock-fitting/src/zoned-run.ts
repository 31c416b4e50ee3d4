// A forced run through its zones, one after another. Each takes its inflow from the one before.
import type { Position } from '@numerov/compressible';
import type { Work } from '@numerov/core';
import { runForced, type ForcedControl, type ForcedOptions, type ForcedRun } from './forced-run.js';
import { arrivalTime } from './forcing.js';
import { Handover } from './handover.js';
import { ProbeRecorder, type ProbeValues } from './probes.js';
import type { Schedule } from './schedule.js';
import { streamOf, type Inflow, type LayerForcing } from './shock-layer.js';
import { ProfileRecorder, WallRecorder } from './spectrum-recorder.js';
import { transformsOf } from './transform.js';
import { zoneAt, type BaseFlow } from './zones.js';

export interface ZoneRun extends ForcedRun {
  /** Whether it ended before the run did. Then `tail` is what was left of the pulse, over its peak. */
  readonly isEarly: boolean;
  readonly tail: number;
  /** For each recorded ω, the wall pressure's amplitudes. */
  readonly wallSpectra: readonly Float64Array[];
}

export interface ZonedRun {
  /** They end with the first that failed, if any did. */
  readonly zones: readonly ZoneRun[];
  /** Of each probe, its departure from the steady flow at each sample. It is 0 once its zone has ended. */
  readonly series: readonly ProbeValues<Float64Array>[];
  /** For each recorded place. The weights of the k-th ω are 2k, and 2k + 1 for the transform that ends sooner. */
  readonly profiles: readonly ProfileRecorder[];
}

/** Where a wave of the free stream meets the flow. All zones must share it, to share their time. */
function shockOf({ layer, state }: BaseFlow): Position[] {
  const { grid, mesh } = layer.system;
  layer.system.constrain(0, state.slice());
  return layer.feet.map((_, station) => grid.position(station, mesh.nodes - 1));
}

/** When a forcing first acts on a zone, through its shock or its wall. */
function forcingArrival(base: BaseFlow, forced: LayerForcing): number {
  const { flow } = base.layer;
  const [from, to] = flow.body.extent;
  const hasSlot = forced.forcing.some(
    (each) => each.type === 'blowing-suction' && each.from < to && each.to > from,
  );
  return hasSlot ? 0 : arrivalTime(streamOf(flow, forced), shockOf(base));
}

/** `bases` are the flow `steady` on the meshes of the zones. */
export function* runZones(
  steady: BaseFlow,
  bases: readonly BaseFlow[],
  options: ForcedOptions,
  schedule: Schedule,
  control: ForcedControl,
): Work<ZonedRun> {
  const { forcing, time, probes, record } = options;
  const shock = shockOf(steady);
  const transforms = record ? transformsOf(record, forcing, time.end) : [];
  const timesOf = (zone: number): Float64Array =>
    schedule.times.subarray(0, schedule.zones[zone].samples + 1);
  const weights = schedule.zones.map(({ samples }) =>
    transforms.flatMap((transform) =>
      transform.weights(schedule.times[samples], schedule.times[1]),
    ),
  );
  const probeRecorders = probes.map((probe) => {
    const zone = zoneAt(bases, probe.along);
    return { zone, observer: new ProbeRecorder(bases[zone], probe, schedule.times.length) };
  });
  const profileRecorders = (record?.along ?? []).map((along) => {
    const zone = zoneAt(bases, along);
    return {
      zone,
      observer: new ProfileRecorder(bases[zone], along, weights[zone], timesOf(zone)),
    };
  });

  const zones: ZoneRun[] = [];
  let inflow: Inflow | undefined;
  // A zone stays at rest until something reaches it, so it begins only then.
  let first = 0;
  for (const [zone, base] of bases.entries()) {
    const { samples, stride } = schedule.zones[zone];
    const next = bases.at(zone + 1);
    const handover = next && new Handover(base, next.layer.flow.body.extent[0], timesOf(zone));
    const wall = new WallRecorder(
      base,
      weights[zone].filter((_, k) => k % 2 === 0),
      timesOf(zone),
    );
    const observers = [
      ...[...probeRecorders, ...profileRecorders]
        .filter((each) => each.zone === zone)
        .map((each) => each.observer),
      ...(record ? [wall] : []),
      ...(handover ? [handover] : []),
    ];
    const march = { forcing, shock, inflow, stride, observers, integrator: time.integrator };
    const run = yield* runForced(base, { ...march, times: timesOf(zone), first }, control);
    const isEarly = samples < schedule.times.length - 1;
    zones.push({ ...run, isEarly, tail: handover?.tail() ?? 0, wallSpectra: wall.records });
    if (run.status === 'failed' || handover === undefined) break;
    const following = bases[zone + 1];
    inflow = handover.inflowOf(following, samples < schedule.zones[zone + 1].samples);
    const quiet = Math.floor(forcingArrival(following, { forcing, shock }) / schedule.times[1]);
    first = Math.max(0, Math.min(handover.lastQuietSample(), quiet));
  }
  return {
    zones,
    series: probeRecorders.map(({ observer }) => observer.series),
    profiles: profileRecorders.map(({ observer }) => observer),
  };
}
