import { checkNumber, Complex, complex, NumerovError, type ParallelFlow } from '@numerov/core';

interface Setting {
  readonly flow: ParallelFlow;
  /** On the flow's length scale: √Reₓ for a similarity flow. */
  readonly reynolds: number;
  /** The spanwise wavenumber. Default 0. */
  readonly beta?: number;
}

/** ω is given and α is sought. A mode is unstable if Im α < 0. */
export interface SpatialProblem extends Setting {
  readonly omega: number | Complex;
  readonly alpha?: undefined;
}

/** α is given and ω is sought. A mode is unstable if Im ω > 0. */
export interface TemporalProblem extends Setting {
  readonly alpha: number | Complex;
  readonly omega?: undefined;
}

/** Disturbances proportional to exp(i(αx + βz − ωt)) on a parallel flow. */
export type StabilityProblem = SpatialProblem | TemporalProblem;

/** One disturbance, with nothing unknown. */
export interface Wave {
  readonly reynolds: number;
  readonly alpha: Complex;
  readonly beta: number;
  readonly omega: Complex;
}

export const MAX_REYNOLDS = 1e9;
const MAX_WAVENUMBER = 1e4;

export function isSpatial(problem: StabilityProblem): problem is SpatialProblem {
  return problem.omega !== undefined;
}

/** Whichever of ω and α the problem states. */
export function givenValue(problem: StabilityProblem): Complex {
  return Complex.from(isSpatial(problem) ? problem.omega : problem.alpha);
}

export function waveOf(problem: StabilityProblem, eigenvalue: Complex): Wave {
  const { reynolds, beta = 0 } = problem;
  return isSpatial(problem)
    ? { reynolds, beta, alpha: eigenvalue, omega: givenValue(problem) }
    : { reynolds, beta, alpha: givenValue(problem), omega: eigenvalue };
}

/** −Im α or Im ω: positive for an unstable mode. */
export function growthRate(problem: StabilityProblem, eigenvalue: Complex): number {
  return isSpatial(problem) ? -eigenvalue.im : eigenvalue.im;
}

/** The eigenvalue with the given real part and growth rate. */
export function eigenvalueOf(problem: StabilityProblem, real: number, growth: number): Complex {
  return complex(real, isSpatial(problem) ? -growth : growth);
}

/** The size of an ordinary eigenvalue: that of the given value, or of β for a stationary wave. */
export function waveScale(problem: StabilityProblem): number {
  return Complex.abs(givenValue(problem)) || Math.abs(problem.beta ?? 0);
}

export function checkComplex(place: string, value: number | Complex): Complex {
  const { re, im } = Complex.from(value);
  const range = { min: -MAX_WAVENUMBER, max: MAX_WAVENUMBER };
  return complex(checkNumber(place, re, range), checkNumber(place, im, range));
}

export function checkProblem(problem: StabilityProblem): void {
  const { flow } = problem as { flow?: unknown };
  if (typeof (flow as Partial<ParallelFlow> | undefined)?.at !== 'function') {
    throw new NumerovError('invalid-input', 'is not a base flow', {
      place: 'flow',
      cure: 'Make one with @numerov/base-flow, such as flatPlate({ mach, edgeTemperature }).',
    });
  }
  checkWave(problem);
}

/** Checks the part of a problem that does not need its flow. */
export function checkWave(wave: Omit<StabilityProblem, 'flow'>): void {
  const { omega, alpha } = wave;
  const problem = wave as StabilityProblem;
  checkNumber('reynolds', problem.reynolds, { above: 0, max: MAX_REYNOLDS });
  checkNumber('beta', problem.beta ?? 0, { min: -MAX_WAVENUMBER, max: MAX_WAVENUMBER });
  if ((omega === undefined) === (alpha === undefined)) {
    throw new NumerovError(
      'invalid-input',
      omega === undefined ? 'is missing' : 'is given beside alpha',
      {
        place: 'omega',
        cure: 'Give either omega, for spatial modes, or alpha, for temporal ones.',
      },
    );
  }
  const place = isSpatial(problem) ? 'omega' : 'alpha';
  checkNumber(place, checkComplex(place, givenValue(problem)).re, { min: 0 });
  if (waveScale(problem) < 1e-9) {
    throw new NumerovError('invalid-input', 'is zero, and so is beta, so there is no wave', {
      place,
      cure: 'Give a positive value.',
    });
  }
}
