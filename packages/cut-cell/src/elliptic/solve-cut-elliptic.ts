import type { Coefficient, Scheme, SpatialField } from '@numerov/core';
import {
  solveElliptic,
  type EllipticDomain,
  type EllipticOptions,
  type EllipticProblem,
  type EllipticResult,
  type EquationTerms,
} from '@numerov/elliptic';
import { cutCellLaplacian } from '../schemes/laplacian.js';
import { cutCellElliptic, type Cut } from './cut-cell-elliptic.js';

export type CutEllipticProblem = EllipticProblem & {
  /** Positive in the domain. */
  readonly inside: SpatialField;
  /** u on the wall, for all unknowns or for each. It also holds on sides of the box that have no condition. */
  readonly wall: Coefficient | readonly Coefficient[];
};

export interface CutEllipticOptions extends Omit<EllipticOptions, 'scheme'> {
  /** Default `cut-cell-laplacian`. */
  readonly scheme?: Scheme<'cut-cell'>;
}

/** Along a periodic axis the mesh starts a cell before the box, where shape and data must repeat. */
export function periodicCut(
  { inside, wall }: Cut,
  { domain, periodic = false }: EllipticDomain,
): Cut {
  const wraps = typeof periodic === 'boolean' ? domain.map(() => periodic) : periodic;
  if (!wraps.includes(true)) return { inside, wall };
  const wrap = (axis: number, coordinate: number): number =>
    wraps[axis] && coordinate < domain[axis][0]
      ? coordinate + (domain[axis][1] - domain[axis][0])
      : coordinate;
  const repeated = <Field extends Coefficient>(field: Field): Field | SpatialField =>
    typeof field === 'function' ? (x, y, z) => field(wrap(0, x), wrap(1, y), wrap(2, z)) : field;
  return { inside: repeated(inside), wall: wall.map(repeated) };
}

function withDefaultSides(problem: EllipticProblem, wall: readonly Coefficient[]): EllipticProblem {
  const completed = <Terms extends EquationTerms>(terms: Terms, unknown: number): Terms => {
    const { boundary = {} } = terms;
    if (typeof boundary !== 'object') return terms;
    return { ...terms, boundary: { ...boundary, all: boundary.all ?? wall.at(unknown) ?? 0 } };
  };
  return 'equations' in problem
    ? { ...problem, equations: problem.equations.map(completed) }
    : completed(problem, 0);
}

/** Solves steady equations on the part of a box where `inside` is positive, with u given on the wall. */
export function solveCutElliptic(
  problem: CutEllipticProblem,
  { scheme = cutCellLaplacian, continuation, ...options }: CutEllipticOptions = {},
): EllipticResult {
  const { inside, wall: given } = problem;
  const unknowns = 'equations' in problem ? problem.equations : [problem];
  const wall = typeof given === 'object' ? given : unknowns.map(() => given);
  return solveElliptic(withDefaultSides(problem, wall), {
    ...options,
    scheme: cutCellElliptic(scheme, periodicCut({ inside, wall }, problem)),
    continuation: continuation && {
      ...continuation,
      problemAt: (value) => withDefaultSides(continuation.problemAt(value), wall),
    },
  });
}
