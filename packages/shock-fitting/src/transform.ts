// The weights that turn the samples of a run into Fourier amplitudes.
import { checkNumber, Complex, complex, NumerovError } from '@numerov/core';
import type { Forcing, Signal } from './forcing.js';
import { fadeOut } from './handover.js';

/** What a forced run records for a modal decomposition. */
export interface RecordOptions {
  /** Distances along the surface. */
  readonly along: readonly number[];
  /** Default: those of the forcing's sines. A pulse needs them. */
  readonly omega?: readonly number[];
}

/** The amplitude of exp(−iωt) is the sum of a signal's samples, each times this. */
export type Weight = (time: number) => Complex;

export interface Transform {
  readonly omega: number;
  /** For a record that ends at `end`, and for one that ends sooner. Their difference shows what had not settled. */
  weights(end: number, interval: number): readonly [Weight, Weight];
}

/** Of a pulse's largest spectral density. Below this, rounding and its square would pass for a response. */
const LEAST_SPECTRUM = 1e-3;

function refusal(place: string, problem: string, cure: string): NumerovError {
  return new NumerovError('invalid-input', problem, { place, cure });
}

function turned(omega: number, time: number, size: number): Complex {
  return Complex.scale(Complex.exp(complex(0, omega * time)), size);
}

/** ∫ s(t)·exp(iωt) dt, by the trapezoidal rule, which is spectrally accurate for a smooth pulse. */
function spectrumOf(signal: Signal, omega: number, end: number): Complex {
  const count = Math.ceil(end * Math.max(40 / signal.period, omega));
  let sum = complex(0);
  for (let k = 1; k <= count; k++) {
    const time = (end * k) / count;
    sum = Complex.add(sum, turned(omega, time, (signal.at(time)[0] * end) / count));
  }
  return sum;
}

function pulseTransforms(
  forcing: readonly Forcing[],
  omegas: readonly number[],
  end: number,
): Transform[] {
  const [{ signal }] = forcing;
  const spectra = [0, ...omegas].map((omega) => spectrumOf(signal, omega, end));
  const isAlike = (other: Signal): boolean =>
    other.omega === undefined && Complex.distance(spectrumOf(other, 0, end), spectra[0]) === 0;
  if (!forcing.every((each) => isAlike(each.signal)))
    throw refusal(
      'record',
      'cannot tell a pulse from other signals',
      'Give every forcing the same pulse.',
    );
  const largest = Math.max(...spectra.map(Complex.abs));
  return omegas.map((omega, k) => {
    const spectrum = spectra[k + 1];
    if (!(Complex.abs(spectrum) > LEAST_SPECTRUM * largest))
      throw refusal(
        `record.omega.${k}`,
        'is hardly in the pulse',
        'Give a lower frequency, or a shorter pulse.',
      );
    return {
      omega,
      weights(last, interval) {
        const fade = Math.min((4 * Math.PI) / omega, last / 4);
        const until =
          (stop: number): Weight =>
          (time) =>
            Complex.div(
              turned(omega, time, interval * fadeOut(1 + (time - stop) / fade)),
              spectrum,
            );
        return [until(last), until(last - fade)];
      },
    };
  });
}

/** A Hann window of two periods admits neither the mean nor a harmonic. Close frequencies need two of their beats. */
function sineTransforms(
  forced: readonly number[],
  omegas: readonly number[],
  end: number,
): Transform[] {
  return omegas.map((omega, k) => {
    const gaps = forced.map((other) => Math.abs(other - omega)).filter((gap) => gap > 1e-9 * omega);
    const harmonics = forced.map((other) => omega / other);
    if (!harmonics.some((ratio) => ratio > 0.5 && Math.abs(ratio - Math.round(ratio)) < 1e-9))
      throw refusal(
        `record.omega.${k}`,
        'is neither forced nor a harmonic',
        'Leave the frequencies out.',
      );
    const length = (4 * Math.PI) / Math.min(...forced, ...gaps);
    if (end < 2 * length)
      throw refusal(
        'time.end',
        'is too soon for a transform and its check',
        `Give at least ${(2.001 * length).toPrecision(4)}.`,
      );
    return {
      omega,
      weights(last, interval) {
        const until =
          (stop: number): Weight =>
          (time) => {
            const share = Math.max(0, Math.min(1, (stop - time) / length));
            const window = share < 1 ? Math.sin(Math.PI * share) ** 2 : 0;
            return turned(omega, time, (4 * interval * window) / length);
          };
        return [until(last), until(last - length)];
      },
    };
  });
}

/** Throws unless a run of that length can give each amplitude. */
export function transformsOf(
  { omega }: RecordOptions,
  forcing: readonly Forcing[],
  end: number,
): Transform[] {
  const forced = forcing.flatMap(({ signal }) => signal.omega ?? []);
  const isPeriodic = forced.length === forcing.length;
  if (omega === undefined && !isPeriodic)
    throw refusal(
      'record.omega',
      'is missing, and a pulse has none of its own',
      'Give the frequencies to record.',
    );
  const omegas = [...new Set(omega ?? forced)];
  checkNumber('record.omega.length', omegas.length, { min: 1 });
  return isPeriodic ? sineTransforms(forced, omegas, end) : pulseTransforms(forcing, omegas, end);
}
