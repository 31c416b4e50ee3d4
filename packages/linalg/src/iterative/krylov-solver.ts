import { checkLength, checkNumber, NumerovError, type SolveReport } from '@numerov/core';
import { quoteValue } from '@numerov/core/internal';
import { Workspace, type KernelArray } from '@numerov/wasm';
import { powerOfTwoNear, roundingLevel } from '../rounding.js';
import {
  bicgstabRecurrence,
  conjugateGradientRecurrence,
  gmresRecurrence,
  type Recurrence,
} from './recurrences.js';
import { KernelVectors, type KernelMap } from './vectors.js';

export type KrylovMethod = 'cg' | 'gmres' | 'bicgstab';

export interface KrylovOptions {
  /** The iterations after which GMRES restarts. Default: 40, doubling up to 320 while that gains little. */
  readonly restart?: number;
  /** Default 1000. */
  readonly maxIterations?: number;
}

export interface KrylovSolver {
  /**
   * Replaces b by x, starting from zero. `precondition` is a fixed linear map near A⁻¹, applied on
   * the right. Kernel memory may grow between two calls of a map, so a map must keep no view.
   */
  solve(
    multiply: KernelMap,
    precondition: KernelMap | undefined,
    vector: KernelArray,
    tolerance: number,
  ): SolveReport;
  dispose(): void;
}

export const DEFAULT_MAX_ITERATIONS = 1000;
/** A recurrence that has cut its residual to this share has lost touch with the true one. */
const DEEPEST_REDUCTION = 1e-14;
/** A run that leaves more than this share of the residual would only be repeated by the next. */
const STAGNATION = 0.9999;
/** A larger relative residual is a stall, even if x has grown so large that rounding error explains it. */
const LARGEST_ROUNDING = 1e-4;

const RECURRENCES: Record<
  KrylovMethod,
  (space: KernelVectors, restart: number | undefined) => Recurrence
> = {
  cg: conjugateGradientRecurrence,
  gmres: gmresRecurrence,
  bicgstab: bicgstabRecurrence,
};

/** Runs a recurrence again and again from the true residual, by which alone it judges. */
class RestartedSolver implements KrylovSolver {
  private readonly workspace = new Workspace();
  private readonly space: KernelVectors;
  private readonly recurrence: Recurrence;
  private readonly solution: KernelArray;
  private readonly residual: KernelArray;
  private spare: readonly KernelArray[] | undefined;

  constructor(
    method: KrylovMethod,
    size: number,
    restart: number | undefined,
    private readonly maxIterations: number,
  ) {
    this.space = new KernelVectors(this.workspace, size);
    try {
      this.recurrence = RECURRENCES[method](this.space, restart);
      [this.solution, this.residual] = [this.space.create(), this.space.create()];
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  solve(
    multiply: KernelMap,
    precondition: KernelMap | undefined,
    vector: KernelArray,
    tolerance: number,
  ): SolveReport {
    const { space } = this;
    checkLength('vector', vector.view(), space.size);
    checkNumber('tolerance', tolerance, { min: 0 });
    const length = space.norm(vector);
    if (length === 0) return { outcome: 'converged', residuals: [0] };
    if (!Number.isFinite(length)) return { outcome: 'stalled', residuals: [NaN] };
    // With ‖b‖ near 1, no inner product overflows or underflows on its account.
    const scale = powerOfTwoNear(Math.max(length, 1e-300));
    space.divide(vector, vector, scale);
    const identity: KernelMap = (x, product) => {
      space.copy(product, x);
    };
    const report = this.iterate(multiply, precondition ?? identity, vector, tolerance);
    space.divide(vector, this.solution, 1 / scale);
    const solutionLength = space.norm(vector);
    const isRepresented = solutionLength > 1e-305 && solutionLength < Infinity;
    return isRepresented || tolerance >= 1 ? report : { ...report, outcome: 'stalled' };
  }

  dispose(): void {
    this.workspace.dispose();
  }

  private iterate(
    multiply: KernelMap,
    precondition: KernelMap,
    b: KernelArray,
    tolerance: number,
  ): SolveReport {
    const { space, solution, residual, maxIterations } = this;
    const length = space.norm(b);
    const residuals = [1];
    let [reached, aim, noise] = [1, 0, 0];
    const proceed = (norm: number): boolean => {
      residuals.push(norm / length);
      return norm / length > aim && norm < Infinity && residuals.length <= maxIterations;
    };
    space.clear(solution);
    space.copy(residual, b);
    while (!(reached <= tolerance)) {
      const before = reached;
      aim = Math.max(tolerance, DEEPEST_REDUCTION * before, Math.min(noise, before) / 8);
      const recorded = residuals.length;
      this.recurrence({ multiply, precondition, solution, residual, proceed });
      multiply(solution, residual);
      space.scaleAndAdd(residual, -1, b);
      reached = space.norm(residual) / length;
      residuals[Math.max(recorded, residuals.length - 1)] = reached;
      if (reached <= tolerance) break;

      const terms = this.sizeOfTerms(multiply) / length;
      noise = Number.EPSILON * terms;
      const isSpent = residuals.length > maxIterations;
      const hasSettled = isSpent || reached > before / 2 || reached < noise / 2;
      if (hasSettled && reached <= Math.min(roundingLevel(terms), LARGEST_ROUNDING))
        return { outcome: 'rounding', residuals };
      if (isSpent || !(reached < STAGNATION * before)) return { outcome: 'stalled', residuals };
    }
    return { outcome: 'converged', residuals };
  }

  /** Estimates ‖|A|·|x|‖ by a product with random signs, in which the terms no longer cancel. */
  private sizeOfTerms(multiply: KernelMap): number {
    const { space } = this;
    this.spare ??= [space.create(), space.create()];
    const [scrambled, product] = this.spare;
    space.scrambleSigns(scrambled, this.solution);
    multiply(scrambled, product);
    return space.norm(product);
  }
}

/** A Krylov method for systems of one size, on vectors in kernel memory. `cg` needs a symmetric definite matrix. */
export function krylovSolver(
  method: KrylovMethod,
  size: number,
  { restart, maxIterations = DEFAULT_MAX_ITERATIONS }: KrylovOptions = {},
): KrylovSolver {
  if (!Object.hasOwn(RECURRENCES, method)) {
    throw new NumerovError('invalid-input', `cannot be ${quoteValue(method)}`, {
      place: 'method',
      cure: 'Give "cg", "gmres" or "bicgstab".',
    });
  }
  for (const [name, value] of Object.entries({ size, restart: restart ?? 1, maxIterations })) {
    checkNumber(name, value, { integer: true, min: 1 });
  }
  return new RestartedSolver(method, size, restart, maxIterations);
}
