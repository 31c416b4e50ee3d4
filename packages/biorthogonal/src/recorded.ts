// Decomposes what a simulation has recorded, and counts the simulation's error.
import {
  Complex,
  NumerovError,
  worstStatus,
  type LayerStation,
  type Outcome,
  type RecordedDisturbance,
  type Recording,
} from '@numerov/core';
import { lengthScale, problemAtStation } from '@numerov/lst';
import { decompose, type DecompositionResult, type DecompositionOptions } from './decompose.js';
import { scaledDisturbance } from './scale-data.js';

const LEAST_POINTS_PER_WAVE = 12;
/** A place or a frequency that is typed with four digits still means the recorded one. */
const TYPING = 5e-4;
/** Of an amplitude: the errors that deserve a warning, and that leave no digit. */
const [NOTABLE_ERROR, MOST_ERROR] = [0.1, 0.5];

function distinct(values: readonly number[]): number[] {
  return [...new Set(values)].sort((a, b) => a - b);
}

export function recordedFrequencies({ disturbances }: Recording): number[] {
  return distinct(disturbances.map(({ frequency }) => frequency));
}

function nearestOf(place: 'x' | 'frequency', values: readonly number[], wanted: number): number {
  const nearest = values.toSorted((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted));
  if (Math.abs(nearest[0] - wanted) <= TYPING * wanted) return nearest[0];
  const listed = distinct(nearest.slice(0, 6)).map((value) => Number(value.toPrecision(6)));
  throw new NumerovError('invalid-input', `${wanted} was not recorded`, {
    place,
    cure: `The nearest that were, in ${place === 'x' ? 'm' : 'Hz'}: ${listed.join(', ')}.`,
  });
}

/** The disturbances of one frequency, from the first station to the last. */
export function recordedAlong(recording: Recording, frequency: number): RecordedDisturbance[] {
  const recorded = nearestOf('frequency', recordedFrequencies(recording), frequency);
  return recording.disturbances
    .filter((each) => each.frequency === recorded)
    .sort((a, b) => a.x - b.x);
}

/** The disturbance at a station, in metres, and a frequency, in Hz. Both must have been recorded. */
export function recordedAt(
  recording: Recording,
  x: number,
  frequency: number,
): RecordedDisturbance {
  const along = recordedAlong(recording, frequency);
  const places = along.map((each) => each.x);
  return along[places.indexOf(nearestOf('x', places, x))];
}

/** The error of any measure of an amplitude, from its values in the variants. */
export function variantError(
  { variants }: RecordedDisturbance,
  differenceIn: (variant: number) => number,
): number {
  return variants.reduce((sum, { factor }, k) => sum + factor * Math.abs(differenceIn(k)), 0);
}

/** `wavenumber` is per metre. */
export function pointsPerWave({ spacing }: RecordedDisturbance, wavenumber: number): number {
  return (2 * Math.PI) / (wavenumber * spacing);
}

export function resolutionWarnings(points: number): string[] {
  if (points >= LEAST_POINTS_PER_WAVE) return [];
  return [
    `The simulation has ${points.toFixed(1)} stations in the mode's wavelength, which damps it. Give ${LEAST_POINTS_PER_WAVE} or more.`,
  ];
}

/** `share` is the error of `subject` over its size. */
export function judgeShare(subject: string, share: number): Outcome {
  if (share <= NOTABLE_ERROR) return { status: 'converged', warnings: [] };
  const warning = `${subject} is uncertain by ${(100 * share).toFixed(0)}%. Run the simulation with more cells, or for longer.`;
  return { status: share <= MOST_ERROR ? 'converged' : 'unresolved', warnings: [warning] };
}

/** With the errors of the decomposition alone, and the amplitudes in the variants. */
export function projectRecorded(
  station: LayerStation,
  { frequency, profile, variants }: RecordedDisturbance,
  options: DecompositionOptions,
): DecompositionResult {
  return decompose(problemAtStation(station, { frequency }), scaledDisturbance(profile, station), {
    ...options,
    variants: variants.map((each) => ({ profile: scaledDisturbance(each.profile, station) })),
  });
}

/**
 * As `decompose`, for a recorded disturbance at its own station. Each amplitude's estimate also counts
 * the simulation's second mesh, and how far its transform had settled.
 */
export function decomposeRecorded(
  station: LayerStation,
  recorded: RecordedDisturbance,
  options: DecompositionOptions = {},
): DecompositionResult {
  const result = projectRecorded(station, recorded, options);
  const errors = result.modes.map(({ amplitude, variantAmplitudes }) =>
    variantError(recorded, (k) => Complex.distance(amplitude, variantAmplitudes[k])),
  );
  const modes = result.modes.map((mode, k) => ({
    ...mode,
    amplitudeErrorEstimate:
      mode.amplitudeErrorEstimate === null ? null : mode.amplitudeErrorEstimate + errors[k],
  }));
  if (modes.length === 0) return result;
  const sizes = modes.map(({ amplitude }) => Complex.abs(amplitude));
  const largest = sizes.indexOf(Math.max(...sizes));
  const judged = judgeShare(
    'The largest amplitude, with its phase,',
    errors[largest] / sizes[largest],
  );
  const points = pointsPerWave(recorded, modes[largest].alpha.re / lengthScale(station));
  return {
    ...result,
    status: worstStatus([result.status, judged.status]),
    warnings: [...result.warnings, ...judged.warnings, ...resolutionWarnings(points)],
    modes,
  };
}
