// A solution on one mesh, with the starts and the continuation that a nonlinear problem needs.
import { isNumericalFailure, NumerovError, type Coefficient, type Scheme } from '@numerov/core';
import { StalledSolveError } from '@numerov/linalg';
import { withResource } from '@numerov/wasm';
import { describePlace } from '../lattice.js';
import type { CheckedEquation, CheckedProblem } from '../problem.js';
import { Corrector, type SolverChoice } from './corrector.js';
import { shiftToMean, transfer } from './interpolate.js';
import { MeshEquations } from './mesh-equations.js';
import { solveEquations, type Iterated } from './newton.js';

export interface Level extends Iterated {
  readonly mesh: MeshEquations;
  readonly solver: string;
  readonly residuals: readonly number[];
  readonly imbalances: readonly number[];
}

/** Problems from an easy one, at 0, to the wanted one, at 1. */
export interface Path {
  problemAt(share: number): CheckedProblem;
  describe(share: number): string;
}

export interface LevelSettings {
  readonly problem: CheckedProblem;
  readonly scheme: Scheme<'elliptic'>;
  readonly solvers: SolverChoice;
  readonly isErrorWanted: boolean;
  readonly path: Path | undefined;
}

/** The automatic continuation starts from this much diffusion. */
const MOST_DIFFUSION = 1e6;
const [FIRST_STRIDE, LEAST_STRIDE] = [1 / 6, 1 / 1000];

function solveFrom(
  mesh: MeshEquations,
  start: Float64Array[],
  { solvers, isErrorWanted }: LevelSettings,
): Level {
  return withResource(new Corrector(mesh, solvers), (corrector) => {
    const iterated = solveEquations(mesh, corrector, start, isErrorWanted);
    for (const unknown of mesh.floating)
      shiftToMean(mesh, iterated.values[unknown], mesh.problem.equations[unknown].mean);
    const { solver, residuals = [], imbalances } = corrector;
    return { ...iterated, mesh, solver: solver.id, residuals, imbalances };
  });
}

function withEquations(
  problem: CheckedProblem,
  change: (equation: CheckedEquation) => Partial<CheckedEquation>,
): CheckedProblem {
  return {
    ...problem,
    equations: problem.equations.map((equation) => ({ ...equation, ...change(equation) })),
  };
}

/** Where all the diffusion is in the term, one that stands in for it. */
const diffusionOf = ({ diffusion }: CheckedEquation): Coefficient[] =>
  diffusion.map((each) => each || 1);

/** The guesses, or else the boundary data as diffusion alone spreads them. */
export function firstValues(mesh: MeshEquations, settings: LevelSettings): Float64Array[] {
  const { problem, nodes, sides } = mesh;
  const guessed = mesh.valuesOf(
    problem.equations.map(({ guess }) => (mesh.isLinear ? 0 : (guess ?? 0))),
  );
  const isSpread = problem.equations.map(
    ({ guess }, unknown) => guess === undefined && !sides[unknown].allowsShift,
  );
  if (mesh.isLinear || !isSpread.includes(true)) return guessed;
  const bare = withEquations(problem, (equation) => ({
    diffusion: diffusionOf(equation),
    convection: equation.convection.map(() => 0),
    velocity: undefined,
    reaction: 0,
    term: undefined,
    source: 0,
  }));
  const spreading = new MeshEquations(bare, nodes, settings.scheme);
  const { values } = solveFrom(spreading, spreading.valuesOf(sides.map(() => 0)), settings);
  return guessed.map((field, unknown) => (isSpread[unknown] ? values[unknown] : field));
}

function diffusionPath(problem: CheckedProblem): Path {
  const factorAt = (share: number): number => MOST_DIFFUSION ** (1 - share);
  const raised = (given: Coefficient, factor: number): Coefficient => {
    if (typeof given === 'number') return given === 0 ? factor - 1 : factor * given;
    return (x, y, z) => factor * given(x, y, z);
  };
  return {
    problemAt: (share) =>
      withEquations(problem, ({ diffusion }) => ({
        diffusion: diffusion.map((given) => raised(given, factorAt(share))),
      })),
    describe: (share) => `${factorAt(share).toPrecision(3)} times the diffusion`,
  };
}

function follow(path: Path, mesh: MeshEquations, settings: LevelSettings): Level {
  const meshAt = (share: number): MeshEquations =>
    share === 1 ? mesh : new MeshEquations(path.problemAt(share), mesh.nodes, settings.scheme);
  const first = meshAt(0);
  let level = solveFrom(first, firstValues(first, settings), settings);
  for (let [share, stride] = [0, FIRST_STRIDE]; share < 1;) {
    const next = meshAt(Math.min(1, share + stride));
    try {
      level = solveFrom(
        next,
        imposed(
          next,
          level.values.map((field) => field.slice()),
        ),
        settings,
      );
      [share, stride] = [Math.min(1, share + stride), 1.5 * stride];
    } catch (error) {
      if (!isNumericalFailure(error)) throw error;
      stride = Math.min(stride, 1 - share) / 3;
      if (stride >= LEAST_STRIDE) continue;
      throw new NumerovError(
        'no-convergence',
        `Newton's method failed, and continuation got no further than ${path.describe(share)}`,
        {
          cure: 'Give a guess, or more cells; there may also be no solution.',
        },
      );
    }
  }
  return level;
}

function imposed(mesh: MeshEquations, values: Float64Array[]): Float64Array[] {
  for (const [unknown, field] of values.entries()) mesh.sides[unknown].impose(field);
  return values;
}

/** The first place where a row is not finite at these values. */
export function placeWithoutValue(
  mesh: MeshEquations,
  values: readonly Float64Array[],
): string | undefined {
  const { lattice, discretization } = mesh;
  discretization.refresh?.(values);
  const rows = discretization.rowsAt(values);
  let place: string | undefined;
  for (const equation of values.keys()) {
    lattice.forEachInner((node) => {
      if (place === undefined && !Number.isFinite(rows(equation, node)))
        place = describePlace(lattice.locate(node.index, [0, 0, 0]), lattice.dimension);
    });
  }
  return place;
}

function solveUnaided(mesh: MeshEquations, settings: LevelSettings): Level {
  if (settings.path && !mesh.isLinear) return follow(settings.path, mesh, settings);
  try {
    return solveFrom(mesh, firstValues(mesh, settings), settings);
  } catch (error) {
    if (!isNumericalFailure(error) || error instanceof StalledSolveError) throw error;
    const place = placeWithoutValue(mesh, firstValues(mesh, settings));
    if (place !== undefined) {
      const { id } = settings.scheme;
      throw new NumerovError(
        'scheme-refused',
        `${id} meets data that are not finite at or beside ${place}`,
        {
          place: 'equation',
          cure: `Check the equation${mesh.isLinear ? '' : ' and the guess'} there. Data must be finite at every inner node; jha-kumar-offstep-2d and central-fourth-order alone let them be infinite on a side.`,
        },
      );
    }
    if (mesh.isLinear) throw error;
    // Where no side fixes the level, a term such as u³ leaves the Jacobian singular at zero.
    const isLevelFree = ({ guess }: CheckedEquation, unknown: number): boolean =>
      guess === undefined && mesh.sides[unknown].allowsShift;
    if (error.code !== 'singular-matrix' || !mesh.problem.equations.some(isLevelFree))
      return follow(diffusionPath(mesh.problem), mesh, settings);
    const equations = mesh.problem.equations.map((equation, unknown) =>
      isLevelFree(equation, unknown) ? { ...equation, guess: 1 } : equation,
    );
    return solveUnaided(
      new MeshEquations({ ...mesh.problem, equations }, mesh.nodes, settings.scheme),
      settings,
    );
  }
}

/** A nonlinear problem starts from the solution on another mesh, if there is one and that works. */
export function solveLevel(
  nodes: readonly Float64Array[],
  settings: LevelSettings,
  other?: Pick<Level, 'mesh' | 'values'>,
): Level {
  const mesh = new MeshEquations(settings.problem, nodes, settings.scheme);
  if (other === undefined || mesh.isLinear) return solveUnaided(mesh, settings);
  // Beside a layer, a polynomial of high degree overshoots where a line does not.
  for (const width of [undefined, 2]) {
    try {
      const start = other.values.map((field, unknown) =>
        transfer(other.mesh, unknown, field, mesh, width),
      );
      return solveFrom(mesh, imposed(mesh, start), settings);
    } catch (error) {
      if (!isNumericalFailure(error) || error instanceof StalledSolveError) throw error;
    }
  }
  return solveUnaided(mesh, settings);
}
