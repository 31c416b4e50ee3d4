// One recorded frequency along a body: its modal amplitudes beside theory, and its receptivity.
import {
  Complex,
  complex,
  NumerovError,
  progressOf,
  worstStatus,
  type BoundaryLayer,
  type Interval,
  type Outcome,
  type ProgressOptions,
  type Recording,
  type Scheme,
} from '@numerov/core';
import type { AccuracyOptions, ModeLabel } from '@numerov/lst';
import { receptivityOf, type ModeSize, type ReceptivityCoefficient } from './receptivity.js';
import { judgeShare, pointsPerWave, recordedAlong, resolutionWarnings } from './recorded.js';
import { stationModes, type RecordedMode, type StationModes } from './station-modes.js';
import {
  compareWithTheory,
  sizeError,
  wavenumberRatio,
  type WaveComparison,
} from './wave-comparison.js';
import { WaveTheory } from './wave-theory.js';

export interface FollowOptions extends Omit<AccuracyOptions, 'estimateError'>, ProgressOptions {
  /** In Hz. */
  readonly frequency: number;
  /** The stations that are compared with theory, in metres. Default: all. */
  readonly x?: Interval;
  readonly product?: Scheme<'biorthogonal'>;
}

/** The followed mode at one station. */
export interface WaveStation extends RecordedMode {
  readonly x: number;
  readonly reynolds: number;
  /** Of the whole disturbance, in Pa. */
  readonly wallPressure: Complex;
  /** The logarithm of its size over that at the first compared station, and theory's N from there. */
  readonly gain: number;
  readonly theoryGain: number;
  /** The turn of its phase since the station before, over theory's. */
  readonly wavenumberRatio: number | null;
  readonly pointsPerWave: number;
  readonly otherModes: readonly RecordedMode[];
}

export interface FollowedWave extends Outcome {
  readonly frequency: number;
  /** Of the mode that grows most, which is the one followed. */
  readonly label: ModeLabel | null;
  readonly stations: readonly WaveStation[];
  /** Null if the mode was found at fewer than two of the compared stations. */
  readonly comparison: WaveComparison | null;
  readonly receptivity: readonly ReceptivityCoefficient[];
}

function isWithin([from, to]: Interval, x: number): boolean {
  return x >= 0.9999 * from && x <= 1.0001 * to;
}

/** It starts at a source on the wall, or else far enough upstream to find branch I. */
function theoryOf(
  layer: BoundaryLayer,
  { source }: Recording,
  frequency: number,
  [first, last]: Interval,
  options: AccuracyOptions,
): WaveTheory {
  const from = (x: number): WaveTheory =>
    new WaveTheory(
      layer,
      frequency,
      [Math.max(layer.extent[0], Math.min(x, first)), last],
      options,
    );
  if (source === undefined || source.x !== undefined) return from(source?.x ?? first);
  const near = from(first / 2);
  return near.growsFromStart() && near.range[0] > layer.extent[0] ? from(first / 8) : near;
}

function sizeOf({ recorded, followed }: StationModes): ModeSize {
  return { x: recorded.x, size: Complex.abs(followed.amplitude), error: followed.errorEstimate };
}

function stationsOf(
  all: readonly StationModes[],
  start: ModeSize,
  theory: WaveTheory,
): WaveStation[] {
  return all.map((station, k) => {
    const { recorded, reynolds, followed, others } = station;
    return {
      x: recorded.x,
      reynolds,
      ...followed,
      wallPressure: complex(recorded.profile.pressure[0], recorded.profile.pressure[1]),
      gain: Math.log(sizeOf(station).size / start.size),
      theoryGain: theory.between(start.x, recorded.x).gain,
      wavenumberRatio: k === 0 ? null : wavenumberRatio(all[k - 1], station, theory),
      pointsPerWave: pointsPerWave(recorded, followed.alpha.re),
      otherModes: others,
    };
  });
}

function receptivityOutcome(
  { source }: Recording,
  found: readonly ReceptivityCoefficient[],
): Outcome {
  const first = found.at(0);
  if (first) return judgeShare('The receptivity coefficient', first.errorEstimate / first.value);
  const reason =
    source === undefined
      ? 'several forcings act together'
      : source.x === undefined
        ? 'no neutral point was found from which the wave has grown to the last compared station'
        : 'the mode was not followed from the source to the last compared station';
  return {
    status: 'converged',
    warnings: [`There is no receptivity coefficient, since ${reason}.`],
  };
}

/**
 * Decomposes one recorded frequency at each of its stations, and follows the mode that grows most.
 * The layer is usually that of the same simulation.
 */
export function followWave(
  layer: BoundaryLayer,
  recording: Recording,
  options: FollowOptions,
): FollowedWave {
  const { x: range = [0, Infinity], scheme, cells, mesh, tolerance, product } = options;
  const onProgress = progressOf(options);
  const accuracy = { scheme, cells, mesh, tolerance };
  const along = recordedAlong(recording, options.frequency);
  const { frequency } = along[0];
  const ends = [along[0].x, along[along.length - 1].x] as const;
  if (along.filter(({ x }) => isWithin(range, x)).length < 2) {
    throw new NumerovError('invalid-input', 'holds fewer than two recorded stations', {
      place: 'x',
      cure: `The simulation recorded ${along.length}, from ${ends[0]} to ${ends[1]} m.`,
    });
  }
  for (const x of ends) layer.at(x);
  const theory = theoryOf(layer, recording, frequency, ends, accuracy);
  const all = along.flatMap((recorded, k) => {
    onProgress(k, along.length);
    if (!theory.covers(recorded.x)) return [];
    return (
      stationModes(layer, recorded, theory.alphaAt(recorded.x), { ...accuracy, product }) ?? []
    );
  });
  const compared = all.filter(({ recorded }) => isWithin(range, recorded.x));
  const missing = along.length - all.length;
  const outcomes: Outcome[] = [
    recording,
    { status: 'converged', warnings: layer.at(ends[0]).flow.warnings ?? [] },
  ];
  if (missing > 0) {
    const warnings = [
      `The mode was not found at ${missing} of the ${along.length} stations, which are left out.`,
    ];
    outcomes.push({ status: compared.length < 2 ? 'failed' : 'converged', warnings });
  }
  const named = (): Omit<FollowedWave, 'stations' | 'comparison' | 'receptivity'> => ({
    frequency,
    label: theory.curve.label,
    status: worstStatus(outcomes.map(({ status }) => status)),
    warnings: [...new Set(outcomes.flatMap(({ warnings }) => warnings))],
  });
  if (compared.length < 2) return { ...named(), stations: [], comparison: null, receptivity: [] };

  const stations = stationsOf(all, sizeOf(compared[0]), theory);
  const { comparison, ...judged } = compareWithTheory(compared, theory);
  const { source } = recording;
  const sizes = compared.map((each) => ({ ...sizeOf(each), error: sizeError(compared[0], each) }));
  const receptivity = source ? receptivityOf(source, theory, all.map(sizeOf), sizes) : [];
  const fewest = Math.min(...stations.map((station) => station.pointsPerWave));
  outcomes.push(judged, receptivityOutcome(recording, receptivity), {
    status: 'converged',
    warnings: resolutionWarnings(fewest),
  });
  return { ...named(), stations, comparison, receptivity };
}
