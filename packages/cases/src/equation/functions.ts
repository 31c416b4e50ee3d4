// Compiled formulas, in the shapes that the solver calls. Each is compiled once, and then bound to the values of the parameters.
import type { Interval, Quadrature } from '@numerov/core';
import { compile, type Expression } from '@numerov/expr';
import type { Names } from './names.js';

/** Each call overwrites the array that the last one returned. */
export type StateFormulas = (
  x: number,
  state: ArrayLike<number>,
  parameters: ArrayLike<number>,
  integrate?: Quadrature,
) => Float64Array;

export type Bindable<Bound> = (constants: Float64Array) => Bound;

/** Formulas of the coordinate, the variables `state` and the unknown parameters. */
export function stateFormulas(
  expressions: readonly Expression[],
  names: Names,
  state: readonly string[],
): Bindable<StateFormulas> {
  const run = compile(
    expressions,
    [names.coordinate, ...state, ...names.unknownParameters],
    names.constants,
  );
  const [size, count] = [state.length, names.unknownParameters.length];
  const inputs = new Float64Array(1 + size + count);
  const outputs = new Float64Array(expressions.length);
  return (constants) => (x, values, parameters, integrate) => {
    inputs[0] = x;
    for (let i = 0; i < size; i++) inputs[1 + i] = values[i];
    for (let i = 0; i < count; i++) inputs[1 + size + i] = parameters[i];
    run(inputs, outputs, constants, integrate);
    return outputs;
  };
}

/** Formulas of the coordinate alone. */
export function pointFormulas(
  expressions: readonly Expression[],
  names: Names,
): Bindable<(x: number) => Float64Array> {
  const run = compile(expressions, [names.coordinate], names.constants);
  const input = new Float64Array(1);
  const outputs = new Float64Array(expressions.length);
  return (constants) => (x) => {
    input[0] = x;
    run(input, outputs, constants);
    return outputs;
  };
}

/** Formulas of the parameters alone. */
export function numberFormulas(
  expressions: readonly Expression[],
  names: Names,
): Bindable<number[]> {
  const plain = expressions.flatMap((expression) =>
    expression.type === 'number' ? expression.value : [],
  );
  if (plain.length === expressions.length) return () => plain;
  const bind = pointFormulas(expressions, names);
  return (constants) => [...bind(constants)(0)];
}

/** f(x), or its limit from within the interval where it has no value, as for sin(x)/x. NaN if two approaches disagree. */
export function valueOrLimit(f: (x: number) => number, x: number, [from, to]: Interval): number {
  const value = f(x);
  if (Number.isFinite(value)) return value;
  const inward = x === to ? from - to : to - from;
  const nearest = f(
    x + Math.sign(inward) * Math.max(1e-30 * (to - from), Number.EPSILON * Math.abs(x)),
  );
  return Math.abs(nearest - f(x + 1e-6 * inward)) < 1e-2 * Math.max(1, Math.abs(nearest))
    ? nearest
    : NaN;
}
