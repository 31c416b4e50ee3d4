// The discrete modes in one recorded disturbance, in SI units.
import { Complex, type BoundaryLayer, type RecordedDisturbance } from '@numerov/core';
import { lengthScale, type ModeLabel } from '@numerov/lst';
import type { DecompositionOptions, ModalAmplitude } from './decompose.js';
import { projectRecorded, variantError } from './recorded.js';

export interface RecordedMode {
  readonly label: ModeLabel | null;
  /** By theory, per metre. */
  readonly alpha: Complex;
  /** Its wall pressure, in Pa. */
  readonly amplitude: Complex;
  /** Of that, with its phase, from the decomposition and the simulation. */
  readonly errorEstimate: number;
}

export interface StationModes {
  readonly recorded: RecordedDisturbance;
  readonly reynolds: number;
  readonly followed: RecordedMode;
  /** The followed mode's amplitude in each variant, over that in the disturbance itself. */
  readonly variantRatios: readonly Complex[];
  /** The share of its amplitude by which the decomposition alone may err. */
  readonly ownError: number;
  readonly others: readonly RecordedMode[];
}

/** An eigenvalue this near to the interpolated one is the same mode's. */
const SAME_MODE = 5e-3;

/** There are none if the mode whose α is near `alpha`, per metre, is not found. */
export function stationModes(
  layer: BoundaryLayer,
  recorded: RecordedDisturbance,
  alpha: Complex,
  options: DecompositionOptions,
): StationModes | undefined {
  const station = layer.at(recorded.x);
  const length = lengthScale(station);
  const pascal = station.edge.density * station.edge.velocity ** 2;
  const guess = Complex.scale(alpha, length);
  const modesBy = (search: DecompositionOptions): readonly ModalAmplitude[] =>
    projectRecorded(station, recorded, {
      ...options,
      ...search,
      branches: false,
      eigenfunctions: false,
    }).modes;
  const gapOf = (mode: ModalAmplitude): number =>
    Complex.distance(mode.alpha, guess) / Complex.abs(guess);
  const nearestOf = (modes: readonly ModalAmplitude[]): ModalAmplitude | undefined =>
    modes.toSorted((a, b) => gapOf(a) - gapOf(b)).find((mode) => gapOf(mode) < SAME_MODE);
  const found = modesBy({});
  const followed = nearestOf(found) ?? nearestOf(modesBy({ guess }));
  if (followed === undefined) return undefined;

  function inSi({ label, amplitude, ...mode }: ModalAmplitude): RecordedMode {
    const ofSimulation = variantError(recorded, (k) =>
      Complex.distance(mode.variantAmplitudes[k], amplitude),
    );
    return {
      label,
      alpha: Complex.scale(mode.alpha, 1 / length),
      amplitude: Complex.scale(amplitude, pascal),
      errorEstimate: pascal * ((mode.amplitudeErrorEstimate ?? 0) + ofSimulation),
    };
  }

  return {
    recorded,
    reynolds: station.reynolds,
    followed: inSi(followed),
    variantRatios: followed.variantAmplitudes.map((each) => Complex.div(each, followed.amplitude)),
    ownError: (followed.amplitudeErrorEstimate ?? 0) / Complex.abs(followed.amplitude),
    others: found.filter((mode) => mode !== followed).map(inSi),
  };
}
