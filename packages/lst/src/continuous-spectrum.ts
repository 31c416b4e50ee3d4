import { Complex, complex } from '@numerov/core';
import { findComplexRoot } from '@numerov/linalg';
import { convectedEigenvalue } from './branches.js';
import { surveyOf } from './flow-survey.js';
import { givenValue, isSpatial, waveOf, type StabilityProblem } from './problem.js';
import { UniformStream, type WaveFamily } from './uniform-stream.js';

/** The vorticity branch is double: A has u in the free stream, and B has w. */
export const CONTINUOUS_BRANCHES = [
  'fast-acoustic',
  'slow-acoustic',
  'entropy',
  'vorticity-a',
  'vorticity-b',
] as const;

export type ContinuousBranch = (typeof CONTINUOUS_BRANCHES)[number];

export function familyOf(branch: ContinuousBranch): WaveFamily {
  if (branch === 'entropy') return branch;
  return branch.endsWith('acoustic') ? 'acoustic' : 'vorticity';
}

/** Inviscid sound: M²(αU + βW − ω)² = α² + β² + K². Undefined for a wave that would run upstream. */
function soundSeed(
  problem: StabilityProblem,
  isFast: boolean,
  wavenumber: number,
): Complex | undefined {
  const { flow, beta = 0 } = problem;
  const { u, w, temperature } = surveyOf(flow).freeStream;
  const mach = flow.mach / Math.sqrt(temperature[0]);
  const given = givenValue(problem).re;
  const across = beta ** 2 + wavenumber ** 2;
  if (!isSpatial(problem)) {
    const relative = Math.sqrt(given ** 2 + across) / mach;
    return mach === 0
      ? undefined
      : complex(convectedEigenvalue(problem) + (isFast ? relative : -relative));
  }
  const frequency = mach * (given - beta * w[0]);
  const excess = (mach * u[0]) ** 2 - 1;
  const sum = Complex.add(
    complex(frequency * mach * u[0]),
    Complex.sqrt(complex(frequency ** 2 + excess * across)),
  );
  if (isFast) return Complex.div(complex(frequency ** 2 - across), sum);
  return excess > 0 ? Complex.scale(sum, 1 / excess) : undefined;
}

/** A pattern that drifts with the stream and diffuses. */
function driftSeed(problem: StabilityProblem, prandtl: number, wavenumber: number): Complex {
  const { flow, beta = 0, reynolds } = problem;
  const { u, temperature, pressure } = surveyOf(flow).freeStream;
  const diffusivity =
    (flow.gas.viscosity(temperature[0])[0] * temperature[0]) / (pressure[0] * reynolds * prandtl);
  const drift = convectedEigenvalue(problem);
  const alpha = isSpatial(problem) ? drift : givenValue(problem).re;
  const decay = diffusivity * (alpha ** 2 + beta ** 2 + wavenumber ** 2);
  return complex(drift, isSpatial(problem) ? decay / u[0] : -decay);
}

/**
 * The eigenvalue of the continuous mode that varies as exp(±iKy) in the free stream, for K = `wavenumber`.
 * Undefined where the branch does not exist: in a channel, or for the slow acoustic one below Mach 1.
 */
export function continuousEigenvalue(
  problem: StabilityProblem,
  branch: ContinuousBranch,
  wavenumber: number,
): Complex | undefined {
  const { flow } = problem;
  if (flow.geometry === 'channel') return undefined;
  const family = familyOf(branch);
  const seed =
    family === 'acoustic'
      ? soundSeed(problem, branch === 'fast-acoustic', wavenumber)
      : driftSeed(problem, family === 'entropy' ? flow.gas.prandtl : 1, wavenumber);
  if (seed === undefined || !Complex.isFinite(seed)) return undefined;
  const mismatch = (value: Complex): Complex =>
    Complex.add(
      new UniformStream(flow, waveOf(problem, value)).rateSquared(family),
      complex(wavenumber ** 2),
    );
  const { converged, root } = findComplexRoot(mismatch, seed, {
    tolerance: 1e-13,
    scale: Complex.abs(seed) + wavenumber,
  });
  return converged ? root : undefined;
}
