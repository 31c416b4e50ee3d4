import type { Complex, CutRow, Scheme } from '@numerov/core';
import { Krylov } from '@numerov/linalg';
import { largestStableStep } from '@numerov/stencil';
import { splitRow } from '../rows/derivative-rows.js';
import type { CutOperator, Rates } from './operator.js';

/** Rows are taken from the middle of a line with this many unit cells on each side. */
const MODEL_REACH = 12;
const WAVE_COUNT = 24;
const RITZ_COUNT = 30;

function symbolOf({ start, weights }: CutRow, angle: number): Complex {
  let [re, im] = [0, 0];
  for (let k = 0; k < weights.length; k++) {
    re += weights[k] * Math.cos(angle * (start + k - MODEL_REACH));
    im += weights[k] * Math.sin(angle * (start + k - MODEL_REACH));
  }
  return { re, im };
}

/** The rates of waves far from any wall. With an inflow the operator is far from normal, and its eigenvalues miss these. */
function waveRates({ scheme, grid }: CutOperator, rates: Rates): Complex[] {
  const points = Float64Array.from({ length: 2 * MODEL_REACH + 1 }, (_, i) => i);
  const run = { points, isCut: [false, false] as const };
  const first = splitRow(scheme, grid.box.axes.length, 1)(run, MODEL_REACH);
  const second = scheme.second(run, MODEL_REACH, scheme.settings);
  return Array.from({ length: WAVE_COUNT + 1 }, (_, k) => {
    const [slope, curvature] = [first, second].map((row) =>
      symbolOf(row, (Math.PI * k) / WAVE_COUNT),
    );
    return {
      re: rates.diffusion * curvature.re - rates.crossing * slope.re - rates.decay,
      im: rates.crossing * slope.im,
    };
  });
}

/** The outside of the spectrum, which holds the modes of the short cells at the wall. */
function ritzValues(operator: CutOperator, time: number, values: Float64Array): Complex[] {
  const { length } = values;
  const [base, varied] = [new Float64Array(length), new Float64Array(length)];
  const size = values.reduce((most, value) => Math.max(most, Math.abs(value)), 1);
  const step = 1e-5 * size;
  operator.rate(time, values, base);
  return new Krylov(length, RITZ_COUNT).outerEigenvalues((vector, result) => {
    for (let i = 0; i < length; i++) varied[i] = values[i] + step * vector[i];
    operator.rate(time, varied, result);
    for (let i = 0; i < length; i++) result[i] = (result[i] - base[i]) / step;
  });
}

/** With the coefficients frozen at a time and at these values. */
export function stableStepAt(
  operator: CutOperator,
  integrator: Scheme<'integrator'>,
  time: number,
  values: Float64Array,
): number {
  operator.follow(time, values);
  // The data may bring in greater speeds.
  operator.complete(time, values);
  const rates = operator.follow(time, values);
  const modes = [...waveRates(operator, rates), ...ritzValues(operator, time, values)];
  // Growth by a factor e over the whole run is harmless, and lets schemes with no imaginary limit take a step.
  return largestStableStep(integrator, modes, 1 / operator.problem.end);
}
