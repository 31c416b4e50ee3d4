// Narrow features of a formula, which sampling alone would step over. They sit where the argument of a
// function, a denominator or the base of a power comes close to zero.
import type { Feature, Interval } from '@numerov/core';
import { compile } from './compile.js';
import type { Expression } from './expression.js';
import { dependsOn, nodesOf, variablesOf } from './traverse.js';

const SAMPLES = 96;
const MOST_FEATURES = 64;
/** Anything wider than this share of the interval shows on a first mesh. */
const WIDE = 0.02;

/** `relative`: the feature is as wide as the argument takes to double. Otherwise, to change by 1. */
interface Argument {
  readonly expression: Expression;
  readonly relative: boolean;
}

const SATURATING = ['exp', 'expm1', 'tanh', 'sech', 'cosh', 'sinh', 'erf', 'erfc', 'atan', 'asinh'];
const BRANCHING = ['abs', 'sign', 'sqrt', 'cbrt', 'log'];

function argumentOf(node: Expression): Argument | undefined {
  if (node.type === 'call' && SATURATING.includes(node.name))
    return { expression: node.operands[0], relative: false };
  if (node.type === 'call' && BRANCHING.includes(node.name))
    return { expression: node.operands[0], relative: true };
  if (node.type === '/') return { expression: node.operands[1], relative: true };
  if (node.type !== '^') return undefined;
  const [base, exponent] = node.operands;
  if (base.type === 'number') return { expression: exponent, relative: false };
  const isPolynomial =
    exponent.type === 'number' && Number.isInteger(exponent.value) && exponent.value > 0;
  return isPolynomial ? undefined : { expression: base, relative: true };
}

/** Where |g| is least between two points, by golden sections, down to the spacing of doubles. */
function leastPlace(size: (x: number) => number, [from, to]: Interval): number {
  const ratio = (Math.sqrt(5) - 1) / 2;
  let [far, near] = [from, to];
  let best = far + ratio * (near - far);
  let least = size(best);
  for (let step = 0; step < 76; step++) {
    const trial = far + ratio * (best - far);
    const value = size(trial);
    if (value < least) [near, best, least] = [best, trial, value];
    else [far, near] = [near, trial];
  }
  const rounded = Number(best.toFixed(12));
  return [rounded, from, to].find((x) => size(x) <= least) ?? best;
}

function featuresOfArgument(
  g: (x: number) => number,
  relative: boolean,
  [from, to]: Interval,
): Feature[] {
  const length = to - from;
  const size = (x: number): number => Math.abs(g(x));
  const points = Array.from({ length: SAMPLES + 1 }, (_, i) =>
    i === SAMPLES ? to : from + (length * i) / SAMPLES,
  );
  const sizes = points.map(size);
  return points.flatMap((_, i) => {
    const [before, after] = [Math.max(0, i - 1), Math.min(SAMPLES, i + 1)];
    if (!(
      sizes[i] <= sizes[before] &&
      sizes[i] <= sizes[after] &&
      sizes[i] < Math.max(sizes[before], sizes[after])
    ))
      return [];
    const x = leastPlace(size, [points[before], points[after]]);
    const least = size(x);
    const allowed = relative ? least : 1;
    const changes = (width: number): boolean =>
      [Math.max(from, x - width), Math.min(to, x + width)].some(
        (beside) => Math.abs(size(beside) - least) > allowed,
      );
    let width = WIDE * length;
    if (!changes(width)) return [];
    while (width > 1e-13 * length && changes(width)) width /= 4;
    // At a kink or a pole there is no width, but a node should stand on it.
    return { x, width: width > 1e-13 * length ? width : 0 };
  });
}

/** Returns a function that finds the narrow features in `coordinate`, for given values of the constants. */
export function featureFinder(
  expressions: readonly Expression[],
  coordinate: string,
  constants: readonly string[],
): (interval: Interval, values: ArrayLike<number>) => Feature[] {
  const allowed = [coordinate, ...constants];
  const candidates = nodesOf(expressions)
    .flatMap((node) => argumentOf(node) ?? [])
    .filter(
      ({ expression }) =>
        dependsOn(expression, [coordinate]) &&
        [...variablesOf(expression)].every((name) => allowed.includes(name)),
    );
  const distinct = [
    ...new Map(
      candidates.map((each) => [`${each.expression.id} ${String(each.relative)}`, each]),
    ).values(),
  ];
  const compiled = distinct.slice(0, MOST_FEATURES).map(({ expression, relative }) => ({
    relative,
    run: compile([expression], [coordinate], constants),
  }));
  const [input, output] = [new Float64Array(1), new Float64Array(1)];
  return (interval, values) =>
    compiled
      .flatMap(({ run, relative }) => {
        const g = (x: number): number => {
          input[0] = x;
          run(input, output, values);
          return output[0];
        };
        return featuresOfArgument(g, relative, interval);
      })
      .slice(0, MOST_FEATURES);
}
