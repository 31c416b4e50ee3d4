import type { Feature, Interval, Quadrature } from '@numerov/core';

/** One number, or several. A function may return the same array each time. */
export type Numbers = number | ArrayLike<number>;

/** The residuals of the conditions at one end, from the state there. */
export type Conditions = (state: Float64Array, parameters: Float64Array) => Numbers;

export interface Integral {
  readonly integrand: (x: number, state: Float64Array, parameters: Float64Array) => number;
  /** Default: the whole interval. */
  readonly over?: Interval;
}

/** Conditions that join several points, or hold integrals of the solution. */
export interface CoupledConditions {
  readonly points?: readonly number[];
  readonly integrals?: readonly Integral[];
  /** `states` holds the state at each of the points. */
  readonly residuals: (
    states: readonly Float64Array[],
    integrals: Float64Array,
    parameters: Float64Array,
  ) => Numbers;
}

/** What is known of the equations' form. What is left out is found by trying them at a few states. */
export interface EquationForm {
  /** Equations and conditions alike. */
  readonly isLinear?: boolean;
  readonly isSelfAdjoint?: boolean;
  /** For each entry of the state, whether any equation has it. */
  readonly uses?: readonly boolean[];
}

/**
 * Ordinary differential equations with conditions. The state lists each unknown with its derivatives
 * below the highest: for `order: [2, 1]` it is (u, u′, v). There is one condition for each entry of the
 * state and each unknown parameter.
 */
export interface BoundaryValueProblem {
  readonly interval: Interval;
  /** Of each unknown. */
  readonly order: number | readonly number[];
  /** Each unknown's highest derivative. `integrate` is for sources that hold an integral. */
  readonly equation: (
    x: number,
    state: Float64Array,
    parameters: Float64Array,
    integrate: Quadrature,
  ) => Numbers;
  /** The derivatives of `equation` in the state and then in the parameters, row by row. Default: differences. */
  readonly jacobian?: (
    x: number,
    state: Float64Array,
    parameters: Float64Array,
    integrate: Quadrature,
  ) => ArrayLike<number>;
  readonly left?: Conditions;
  readonly right?: Conditions;
  /** The whole state is the same at both ends. */
  readonly periodic?: boolean;
  readonly coupled?: CoupledConditions;
  /** Guesses for the unknown parameters, such as an eigenvalue. */
  readonly parameters?: readonly number[];
  /** A guess at each unknown's value. */
  readonly guess?: (x: number) => Numbers;
  /** Sources or layers narrower than a thousandth of the interval, which sampling could miss. */
  readonly features?: readonly Feature[];
  readonly form?: EquationForm;
}

export function ordersOf({ order }: BoundaryValueProblem): readonly number[] {
  return typeof order === 'number' ? [order] : order;
}

export function listOf(values: Numbers): ArrayLike<number> {
  return typeof values === 'number' ? [values] : values;
}
