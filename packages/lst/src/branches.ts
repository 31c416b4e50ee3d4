// Where the continuous spectrum of a boundary layer begins.
import { complex, type Complex } from '@numerov/core';
import { findComplexRoot } from '@numerov/linalg';
import { surveyOf } from './flow-survey.js';
import { givenValue, isSpatial, waveOf, type StabilityProblem } from './problem.js';
import { UniformStream } from './uniform-stream.js';

/** Where waves along the free stream are sonic, (αU + βW − ω)² = a²(α² + β²), without viscosity. */
function sonicEigenvalues(problem: StabilityProblem): number[] {
  const { flow, beta = 0 } = problem;
  const { u, w, temperature } = surveyOf(flow).freeStream;
  const sound = Math.sqrt(temperature[0]) / flow.mach;
  const given = givenValue(problem).re;
  if (!isSpatial(problem)) {
    const drift = given * u[0] + beta * w[0];
    return [1, -1].map((sign) => drift + sign * sound * Math.hypot(given, beta));
  }
  const frequency = given - beta * w[0];
  const excess = u[0] ** 2 - sound ** 2;
  const spread = sound * Math.sqrt(frequency ** 2 + excess * beta ** 2);
  const product = frequency ** 2 - (sound * beta) ** 2;
  // The fast root is written so that it stays finite at Mach 1.
  return [product / (frequency * u[0] + spread), (frequency * u[0] + spread) / excess];
}

/** The ends of the fast and the slow acoustic branch, in that order; either may be missing. */
export function acousticBranchPoints(problem: StabilityProblem): (Complex | undefined)[] {
  const { flow } = problem;
  if (flow.geometry === 'channel' || flow.mach === 0) return [undefined, undefined];
  return sonicEigenvalues(problem).map((sonic) => {
    if (!Number.isFinite(sonic)) return undefined;
    const rate = (value: Complex): Complex =>
      new UniformStream(flow, waveOf(problem, value)).rateSquared('acoustic');
    const { converged, root } = findComplexRoot(rate, complex(sonic));
    return converged ? root : undefined;
  });
}

/** The real eigenvalue of the wave that drifts with the free stream: αU + βW = ω. */
export function convectedEigenvalue(problem: StabilityProblem): number {
  const { u, w } = surveyOf(problem.flow).freeStream;
  const given = givenValue(problem).re;
  const crossing = (problem.beta ?? 0) * w[0];
  if (!isSpatial(problem)) return given * u[0] + crossing;
  return u[0] === 0 ? Infinity : (given - crossing) / u[0];
}
