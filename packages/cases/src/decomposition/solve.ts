import { biorthogonalExact, type DecompositionResult } from '@numerov/biorthogonal';
import { Complex, type DisturbanceProfile, type LayerStation, type Outcome } from '@numerov/core';
import type { ContinuousBranch } from '@numerov/lst';
import * as z from 'zod';
import { number, POSITIVE, schemeChoice, section } from '../fields.js';
import { withFlowDefaults } from '../flow/schema.js';
import {
  toPair,
  type ComplexPair,
  type RunContext,
  type Solved,
  type SweepPoint,
} from '../result.js';
import { choiceOf, chosenScheme } from '../schemes.js';
import { accuracyOptions, withMeshPlaces } from '../stability/accuracy.js';
import { Problems } from '../stability/problems.js';
import {
  eigenfunctionRecord,
  modeRecord,
  stationRecord,
  type EigenfunctionRecord,
  type ModeRecord,
  type ModesRecord,
} from '../stability/records.js';
import { stabilityKeys } from '../stability/schema.js';
import { solveEach } from '../sweeps.js';
import { dataSchema, loadData } from './data.js';

const branchSampling = section({
  maxWavenumber: number(POSITIVE).optional(),
  count: number({ integer: true, min: 1 }).optional(),
});

export const decompositionSchema = section({
  problem: z.literal('decomposition'),
  ...stabilityKeys,
  scheme: schemeChoice.optional().describe('The product; biorthogonal-exact by default.'),
  modeScheme: schemeChoice.optional().describe('The stability scheme for the eigenvalues.'),
  data: dataSchema
    .optional()
    .describe("A complex profile, a time series, or a simulation: by default the flow's."),
  branches: z
    .union([z.boolean(), branchSampling])
    .default(true)
    .describe('The continuous spectrum.'),
});

export type DecompositionCase = z.output<typeof decompositionSchema>;

export interface AmplitudeRecord extends ModeRecord {
  /** The mode's complex wall pressure, over ρₑUₑ². */
  readonly amplitude: ComplexPair;
  readonly amplitudeErrorEstimate: number | null;
  readonly amplitudeInPascal?: ComplexPair;
}

export interface DensityRecord {
  readonly name: ContinuousBranch;
  readonly wavenumbers: readonly number[];
  readonly eigenvalues: readonly ComplexPair[];
  readonly density: readonly ComplexPair[];
  readonly errorEstimate: number | null;
}

export interface DecompositionRecord extends Outcome, Omit<ModesRecord, 'modes'> {
  readonly modes: readonly AmplitudeRecord[];
  readonly branches: readonly DensityRecord[];
  /** The data as they were decomposed: complex amplitudes in the flow's scales. */
  readonly disturbance: EigenfunctionRecord;
  readonly reconstruction: EigenfunctionRecord;
  readonly residual: number;
}

export type DecompositionCaseResult = Solved<'decomposition', DecompositionCase> &
  (DecompositionRecord | { readonly points: readonly SweepPoint<Partial<DecompositionRecord>>[] });

function recordOf(
  result: DecompositionResult,
  profile: DisturbanceProfile,
  place: LayerStation | undefined,
): DecompositionRecord {
  const station = place && stationRecord(place);
  const pascal = station && station.edge.density * station.edge.velocity ** 2;
  const { status, warnings, window, residual } = result;
  return {
    status,
    warnings,
    modes: result.modes.map((mode) => ({
      amplitude: toPair(mode.amplitude),
      amplitudeErrorEstimate: mode.amplitudeErrorEstimate,
      ...(pascal !== undefined && {
        amplitudeInPascal: toPair(Complex.scale(mode.amplitude, pascal)),
      }),
      ...modeRecord(mode, station),
    })),
    window,
    ...(station && { station }),
    residual,
    branches: result.branches.map((branch) => ({
      ...branch,
      eigenvalues: branch.eigenvalues.map(toPair),
      density: branch.density.map(toPair),
    })),
    disturbance: eigenfunctionRecord({ ...profile, w: profile.w ?? profile.u.map(() => 0) }),
    reconstruction: eigenfunctionRecord({ ...result.reconstruction }),
  };
}

export async function solveDecomposition(
  given: DecompositionCase,
  context: RunContext,
): Promise<DecompositionCaseResult> {
  const { registry } = context;
  // A stability scheme under `scheme` means what it does in a stability case.
  const id = typeof given.scheme === 'object' ? given.scheme.id : given.scheme;
  const namesModeScheme =
    id !== undefined && given.modeScheme === undefined && registry.has('stability', id);
  const [productChoice, modeChoice] = namesModeScheme
    ? [undefined, given.scheme]
    : [given.scheme, given.modeScheme];
  const product = chosenScheme(
    registry,
    'biorthogonal',
    'scheme',
    productChoice ?? biorthogonalExact.id,
  );
  const accuracy = accuracyOptions({ ...given, scheme: modeChoice }, registry);
  const keys = {
    ...given,
    flow: withFlowDefaults(given.flow),
    scheme: choiceOf(product),
    modeScheme: choiceOf(accuracy.scheme),
  };

  const problems = await Problems.load(keys, context);
  const decomposeAt = await loadData(keys.data, keys.flow, context);
  const solve = (
    point: readonly number[],
    onProgress: RunContext['onProgress'],
  ): DecompositionRecord => {
    const problem = problems.at(point);
    const station = problems.stationAt(point);
    const options = {
      ...accuracy,
      ...problems.modeOptions(),
      product,
      branches: keys.branches,
      onProgress,
    };
    const result = context.solving(() =>
      withMeshPlaces(() => decomposeAt(problem, station, options)),
    );
    return recordOf(
      { ...result, warnings: [...problems.source.warnings, ...result.warnings] },
      result.profile,
      station,
    );
  };
  const header = { problem: keys.problem, scheme: product.id, case: keys };
  if (problems.axes.length === 0) return { ...header, ...solve([], context.onProgress) };
  return { ...header, ...solveEach(problems.axes, product.id, context.onProgress, solve) };
}
