// Sorts an equation, as it was written, into diffusion, convection, reaction, source and the rest.
import {
  add,
  constant,
  dependsOn,
  differentiate,
  divide,
  evaluate,
  isLinearIn,
  multiply,
  negate,
  substitute,
  variable,
  variablesOf,
  type Expression,
} from '@numerov/expr';
import { cancelled, isNumber, separate } from '@numerov/expr/internal';
import { isPolar } from '../equation/domain.js';
import type { Names } from '../equation/names.js';
import { badKey } from '../places.js';

/** As in `EllipticEquation`, but for a common sign. */
export interface SortedTerms {
  readonly diffusion: readonly Expression[];
  readonly convection: readonly Expression[];
  readonly velocity: readonly Expression[];
  readonly reaction: Expression;
  readonly term: Expression;
  readonly source: Expression;
}

const ZERO = constant(0);

export interface EquationToSort {
  readonly place: string;
  readonly residual: Expression;
  readonly unknown: string;
  /** The unknowns and their derivatives. */
  readonly state: readonly string[];
  /** The same from `exact`, if the source is to be made for it. */
  readonly manufactured: ReadonlyMap<string, Expression> | undefined;
}

function checkForm({ place, residual, unknown, state }: EquationToSort, names: Names): void {
  const known = [...state, ...names.independent, ...names.constants];
  const stray = [...variablesOf(residual)].find((name) => !known.includes(name));
  if (stray !== undefined)
    throw badKey(
      place,
      `has ${stray}`,
      'An elliptic scheme takes derivatives up to the second. Give higher ones an unknown of their own.',
    );
  const missing = names.independent
    .map((name) => `${unknown}_${name}${name}`)
    .find((name) => !dependsOn(residual, [name]));
  if (missing === undefined) return;
  const order =
    names.unknowns.length > 1 ? ' List the equations in the order of their unknowns.' : '';
  throw badKey(
    place,
    `has no ${missing}, so it is not elliptic`,
    `It needs the second derivative along each coordinate.${order}`,
  );
}

/** In polar coordinates the diffusion multiplies u_rr + u_r/r and u_θθ/r². */
function inPolarForm(terms: SortedTerms, names: Names): SortedTerms {
  const radius = variable(names.coordinate);
  const [radial, angular] = terms.diffusion;
  const [outward, around] = terms.convection;
  const share = isNumber(radial, 0)
    ? undefined
    : cancelled(divide(multiply(outward, radius), radial), [
        ...names.independent,
        ...names.constants,
      ]);
  const isLaplacian = share !== undefined && Math.abs(evaluate(share) + 1) < 1e-14;
  return {
    ...terms,
    diffusion: [radial, multiply(angular, multiply(radius, radius))],
    convection: [isLaplacian ? ZERO : add(outward, divide(radial, radius)), around],
  };
}

/** Diffusion that varies alike along every axis is divided out, since the compact schemes need it constant. */
function withConstantDiffusion(terms: SortedTerms, names: Names): SortedTerms {
  const { independent } = names;
  const plain = terms.diffusion.map((each) => cancelled(each, independent));
  if (plain.every((each) => each !== undefined)) return { ...terms, diffusion: plain };
  const [divisor] = terms.diffusion;
  const ratios = terms.diffusion.map((each) => cancelled(divide(each, divisor), independent));
  if (isNumber(divisor, 0) || !ratios.every((each) => each !== undefined)) return terms;
  const divided = (part: Expression): Expression =>
    cancelled(divide(part, divisor), independent) ?? divide(part, divisor);
  return {
    diffusion: ratios,
    convection: terms.convection.map(divided),
    velocity: terms.velocity.map((part) => divide(part, divisor)),
    reaction: divided(terms.reaction),
    term: divide(terms.term, divisor),
    source: divide(terms.source, divisor),
  };
}

export function sortTerms(equation: EquationToSort, names: Names): SortedTerms {
  checkForm(equation, names);
  const { residual, unknown, state, manufactured } = equation;
  const derivatives = state.filter((name) => !names.unknowns.includes(name));
  const [free, leftSide] = separate(residual, state);
  let rest = leftSide;
  /** Takes a variable's term out of the rest, if its factor has none of `barred`. */
  const takeFactor = (name: string, barred: readonly string[]): Expression => {
    const factor = differentiate(rest, name);
    if (!isLinearIn(rest, [name]) || dependsOn(factor, barred)) return ZERO;
    rest = substitute(rest, new Map([[name, ZERO]]));
    return factor;
  };
  const diffusion = names.independent.map((name) =>
    negate(takeFactor(`${unknown}_${name}${name}`, state)),
  );
  const speeds = names.independent.map((name) =>
    separate(takeFactor(`${unknown}_${name}`, derivatives), state),
  );
  const reaction = takeFactor(unknown, state);
  const [leftOver, term] = separate(rest, state);
  const terms = {
    diffusion,
    convection: speeds.map(([given]) => given),
    velocity: speeds.map(([, bound]) => bound),
    reaction,
    term,
    source: add(manufactured ? substitute(leftSide, manufactured) : negate(free), negate(leftOver)),
  };
  return withConstantDiffusion(
    isPolar(names.independent) ? inPolarForm(terms, names) : terms,
    names,
  );
}
