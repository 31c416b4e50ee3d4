// A decomposed mode's growth and wavenumber between stations, beside those of theory.
import { Complex, complex, type Interval, type Outcome } from '@numerov/core';
import { judgeShare, variantError } from './recorded.js';
import type { StationModes } from './station-modes.js';
import type { WaveTheory } from './wave-theory.js';

export interface WaveComparison {
  /** The first and the last of the compared stations. */
  readonly x: Interval;
  /** The logarithm of the mode's growth between them, and theory's N. */
  readonly gain: number;
  readonly gainErrorEstimate: number;
  readonly theoryGain: number;
  readonly theoryGainErrorEstimate: number;
  /** The least and the greatest from one station to the next. */
  readonly wavenumberRatio: Interval;
  /** The largest of any of those ratios. */
  readonly wavenumberRatioErrorEstimate: number;
}

/** Phases are known only to whole turns. Over this many wavelengths, an error of 5% would hide in one. */
const MOST_WAVES_APART = 10;

/** The whole turns between two stations are those that theory gives. */
export function wavenumberRatio(from: StationModes, to: StationModes, theory: WaveTheory): number {
  const { phase } = theory.between(from.recorded.x, to.recorded.x);
  const change = Complex.div(to.followed.amplitude, from.followed.amplitude);
  const excess = Complex.mul(change, Complex.exp(complex(0, -phase)));
  return 1 + Math.atan2(excess.im, excess.re) / phase;
}

function logOfRatio(a: Complex, b: Complex): number {
  return Math.log(Complex.abs(a) / Complex.abs(b));
}

/**
 * Of the mode's size at `station`, in Pa. The mode is born as a sum of waves, so two meshes can agree on its size
 * by chance, and their phases must count too. From `first` on it runs free, and a drift of its phase does no harm.
 */
export function sizeError(first: StationModes, station: StationModes): number {
  const { recorded, followed, variantRatios, ownError } = station;
  const share = variantError(
    recorded,
    (k) =>
      Complex.distance(first.variantRatios[k], complex(1)) +
      Math.abs(logOfRatio(variantRatios[k], first.variantRatios[k])),
  );
  return Math.min(followed.errorEstimate, Complex.abs(followed.amplitude) * (share + ownError));
}

/** The errors of both phases and of theory's, over the turn. A shift that both stations share cancels. */
function wavenumberError(from: StationModes, to: StationModes, theory: WaveTheory): number {
  const { phase, error } = theory.between(from.recorded.x, to.recorded.x);
  const ofSimulation = variantError(to.recorded, (k) => {
    const shift = Complex.div(to.variantRatios[k], from.variantRatios[k]);
    return Math.atan2(shift.im, shift.re);
  });
  return (ofSimulation + from.ownError + to.ownError + error) / phase;
}

export function compareWithTheory(
  stations: readonly StationModes[],
  theory: WaveTheory,
): Outcome & { readonly comparison: WaveComparison } {
  const [first, last] = [stations[0], stations[stations.length - 1]];
  const x = [first.recorded.x, last.recorded.x] as const;
  // What the simulation gets wrong upstream of both stations cancels in their ratio.
  const ofSimulation = variantError(last.recorded, (k) =>
    logOfRatio(last.variantRatios[k], first.variantRatios[k]),
  );
  const predicted = theory.between(...x);
  const ratios = stations.slice(1).map((to, k) => wavenumberRatio(stations[k], to, theory));
  const ratioErrors = stations.slice(1).map((to, k) => wavenumberError(stations[k], to, theory));
  const comparison: WaveComparison = {
    x,
    gain: logOfRatio(last.followed.amplitude, first.followed.amplitude),
    gainErrorEstimate: ofSimulation + first.ownError + last.ownError,
    theoryGain: predicted.gain,
    theoryGainErrorEstimate: predicted.error,
    wavenumberRatio: [Math.min(...ratios), Math.max(...ratios)],
    wavenumberRatioErrorEstimate: Math.max(...ratioErrors),
  };
  const turns = stations
    .slice(1)
    .map((to, k) => theory.between(stations[k].recorded.x, to.recorded.x).phase / (2 * Math.PI));
  const apart = Math.max(...turns);
  const error = Math.max(comparison.gainErrorEstimate, predicted.error);
  const { status, warnings } = judgeShare(
    "The mode's gain",
    error / Math.max(1, Math.abs(predicted.gain)),
  );
  if (apart <= MOST_WAVES_APART) return { status, warnings, comparison };
  const far = `Stations are up to ${apart.toFixed(0)} wavelengths apart, so a wavenumber could be off by whole turns. Record more.`;
  return { status, warnings: [...warnings, far], comparison };
}
