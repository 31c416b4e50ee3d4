import {
  checkIncreasing,
  checkLength,
  checkNumber,
  type Coefficient,
  type EllipticEquation,
  type Interval,
  type StateTerm,
} from '@numerov/core';
import { refuse, suggestName } from '@numerov/core/internal';
import { entryOf, meaningOf, orderOf } from './point.js';

/** The two sides of each axis in turn, the low one first. */
export const SIDES = ['left', 'right', 'bottom', 'top', 'back', 'front'] as const;
export type Side = (typeof SIDES)[number];

/** value·u + slope·(derivative along the axis) = data. `value` is 0 by default, and `slope` 1. */
export interface MixedCondition {
  readonly value?: Coefficient;
  readonly slope?: Coefficient;
  readonly data: Coefficient;
}

/** u itself, or a Neumann or Robin condition. */
export type EllipticCondition = Coefficient | MixedCondition;

/** −Σ diffusion·u_dd + Σ (convection + velocity)·u_d + reaction·u + term = source, with its sides. */
export interface EquationTerms {
  /** For all axes, or for each. Default 1. */
  readonly diffusion?: Coefficient | readonly Coefficient[];
  readonly convection?: readonly Coefficient[];
  /** Convection that depends on the unknowns, for each axis. See `stateTerm`. */
  readonly velocity?: readonly (StateTerm | 0)[];
  readonly reaction?: Coefficient;
  /** Anything else. See `stateTerm`. */
  readonly term?: StateTerm;
  readonly source?: Coefficient;
  /** u on all sides, or a condition for each. Where two give u at a corner, the lower axis counts. */
  readonly boundary?: Coefficient | Readonly<Partial<Record<Side | 'all', EllipticCondition>>>;
  /** Starts Newton's method. Default: the solution of the diffusion alone. */
  readonly guess?: Coefficient;
  /** Where the equation leaves a constant free, the solution gets the mean of this. Default 0. */
  readonly mean?: Coefficient;
}

export interface EllipticDomain {
  /** One to three intervals. */
  readonly domain: readonly Interval[];
  /** For all axes, or for each. */
  readonly periodic?: boolean | readonly boolean[];
  /** In polar coordinates, a full disc starts at r = 0, is periodic in θ, and needs no left side. */
  readonly coordinates?: 'cartesian' | 'polar';
}

/** One equation, or one for each unknown. */
export type EllipticProblem = EllipticDomain &
  (EquationTerms | { readonly equations: readonly EquationTerms[] });

/** What holds on one side. `centre` is that of a full disc. */
export type SideRule = 'periodic' | 'centre' | Required<MixedCondition>;

export interface CheckedEquation extends EllipticEquation {
  readonly sides: readonly SideRule[];
  readonly guess: Coefficient | undefined;
  readonly mean: Coefficient;
}

/** A problem with its defaults filled in. */
export interface CheckedProblem extends Required<EllipticDomain> {
  readonly periodic: readonly boolean[];
  readonly equations: readonly CheckedEquation[];
}

const MOST_UNKNOWNS = 8;
const ZERO_TERM: StateTerm = { reads: [], isLinear: true, evaluate: () => 0 };

function checkedCoefficient(place: string, coefficient: Coefficient): Coefficient {
  return typeof coefficient === 'function' ? coefficient : checkNumber(place, coefficient);
}

function checkedList(place: string, list: readonly Coefficient[], length: number): Coefficient[] {
  checkLength(place, list, length);
  return list.map((coefficient) => checkedCoefficient(place, coefficient));
}

function checkTerm(place: string, term: StateTerm, unknowns: number, dimension: number): void {
  if (typeof term !== 'object')
    refuse(place, 'is not a term', "Make one with stateTerm(['u'], (u) => …).");
  const isStray = (entry: number): boolean =>
    entry >= entryOf(unknowns) || meaningOf(entry).along.some((axis) => axis >= dimension);
  if (term.reads.some(isStray))
    refuse(place, 'reads an unknown or an axis that the problem lacks', 'Check its names.');
}

function sideRules(
  { boundary = {} }: EquationTerms,
  box: Omit<CheckedProblem, 'equations'>,
): SideRule[] {
  const conditions = typeof boundary === 'object' ? boundary : { all: boundary };
  const names = SIDES.slice(0, 2 * box.domain.length).filter((_, side) => !box.periodic[side >> 1]);
  const stray = Object.keys(conditions).find((name) => ![...names, 'all'].includes(name));
  if (stray !== undefined)
    refuse(
      `boundary.${stray}`,
      'is not a side of this domain',
      `A periodic axis has none. ${suggestName(stray, [...names, 'all'])}`,
    );
  const isDisc = box.coordinates === 'polar' && box.domain[0][0] === 0 && box.periodic[1];
  return SIDES.slice(0, 2 * box.domain.length).map((name, side) => {
    if (box.periodic[side >> 1]) return 'periodic';
    if (isDisc && side === 0 && conditions.left === undefined) return 'centre';
    const place = `boundary.${name}`;
    const condition =
      conditions[name] ??
      conditions.all ??
      refuse(place, 'is missing', 'Give each side a condition.');
    const {
      value = 0,
      slope = 1,
      data,
    } = typeof condition === 'object' ? condition : { value: 1, slope: 0, data: condition };
    if (value === 0 && slope === 0)
      refuse(place, 'has neither u nor its derivative', 'Give one of them a weight.');
    const [checkedValue, checkedSlope, checkedData] = checkedList(place, [value, slope, data], 3);
    return { value: checkedValue, slope: checkedSlope, data: checkedData };
  });
}

function checkedEquation(
  terms: EquationTerms,
  box: Omit<CheckedProblem, 'equations'>,
  unknowns: number,
): CheckedEquation {
  const dimension = box.domain.length;
  const { diffusion = 1, convection = box.domain.map(() => 0), term, guess } = terms;
  const velocity = terms.velocity?.map((part) => (part === 0 ? ZERO_TERM : part));
  if (velocity) checkLength('velocity', velocity, dimension);
  for (const part of velocity ?? []) {
    checkTerm('velocity', part, unknowns, dimension);
    if (orderOf(part) > 0) refuse('velocity', 'reads a derivative', 'Put that product in term.');
  }
  if (term) checkTerm('term', term, unknowns, dimension);
  return {
    diffusion: checkedList(
      'diffusion',
      typeof diffusion === 'object' ? diffusion : box.domain.map(() => diffusion),
      dimension,
    ),
    convection: checkedList('convection', convection, dimension),
    velocity,
    reaction: checkedCoefficient('reaction', terms.reaction ?? 0),
    term,
    source: checkedCoefficient('source', terms.source ?? 0),
    sides: sideRules(terms, box),
    guess: guess && checkedCoefficient('guess', guess),
    mean: checkedCoefficient('mean', terms.mean ?? 0),
  };
}

export function checkedProblem(problem: EllipticProblem): CheckedProblem {
  const { domain, coordinates = 'cartesian', periodic: wraps = false } = problem;
  checkNumber('the number of intervals', domain.length, { min: 1, max: 3 });
  for (const interval of domain) checkIncreasing('domain', interval);
  const periodic = typeof wraps === 'boolean' ? domain.map(() => wraps) : wraps;
  checkLength('periodic', periodic, domain.length);
  if (coordinates === 'polar' && (domain.length !== 2 || domain[0][0] < 0 || periodic[0]))
    refuse(
      'domain',
      'is not a polar one',
      'Give r from 0 or more, and then theta. Only theta can be periodic.',
    );
  const list = 'equations' in problem ? problem.equations : [problem];
  checkNumber('the number of equations', list.length, { min: 1, max: MOST_UNKNOWNS });
  const box = { domain, coordinates, periodic };
  return { ...box, equations: list.map((terms) => checkedEquation(terms, box, list.length)) };
}
