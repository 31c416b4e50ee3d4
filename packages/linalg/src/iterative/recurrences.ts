// The recurrences of the Krylov methods. None judges its own result: krylov-solver.ts does.
import type { KernelArray } from '@numerov/wasm';
import { fillScrambled } from '../scrambled.js';
import { GmresBasis } from './gmres-basis.js';
import type { KernelMap, KernelVectors } from './vectors.js';

export interface Run {
  readonly multiply: KernelMap;
  readonly precondition: KernelMap;
  /** The iterate, to be improved. */
  readonly solution: KernelArray;
  /** Its residual, which may be overwritten. */
  readonly residual: KernelArray;
  /** Records the residual's norm after an iteration, and says whether to go on. */
  readonly proceed: (norm: number) => boolean;
}

/** Iterates until it is told to stop, breaks down or must restart. */
export type Recurrence = (run: Run) => void;

function isUsable(ratio: number): boolean {
  return Number.isFinite(ratio) && ratio !== 0;
}

/** Hestenes & Stiefel 1952. The matrix and the preconditioner may both be negative definite. */
export function conjugateGradientRecurrence(space: KernelVectors): Recurrence {
  const [direction, work] = [space.create(), space.create()];
  return ({ multiply, precondition, solution, residual, proceed }) => {
    precondition(residual, direction);
    let rho = space.dot(residual, direction);
    for (;;) {
      multiply(direction, work);
      const alpha = rho / space.dot(direction, work);
      if (!isUsable(alpha)) return;
      space.addScaled(solution, alpha, direction);
      space.addScaled(residual, -alpha, work);
      if (!proceed(space.norm(residual))) return;
      precondition(residual, work);
      const previous = rho;
      rho = space.dot(residual, work);
      space.scaleAndAdd(direction, rho / previous, work);
    }
  };
}

/** The iterations after which GMRES restarts by default: at first, and at most. */
const [FIRST_RESTART, LONGEST_RESTART] = [40, 320];

/** By default, a run that gains less than a digit doubles the length of the next. */
export function gmresRecurrence(space: KernelVectors, restart: number | undefined): Recurrence {
  const basis = new GmresBasis(space, Math.min(restart ?? LONGEST_RESTART, space.size));
  let length = Math.min(restart ?? FIRST_RESTART, basis.dimension);
  return ({ multiply, precondition, solution, residual, proceed }) => {
    const before = space.norm(residual);
    basis.start(residual);
    const work = residual;
    let [goesOn, reached] = [true, before];
    while (goesOn && basis.count < length) {
      reached = basis.iterate(multiply, precondition, work);
      goesOn = proceed(reached);
    }
    if (goesOn && reached > before / 10) length = Math.min(2 * length, basis.dimension);
    basis.addCorrection(solution, precondition, work);
  };
}

/** Van der Vorst 1992. An iteration has two products. */
export function bicgstabRecurrence(space: KernelVectors): Recurrence {
  const [shadow, direction, image, step, stepImage] = [0, 1, 2, 3, 4].map(() => space.create());
  // The usual shadow, the first residual, breaks down at once if only boundary rows have one.
  fillScrambled(shadow.view());
  return ({ multiply, precondition, solution, residual, proceed }) => {
    precondition(residual, step);
    space.copy(direction, residual);
    let rho = space.dot(shadow, residual);
    for (;;) {
      multiply(step, image);
      const alpha = rho / space.dot(shadow, image);
      if (!isUsable(alpha)) return;
      space.addScaled(solution, alpha, step);
      space.addScaled(residual, -alpha, image);

      precondition(residual, step);
      multiply(step, stepImage);
      const length = space.norm(stepImage);
      const omega = space.dot(stepImage, residual) / length / length;
      if (isUsable(omega)) {
        space.addScaled(solution, omega, step);
        space.addScaled(residual, -omega, stepImage);
      }
      if (!proceed(space.norm(residual))) return;

      const previous = rho;
      rho = space.dot(shadow, residual);
      const beta = (rho / previous) * (alpha / omega);
      if (!isUsable(beta)) return;
      space.addScaled(direction, -omega, image);
      space.scaleAndAdd(direction, beta, residual);
      precondition(direction, step);
    }
  };
}
