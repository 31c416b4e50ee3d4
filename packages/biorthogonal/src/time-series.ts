import {
  checkIncreasing,
  checkNumber,
  Complex,
  complex,
  NumerovError,
  type DisturbanceFields,
  type DisturbanceProfile,
  type DisturbanceSeries,
} from '@numerov/core';
import { createMatrix, solveLinear } from '@numerov/linalg';
import { checkData, mapFields } from './check-data.js';
import { createFourierTransform } from './fourier.js';

/** The complex amplitude in one signal. */
type Detector = (signal: Float64Array) => Complex;

/** Times that are written with six digits are even to about this share of the record. */
const TIME_ROUNDING = 2e-5;

/** By the Fourier transform of the longest last part of the record that holds whole periods. */
function fourierDetector(times: Float64Array, omega: number): Detector | undefined {
  const span = times[times.length - 1] - times[0];
  const step = span / (times.length - 1);
  if (times.some((time, i) => Math.abs(time - times[0] - i * step) > TIME_ROUNDING * span))
    return undefined;
  for (let count = times.length; count > 2 && 2 * count >= times.length; count--) {
    const periods = (omega * step * count) / (2 * Math.PI);
    const bin = Math.round(periods);
    if (bin === 0 || Math.abs(periods - bin) > Math.min(1e-4, TIME_ROUNDING * bin)) continue;
    const transform = createFourierTransform(count);
    const first = times.length - count;
    const phase = Complex.scale(Complex.exp(complex(0, omega * times[first])), 2 / count);
    // The usual forward transform gives the amplitude of exp(+iωt), which is the conjugate.
    return (signal) =>
      Complex.mul(Complex.conj(Complex.at(transform(signal.subarray(first)), bin)), phase);
  }
  return undefined;
}

/** By fitting a mean and one harmonic, under a Hann window that keeps other frequencies out. */
function fittingDetector(times: Float64Array, omega: number): Detector {
  const span = times[times.length - 1] - times[0];
  const taper = times.map((time) => 1e-3 + Math.sin((Math.PI * (time - times[0])) / span) ** 2);
  const shapes = [
    times.map(() => 1),
    times.map((time) => Math.cos(omega * time)),
    times.map((time) => Math.sin(omega * time)),
  ];
  const overlap = (a: Float64Array, b: Float64Array): number =>
    taper.reduce((total, weight, i) => total + weight * a[i] * b[i], 0);
  const gram = createMatrix({ structure: 'dense', field: 'real', size: 3 }, (row, column) =>
    overlap(shapes[row], shapes[column]),
  );
  return (signal) => {
    const [, cosine, sine] = solveLinear(
      gram,
      shapes.map((shape) => overlap(shape, signal)),
    );
    return complex(cosine, sine);
  };
}

/**
 * The amplitudes q̂ of a record q = mean + Re[q̂·exp(−iωt)] + other frequencies. `omega` is in radians for
 * each unit of the record's time.
 */
export function amplitudesAtFrequency(
  series: DisturbanceSeries,
  omega: number,
): { profile: DisturbanceProfile; warnings: string[] } {
  const { times, y } = series;
  checkIncreasing('data.times', times, 4);
  checkData(series, times.length);
  const period = (2 * Math.PI) / checkNumber('omega', omega, { above: 0 });
  const step = (times[times.length - 1] - times[0]) / (times.length - 1);
  if (period <= 2 * step || step * times.length < 0.999 * period) {
    const problem = `has ${times.length} samples, ${step.toPrecision(3)} apart, of a period of ${period.toPrecision(3)}`;
    throw new NumerovError('invalid-input', problem, {
      place: 'data',
      cure: 'Record at least one period, with more than two samples in each.',
    });
  }
  const exact = fourierDetector(times, omega);
  const detect = exact ?? fittingDetector(times, omega);
  const amplitudes = (fields: DisturbanceFields): DisturbanceFields =>
    mapFields(fields, (values) =>
      Complex.interleave(
        Array.from(y, (_, height) => detect(times.map((__, i) => values[i * y.length + height]))),
      ),
    );
  return {
    profile: {
      y,
      ...amplitudes(series),
      xDerivative: series.xDerivative && amplitudes(series.xDerivative),
    },
    warnings: exact
      ? []
      : [
          'The record is not evenly sampled over whole periods, so nearby frequencies may leak into the amplitudes.',
        ],
  };
}
