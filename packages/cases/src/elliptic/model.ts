import type { Coefficient, Interval, SpatialField } from '@numerov/core';
import type { EllipticProblem, EquationTerms } from '@numerov/elliptic';
import { SIDES } from '@numerov/elliptic/internal';
import {
  compile,
  dependsOn,
  differentiate,
  isLinearIn,
  multiply,
  subtract,
  variable,
  type Expression,
} from '@numerov/expr';
import { isNumber, nodesOf } from '@numerov/expr/internal';
import { isPolar } from '../equation/domain.js';
import { numberFormulas, type Bindable } from '../equation/functions.js';
import { readEquations } from '../equation/model.js';
import { Names } from '../equation/names.js';
import { readBox, readLevelSet } from '../equation/region.js';
import type { EquationCase } from '../equation/schema.js';
import { periodicAxes, probeFormulas } from '../equation/shared-keys.js';
import { badKey } from '../places.js';
import { Formulas } from './formulas.js';
import { SideReader } from './sides.js';
import { sortTerms, type SortedTerms } from './terms.js';

export interface EllipticModel {
  readonly names: Names;
  readonly isLinear: boolean;
  readonly problemAt: Bindable<EllipticProblem>;
  readonly cutAt: Bindable<{ inside: SpatialField; wall: Coefficient[] }> | undefined;
  readonly exactAt: Bindable<SpatialField[]> | undefined;
  readonly probesAt: Bindable<number[][]>;
}

/** The constant that makes the diffusion positive. It depends on the values of the parameters. */
const SIGN = '#sign';
/** Shares of each interval at which the sign is looked for. */
const TRIAL_SHARES = [0.47, 0.13, 0.91, 0.29, 0.73, 0.02];

function exactState(
  exact: readonly Expression[],
  { unknowns, independent }: Names,
): Map<string, Expression> {
  return new Map(
    unknowns.flatMap((unknown, k) => [
      [unknown, exact[k]] as const,
      ...independent.flatMap((first, d) => {
        const slope = differentiate(exact[k], first);
        const curvatures = independent
          .slice(d)
          .map((second) => [`${unknown}_${first}${second}`, differentiate(slope, second)] as const);
        return [[`${unknown}_${first}`, slope] as const, ...curvatures];
      }),
    ]),
  );
}

/** Diffusion that depends on the unknowns is taken where each is 1 and level. */
function signFinder(
  terms: SortedTerms,
  unknown: string,
  names: Names,
  { entries }: Formulas,
): (constants: Float64Array, box: readonly Interval[]) => number {
  const curvature = `${unknown}_${names.coordinate}${names.coordinate}`;
  const run = compile(
    [subtract(terms.diffusion[0], differentiate(terms.term, curvature))],
    entries,
    names.constants,
  );
  return (constants, box) => {
    const point = entries.map((name): number => (names.unknowns.includes(name) ? 1 : 1e-3));
    const output = new Float64Array(1);
    for (const share of TRIAL_SHARES) {
      for (const [axis, [from, to]] of box.entries()) point[axis] = from + share * (to - from);
      run(point, output, constants);
      if (Math.abs(output[0]) > 0) return Math.sign(output[0]);
    }
    return 1;
  };
}

function compileTerms(
  terms: SortedTerms,
  unknown: string,
  names: Names,
): (constants: Float64Array, box: readonly Interval[]) => EquationTerms {
  const formulas = new Formulas(names, [...names.constants, SIGN]);
  const signed = (part: Expression): Expression => multiply(variable(SIGN), part);
  const coefficient = (part: Expression): Bindable<Coefficient> =>
    formulas.coefficient(signed(part));
  const [diffusion, convection] = [
    terms.diffusion.map(coefficient),
    terms.convection.map(coefficient),
  ];
  const [reaction, source] = [coefficient(terms.reaction), coefficient(terms.source)];
  const velocity = terms.velocity.every((part) => isNumber(part, 0))
    ? undefined
    : terms.velocity.map((part) => formulas.term(signed(part)));
  const term = isNumber(terms.term, 0) ? undefined : formulas.term(signed(terms.term));
  const signAt = signFinder(terms, unknown, names, formulas);
  return (given, box) => {
    const constants = Float64Array.of(...given, signAt(given, box));
    return {
      diffusion: diffusion.map((bind) => bind(constants)),
      convection: convection.map((bind) => bind(constants)),
      velocity: velocity?.map((bind) => bind(constants)),
      reaction: reaction(constants),
      term: term?.(constants),
      source: source(constants),
    };
  };
}

/** The sides of each unknown. A whole turn of θ closes on itself, unless its sides are named or come from `exact`. */
function compileSides(
  given: EquationCase,
  names: Names,
  reader: SideReader,
  isCut: boolean,
): (
  constants: Float64Array,
  box: readonly Interval[],
) => { periodic: boolean[]; boundaries: EquationTerms['boundary'][] } {
  const stated = periodicAxes(given);
  const stray =
    SIDES.find((side, k) => reader.has(side) && (stated.at(k >> 1) ?? true)) ??
    (reader.has('wall') && !isCut ? 'wall' : undefined);
  if (stray !== undefined)
    throw badKey(
      `boundary.${stray}`,
      'is not a side of this domain',
      'Leave it out. A periodic axis has no sides, and only domain.inside makes a wall.',
    );
  const polar = isPolar(names.independent);
  const mayClose = polar && !reader.has('bottom') && !reader.has('top') && !reader.isAllExact;
  const known = new Map<string, ReturnType<SideReader['side']>>();
  return (constants, box) => {
    const periodic = stated.map(
      (wraps, axis) =>
        wraps || (mayClose && axis === 1 && Math.abs(box[1][1] - box[1][0] - 2 * Math.PI) < 1e-9),
    );
    const isDisc = polar && box[0][0] === 0 && periodic[1] && !reader.has('left');
    const sides = SIDES.slice(0, 2 * box.length).filter(
      (_, k) => !periodic[k >> 1] && !(isDisc && k === 0),
    );
    const boundaries = names.unknowns.map((unknown, k) => {
      const entries = sides.map((side) => {
        if (!known.has(side)) known.set(side, reader.side(side));
        // A side that lies beyond the wall needs no condition.
        const condition =
          known.get(side)?.[k]?.(constants) ?? (isCut ? (): number => NaN : undefined);
        if (condition !== undefined) return [side, condition] as const;
        throw badKey(
          `boundary.${side}`,
          `has no condition on ${unknown}`,
          'Give one there, or under `all`.',
        );
      });
      return Object.fromEntries(entries);
    });
    return { periodic, boundaries };
  };
}

export function readEllipticModel(given: EquationCase): EllipticModel {
  if (Object.keys(given.unknownParameters).length > 0)
    throw badKey(
      'unknownParameters',
      'cannot go with an elliptic scheme',
      'They are for equations on an interval.',
    );
  const names = new Names(given);
  const { unknowns } = names;
  const formulas = new Formulas(names);
  const residuals = readEquations(given, names);
  const key = given.equation === undefined ? 'equations' : 'equation';
  if (residuals.length !== unknowns.length)
    throw badKey(
      key,
      `gives ${residuals.length} for ${unknowns.length} unknowns`,
      'Give one for each, and list them under `unknowns`.',
    );
  if (
    nodesOf(residuals).some((node) => node.type === 'integral' && dependsOn(node, formulas.state))
  )
    throw badKey(
      key,
      'has an unknown within an integral',
      'An elliptic scheme takes only local terms.',
    );
  const exact = given.exact === undefined ? undefined : names.perUnknown('exact', given.exact);
  if (given.manufacture && exact === undefined)
    throw badKey(
      'manufacture',
      'needs exact',
      'Give the solution that the source is to be made for.',
    );
  const manufactured = exact && given.manufacture ? exactState(exact, names) : undefined;
  const equations = residuals.map((residual, k) => {
    const place = given.equation === undefined ? `equations.${k}` : key;
    const terms = sortTerms(
      { place, residual, unknown: unknowns[k], state: formulas.state, manufactured },
      names,
    );
    return compileTerms(terms, unknowns[k], names);
  });
  const levelSet = readLevelSet(given, names);
  const reader = new SideReader(given, names, formulas, exact);
  const sidesAt = compileSides(given, names, reader, levelSet !== undefined);
  const [insideAt, wallAt] = levelSet ? [formulas.field(levelSet), reader.wall()] : [];
  const boxAt = readBox(given, names);
  const exacts = exact?.map((part) => formulas.field(part));
  const guesses =
    given.guess === undefined
      ? undefined
      : names.perUnknown('guess', given.guess, 0).map((part) => formulas.coefficient(part));
  const probes = probeFormulas(given, names).map((probe) => numberFormulas(probe, names));
  return {
    names,
    isLinear: residuals.every((residual) => isLinearIn(residual, formulas.state)),
    cutAt:
      insideAt &&
      wallAt &&
      ((constants) => ({ inside: insideAt(constants), wall: wallAt(constants) })),
    exactAt: exacts && ((constants) => exacts.map((bind) => bind(constants))),
    probesAt: (constants) => probes.map((probe) => [...probe(constants)]),
    problemAt(constants) {
      const domain = boxAt(constants);
      const { periodic, boundaries } = sidesAt(constants, domain);
      return {
        domain,
        periodic,
        coordinates: isPolar(names.independent) ? 'polar' : 'cartesian',
        equations: equations.map((termsAt, k) => ({
          ...termsAt(constants, domain),
          boundary: boundaries[k],
          guess: guesses?.[k](constants),
          mean: exacts?.[k](constants),
        })),
      };
    },
  };
}
