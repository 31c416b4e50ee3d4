// The spectrum of an operator, and the steps that an integrator can take with it.
import {
  checkNumber,
  type Complex,
  type LayeredOperator,
  type LineOperator,
  type RateFunction,
  type Scheme,
} from '@numerov/core';
import { eigenvalues, sparseMatrix, sparseRow, toBanded, type SparseMatrix } from '@numerov/linalg';
import { along } from './along.js';
import type { GridOperator } from './grid-operator.js';

const MOST_EIGENVALUES = 2000;
/** A multistep scheme is run for this long, until its larger root prevails, and then measured for as long. */
const SETTLING_STEPS = 30;

function eigenvaluesWithout(matrix: SparseMatrix, fixed: readonly number[]): Complex[] {
  const kept = Array.from({ length: matrix.size }, (_, index) => index).filter(
    (index) => !fixed.includes(index),
  );
  const places = new Map(kept.map((index, place) => [index, place]));
  const entriesOf = (place: number): [number, number][] =>
    sparseRow(matrix, kept[place]).flatMap(([column, value]) =>
      places.has(column) ? [[places.get(column) ?? 0, value]] : [],
    );
  return eigenvalues(toBanded(sparseMatrix(kept.length, entriesOf)));
}

/** The eigenvalues of an operator, with the values at the `fixed` nodes held by boundary conditions. */
export function spectrum(operator: GridOperator, fixed: readonly number[] = []): Complex[] {
  checkNumber('the size of the operator', operator.size, { max: MOST_EIGENVALUES });
  return eigenvaluesWithout(operator.assemble(), fixed);
}

/** The eigenvalues of u_t + u_x = 0, by a first derivative or by a multi-layer second one. A bounded line has inflow on its left. */
export function advectionSpectrum(
  operator: LineOperator | LayeredOperator,
  periodic: boolean,
): Complex[] {
  const negated = (line: LineOperator): GridOperator =>
    along([line.rows.length], 0, line).times(-1);
  if ('rows' in operator) return spectrum(negated(operator), periodic ? [] : [0]);
  const [values, gradients] = [
    negated(operator.values).assemble(),
    negated(operator.gradients).assemble(),
  ];
  const size = checkNumber('the size of the operator', values.size, { max: MOST_EIGENVALUES / 2 });
  const both = sparseMatrix(2 * size, (row) => {
    if (row < size) return [[size + row, -1]];
    return [
      ...sparseRow(values, row - size),
      ...sparseRow(gradients, row - size).map(([column, value]) => [size + column, value] as const),
    ];
  });
  return eigenvaluesWithout(both, periodic ? [] : [0, size]);
}

/** Returns |R|: the factor by which a step of y′ = (z_f + z_g)·y multiplies y, with z_f explicit and z_g stiff. */
export function amplificationOf(
  integrator: Scheme<'integrator'>,
): (explicit: Complex, stiff?: Complex) => number {
  const zero = { re: 0, im: 0 };
  const rates = { explicit: zero, stiff: zero, whole: zero };
  const product =
    (name: keyof typeof rates): RateFunction =>
    (_, y, rate) => {
      const { re, im } = rates[name];
      rate[0] = re * y[0] - im * y[1];
      rate[1] = im * y[0] + re * y[1];
    };
  const solve = (
    _time: number,
    _state: Float64Array,
    factor: number,
    vector: Float64Array,
  ): void => {
    const [re, im] = [1 - factor * rates.stiff.re, -factor * rates.stiff.im];
    const square = re * re + im * im;
    vector.set([
      (re * vector[0] + im * vector[1]) / square,
      (re * vector[1] - im * vector[0]) / square,
    ]);
  };
  const split = { explicit: product('explicit'), stiff: product('stiff'), solve };
  const stepper = integrator.stepper(
    { size: 2, rate: product('whole'), split },
    integrator.settings,
  );
  const states = [new Float64Array(2), new Float64Array(2)];
  return (explicit, stiff = zero) => {
    Object.assign(rates, {
      explicit,
      stiff,
      whole: { re: explicit.re + stiff.re, im: explicit.im + stiff.im },
    });
    states[0].set([1, 0]);
    const [skipped, counted] =
      stepper.isMultistep === true ? [SETTLING_STEPS, SETTLING_STEPS] : [0, 1];
    let before = 1;
    for (let step = 0; step < skipped + counted; step++) {
      if (step === skipped) before = Math.hypot(...states[0]);
      stepper.step(step, 1, states[0], states[1]);
      states.reverse();
    }
    return before === 0 ? 0 : (Math.hypot(...states[0]) / before) ** (1 / counted);
  };
}

/**
 * The longest step at which the integrator, used explicitly, lets no mode grow faster than at `allowedRate`.
 * Growth that an eigenvalue has in itself is not held against the step.
 */
export function largestStableStep(
  integrator: Scheme<'integrator'>,
  values: readonly Complex[],
  allowedRate = 0,
): number {
  const radius = values.reduce((most, { re, im }) => Math.max(most, Math.hypot(re, im)), 0);
  if (radius === 0) return Infinity;
  const amplification = amplificationOf(integrator);
  const isStable = (dt: number): boolean =>
    values.every(
      ({ re, im }) =>
        amplification({ re: dt * Math.min(0, re), im: dt * im }) <= 1 + 1e-12 + dt * allowedRate,
    );
  let [stable, unstable] = [0, 0.25 / radius];
  while (isStable(unstable)) {
    if (unstable * radius > 1e6) return Infinity;
    [stable, unstable] = [unstable, 1.25 * unstable];
  }
  for (let halving = 0; halving < 40 && unstable - stable > 1e-4 * stable; halving++) {
    const middle = (stable + unstable) / 2;
    if (isStable(middle)) stable = middle;
    else unstable = middle;
  }
  return stable;
}
