import { Complex } from '@numerov/core';
import { findComplexRoot } from '@numerov/linalg';
import { waveOf, waveScale, type StabilityProblem } from './problem.js';
import type { WallResponse } from './wall-response.js';

/** A guess at an eigenvalue, perhaps with the slope of the wall admittance there. */
export interface Seed {
  readonly value: Complex;
  readonly slope?: Complex;
}

/** A zero of the wall admittance on one mesh. */
export interface Root extends Seed {
  readonly slope: Complex;
  /** How far the iteration may have stopped from the zero. */
  readonly noise: number;
  readonly response: WallResponse;
}

export interface PolishOptions {
  /** Relative to the eigenvalue. Default 1e-10. */
  readonly tolerance?: number;
  /** Default 10. */
  readonly maxEvaluations?: number;
  /** The seed's slope is known to be right, so one evaluation may do. */
  readonly trustSlope?: boolean;
  /** Ends the iteration early, without a root. */
  readonly abandon?: (value: Complex, step: number) => boolean;
}

/** Steps below this, relative to the eigenvalue, that stop shrinking are rounding error. */
const NOISE_LIMIT = 1e-7;

/** The size against which differences between eigenvalues are judged. */
export function eigenvalueScale(problem: StabilityProblem, value: Complex): number {
  return Math.max(Complex.abs(value), 0.3 * waveScale(problem));
}

/** Iterates from a seed to a zero of the wall admittance. */
export function polish(
  response: WallResponse,
  problem: StabilityProblem,
  seed: Seed,
  { tolerance = 1e-10, maxEvaluations = 10, trustSlope, abandon }: PolishOptions = {},
): Root | undefined {
  const scale = eigenvalueScale(problem, seed.value);
  const steps: number[] = [];
  const { converged, root, slope, lastStep, evaluations } = findComplexRoot(
    (value) => response.admittance(waveOf(problem, value)),
    seed.value,
    {
      scale,
      tolerance,
      maxEvaluations,
      slope: seed.slope,
      trustSlope,
      maxStep: 0.1 * scale,
      // A mode far from the wall has a pole close beside it, which a long secant step would lose.
      maxFirstStep: 1e-3 * scale,
      abandon: (value, step) => {
        steps.push(step);
        return abandon?.(value, step) ?? false;
      },
    },
  );
  if (converged) return { value: root, slope, noise: lastStep, response };
  // An ill-conditioned mode never reaches the tolerance, but the scatter of its iterates is its error.
  const scatter = Math.max(lastStep, ...steps.slice(-4));
  if (evaluations < maxEvaluations || !(scatter < NOISE_LIMIT * scale)) return undefined;
  return { value: root, slope: seed.slope ?? slope, noise: 4 * scatter, response };
}
