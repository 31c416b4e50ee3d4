import { findModes, type ContinuousBranch, type StabilityProblem } from '@numerov/lst';
import { CONTINUOUS_BRANCHES, continuousEigenvalue } from '@numerov/lst/internal';
import { withFlowDefaults } from '../flow/schema.js';
import { deferred } from '../jobs/job.js';
import {
  toPair,
  type ComplexPair,
  type RunContext,
  type Solved,
  type SweepPoint,
} from '../result.js';
import { choiceOf } from '../schemes.js';
import { axesOf } from '../sweeps.js';
import { accuracyOptions, withMeshPlaces } from './accuracy.js';
import { Problems } from './problems.js';
import { modesRecord, stationRecord, type ModesRecord } from './records.js';
import type { StabilityCase } from './schema.js';
import { sweepJob } from './sweep.js';

/** Eigenvalues along the start of one branch of the continuous spectrum. */
export interface BranchRecord {
  readonly name: ContinuousBranch;
  readonly eigenvalues: readonly ComplexPair[];
}

export type SingleModes = ModesRecord & { readonly continuousSpectrum: readonly BranchRecord[] };

export type StabilityCaseResult = Solved<'stability', StabilityCase> &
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

export async function solveStability(
  given: StabilityCase,
  context: RunContext,
): Promise<StabilityCaseResult> {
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
    const job = sweepJob(problems, options, header.scheme, context);
    return { ...header, ...deferred(job), warnings: problems.source.warnings, points: [] };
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
