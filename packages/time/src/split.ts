import { NumerovError, type OdeSystem, type RateFunction, type RateSplit } from '@numerov/core';
import { LuSolver } from '@numerov/linalg';
import { Workspace } from '@numerov/wasm';
import { addScaled, vectors } from './vectors.js';

const MOST_DENSE = 4000;

/** The system y′ = f + g. */
export function splitSystem(size: number, split: RateSplit): OdeSystem {
  const stiffRate = new Float64Array(size);
  const rate: RateFunction = (time, state, whole) => {
    split.explicit(time, state, whole);
    split.stiff(time, state, stiffRate);
    addScaled(whole, 1, stiffRate);
  };
  return { size, rate, split };
}

/** By central differences, which have about ten digits. */
function differencedJacobian(
  size: number,
  stiff: RateFunction,
): NonNullable<RateSplit['jacobian']> {
  const [varied, above, below] = vectors(3, size);
  return (time, state, matrix) => {
    varied.set(state);
    for (let column = 0; column < size; column++) {
      const step = 2 ** Math.floor(Math.log2(1e-5 * Math.max(1, Math.abs(state[column]))));
      varied[column] = state[column] + step;
      stiff(time, varied, above);
      varied[column] = state[column] - step;
      stiff(time, varied, below);
      varied[column] = state[column];
      for (let row = 0; row < size; row++)
        matrix[row * size + column] = (above[row] - below[row]) / (2 * step);
    }
  };
}

export interface JacobianCheck {
  readonly agrees: boolean;
  /** The entry that is furthest from its difference quotient, relative to the largest of its row. */
  readonly worst: {
    readonly row: number;
    readonly column: number;
    readonly given: number;
    readonly differenced: number;
  };
}

/** Compares a Jacobian with differences, at one state. Choose one at which the stiff part does not vanish. */
export function checkJacobian(
  { stiff, jacobian }: Required<Pick<RateSplit, 'stiff' | 'jacobian'>>,
  time: number,
  state: Float64Array,
): JacobianCheck {
  const size = state.length;
  const [given, differenced] = vectors(2, size * size);
  jacobian(time, state, given);
  differencedJacobian(size, stiff)(time, state, differenced);
  let [largest, place] = [0, 0];
  for (let first = 0; first < size * size; first += size) {
    const scale = differenced
      .subarray(first, first + size)
      .reduce((most, value) => Math.max(most, Math.abs(value)), 1e-4);
    for (let index = first; index < first + size; index++) {
      const error = Math.abs(given[index] - differenced[index]) / scale;
      if (!(error <= largest)) [largest, place] = [Number.isNaN(error) ? Infinity : error, index];
    }
  }
  return {
    agrees: largest < 1e-6,
    worst: {
      row: Math.floor(place / size),
      column: place % size,
      given: given[place],
      differenced: differenced[place],
    },
  };
}

export type SolvableSplit = Required<Omit<RateSplit, 'jacobian'>> & {
  readonly dispose: () => void;
};

/** A system's split, with dense LU where it has no solve of its own. */
export function solvableSplit({ size, rate, split }: OdeSystem): SolvableSplit {
  const {
    explicit = (_time, _state, zeros) => void zeros.fill(0),
    stiff = rate,
    solve,
    jacobian,
  }: Partial<RateSplit> = split ?? {};
  if (solve !== undefined) return { explicit, stiff, solve, dispose: () => undefined };
  if (size > MOST_DENSE) {
    throw new NumerovError('limit-exceeded', `${size} unknowns are too many for a dense Jacobian`, {
      place: 'split.solve',
      cure: 'Give the implicit solve.',
    });
  }
  const jacobianAt = jacobian ?? differencedJacobian(size, stiff);
  const solver = new LuSolver({ structure: 'dense', field: 'real', size });
  const workspace = new Workspace();
  const right = workspace.float64(size);
  const matrix = new Float64Array(size * size);
  return {
    explicit,
    stiff,
    solve(time, state, factor, vector) {
      jacobianAt(time, state, matrix.fill(0));
      const entries = solver.entries.view();
      for (let index = 0; index < matrix.length; index++) entries[index] = -factor * matrix[index];
      for (let row = 0; row < size; row++) entries[row * (size + 1)] += 1;
      if (!solver.factor())
        throw new NumerovError(
          'singular-matrix',
          `the implicit matrix is singular or not finite at t = ${time}`,
          { cure: 'Take a shorter step.' },
        );
      right.view().set(vector);
      solver.solve(right);
      vector.set(right.view());
    },
    dispose() {
      solver.dispose();
      workspace.dispose();
    },
  };
}
