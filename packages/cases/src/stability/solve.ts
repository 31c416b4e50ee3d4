import { worstStatus, type Complex } from '@numerov/core';
import {
  CONTINUOUS_BRANCHES,
  continuousEigenvalue,
  findModes,
  sweepModes,
  type ContinuousBranch,
  type ModeOptions,
  type StabilityProblem,
} from '@numerov/lst';
import { withFlowDefaults } from '../flow/schema.js';
import {
  sweepWarnings,
  toPair,
  type ComplexPair,
  type RunContext,
  type Solved,
  type SweepPoint,
} from '../result.js';
import { choiceOf } from '../schemes.js';
import { axesOf, combinations, parametersAt } from '../sweeps.js';
import { accuracyOptions, withMeshPlaces } from './accuracy.js';
import { Problems, type Point } from './problems.js';
import { modesRecord, stationRecord, type ModesRecord } from './records.js';
import type { StabilityCase } from './schema.js';

/** Eigenvalues along the start of one branch of the continuous spectrum. */
export interface BranchRecord {
  readonly name: ContinuousBranch;
  readonly eigenvalues: readonly ComplexPair[];
}

export type SingleModes = ModesRecord & { readonly continuousSpectrum: readonly BranchRecord[] };

export type StabilityResult = Solved<'stability', StabilityCase> &
  (SingleModes | { readonly points: readonly SweepPoint<ModesRecord>[] });

/** Each branch, from its end to well beyond the discrete modes. The two of vorticity coincide. */
function continuousSpectrum(problem: StabilityProblem): BranchRecord[] {
  const given = problem.omega ?? problem.alpha;
  const size = Math.hypot(typeof given === 'number' ? given : given.re, problem.beta ?? 0);
  const branches = CONTINUOUS_BRANCHES.filter((name) => name !== 'vorticity-b').map((name) => {
    const reach = name.endsWith('acoustic')
      ? 4 * size * Math.max(1, problem.flow.mach)
      : Math.sqrt(0.4 * size * problem.reynolds);
    const values = Array.from({ length: 17 }, (_, k) =>
      continuousEigenvalue(problem, name, reach * (k / 16) ** 1.5),
    );
    return { name, eigenvalues: values.filter((value) => value !== undefined).map(toPair) };
  });
  return branches.filter(({ eigenvalues }) => eigenvalues.length > 0);
}

/** Carries a guess along the straight line from the start of one row of a sweep to that of the next. */
function carryGuess(
  problems: Problems,
  from: Point,
  to: Point,
  guess: ModeOptions['guess'],
): Complex | undefined {
  const between = (share: number): StabilityProblem =>
    problems.at(from.map((value, i) => (1 - share) * value + share * to[i]));
  const [, arrival] = sweepModes(between, [0, 1], { guess, labels: false, tolerance: 1e-5 });
  const mode = arrival.modes.at(0);
  return mode && (problems.at(to).omega === undefined ? mode.omega : mode.alpha);
}

function solveSweep(
  problems: Problems,
  options: ModeOptions,
  scheme: string,
): SweepPoint<ModesRecord>[] {
  const { axes } = problems;
  const inner = axes[axes.length - 1].values;
  const rows = combinations(axes.slice(0, -1));
  const points: SweepPoint<ModesRecord>[] = [];
  let { guess } = options;
  let anchor = [...rows[0], inner[0]];
  for (const row of rows) {
    const notes: string[] = [];
    if (guess !== undefined && row !== rows[0]) {
      const carried = carryGuess(problems, anchor, [...row, inner[0]], guess);
      if (carried) [guess, anchor] = [carried, [...row, inner[0]]];
      else notes.push('The mode was lost on the way from the row before; this may be another.');
    }
    const rowOptions = { ...options, guess, onProgress: undefined };
    for (const result of sweepModes((value) => problems.at([...row, value]), inner, rowOptions)) {
      const point = [...row, inner[points.length % inner.length]];
      const parameters = parametersAt(axes, point);
      const station = result.modes.length > 0 ? problems.stationAt(point) : undefined;
      const warnings = result.warnings.concat(notes);
      points.push({
        parameters,
        status: result.status,
        scheme,
        warnings,
        ...modesRecord(result, station && stationRecord(station)),
      });
      options.onProgress?.(points.length, rows.length * inner.length);
    }
  }
  return points;
}

export async function solveStability(
  given: StabilityCase,
  context: RunContext,
): Promise<StabilityResult> {
  const accuracy = accuracyOptions(given, context.registry);
  const isSweep = axesOf(given).length > 0;
  const keys = {
    ...given,
    flow: withFlowDefaults(given.flow),
    scheme: choiceOf(accuracy.scheme),
    eigenfunctions: given.eigenfunctions ?? !isSweep,
  };
  const problems = await Problems.load(keys, context);
  const options = { ...accuracy, ...problems.modeOptions(), onProgress: context.onProgress };
  const header = { problem: keys.problem, scheme: accuracy.scheme.id, case: keys };
  if (isSweep) {
    const points = context.solving(() =>
      withMeshPlaces(() => solveSweep(problems, options, header.scheme)),
    );
    const status = worstStatus(points.map((point) => point.status));
    return {
      ...header,
      status,
      warnings: [...problems.source.warnings, ...sweepWarnings(points)],
      points,
    };
  }
  const problem = problems.at([]);
  const station = problems.stationAt([]);
  const result = context.solving(() => withMeshPlaces(() => findModes(problem, options)));
  return {
    ...header,
    status: result.status,
    warnings: [...problems.source.warnings, ...result.warnings],
    ...modesRecord(result, station && stationRecord(station)),
    continuousSpectrum: continuousSpectrum(problem),
  };
}
