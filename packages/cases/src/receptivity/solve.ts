import {
  biorthogonalExact,
  followWave,
  recordedAt,
  recordedFrequencies,
  type FollowedWave,
  type RecordedMode,
  type WaveStation,
} from '@numerov/biorthogonal';
import { worstStatus, type Outcome } from '@numerov/core';
import * as z from 'zod';
import { commonKeys, number, POSITIVE, schemeChoice, section } from '../fields.js';
import { flowSchema, simulationData, withFlowDefaults } from '../flow/schema.js';
import { loadRecording } from '../flow/simulation.js';
import { loadFlow } from '../flow/source.js';
import { deferred, tasksOf } from '../jobs/job.js';
import { listOfValues, severalValues } from '../several-values.js';
import { badKey } from '../places.js';
import { toPair, type ComplexPair, type RunContext, type Solved } from '../result.js';
import { choiceOf, chosenScheme } from '../schemes.js';
import { accuracyOptions, withMeshPlaces } from '../stability/accuracy.js';
import { stabilityMesh } from '../stability/schema.js';
import { axesOf, caseAt } from '../sweeps.js';
import { brief } from '../text-table.js';

export const receptivitySchema = section({
  problem: z.literal('receptivity'),
  $schema: commonKeys.$schema,
  title: commonKeys.title,
  tolerance: commonKeys.tolerance,
  scheme: schemeChoice.optional().describe('The product; biorthogonal-exact by default.'),
  modeScheme: schemeChoice.optional().describe('The stability scheme for the eigenvalues.'),
  mesh: stabilityMesh.optional(),
  flow: flowSchema,
  data: simulationData.optional().describe("Default: the flow's own simulation."),
  frequency: severalValues(POSITIVE).optional().describe('In Hz. Default: all that were recorded.'),
  x: section({ from: number(POSITIVE), to: number(POSITIVE) })
    .optional()
    .describe('In metres: the recorded stations that are compared with theory. Default: all.'),
});

export type ReceptivityCase = z.output<typeof receptivitySchema>;

export interface RecordedModeRecord extends Pick<RecordedMode, 'label' | 'errorEstimate'> {
  readonly alphaPerMetre: ComplexPair;
  readonly amplitudeInPascal: ComplexPair;
}

export interface WaveStationRecord
  extends
    RecordedModeRecord,
    Omit<WaveStation, keyof RecordedMode | 'wallPressure' | 'otherModes'> {
  readonly wallPressureInPascal: ComplexPair;
  readonly otherModes: readonly RecordedModeRecord[];
}

export interface WaveRecord extends Omit<FollowedWave, 'stations'> {
  readonly stations: readonly WaveStationRecord[];
}

export interface ReceptivityRecord extends Outcome {
  readonly curves: readonly WaveRecord[];
}

export type ReceptivityCaseResult = Solved<'receptivity', ReceptivityCase> & ReceptivityRecord;

function modeRecord<Mode extends RecordedMode>({
  alpha,
  amplitude,
  ...rest
}: Mode): Omit<Mode, 'alpha' | 'amplitude'> & Omit<RecordedModeRecord, keyof RecordedMode> {
  return { ...rest, alphaPerMetre: toPair(alpha), amplitudeInPascal: toPair(amplitude) };
}

function waveRecord(wave: FollowedWave): WaveRecord {
  const stations = wave.stations.map(({ wallPressure, otherModes, ...station }) => ({
    ...modeRecord(station),
    wallPressureInPascal: toPair(wallPressure),
    otherModes: otherModes.map(modeRecord),
  }));
  return { ...wave, stations };
}

export function waveName({ frequency }: WaveRecord): string {
  return `${brief(frequency / 1000, 4)} kHz`;
}

/** A warning that every wave has is given once. */
function assemble(curves: readonly WaveRecord[]): ReceptivityRecord {
  const warnings = curves.flatMap((curve) =>
    curve.warnings.map((warning) =>
      curves.every((other) => other.warnings.includes(warning))
        ? warning
        : `${waveName(curve)}: ${warning}`,
    ),
  );
  return {
    status: worstStatus(curves.map(({ status }) => status)),
    warnings: [...new Set(warnings)],
    curves,
  };
}

export async function solveReceptivity(
  given: ReceptivityCase,
  context: RunContext,
): Promise<ReceptivityCaseResult> {
  const { registry } = context;
  const product = chosenScheme(
    registry,
    'biorthogonal',
    'scheme',
    given.scheme ?? biorthogonalExact.id,
  );
  const accuracy = accuracyOptions(
    { ...given, scheme: given.modeScheme, estimateError: true },
    registry,
  );
  const flow = withFlowDefaults(given.flow);
  const swept = axesOf({ flow }).at(0);
  if (swept) throw badKey(swept.name, 'cannot be swept here', 'Give one value.');
  const source = await loadFlow(flow, undefined, context);
  const layer = source.layer(caseAt(flow, [], []));
  const recording = loadRecording(given.data, flow, context);
  const frequency = [
    ...(listOfValues('frequency', given.frequency) ?? recordedFrequencies(recording)),
  ];
  // A frequency that was not recorded is refused before any other is followed.
  for (const each of frequency) recordedAt(recording, recording.disturbances[0].x, each);
  const keys = {
    ...given,
    flow,
    frequency,
    scheme: choiceOf(product),
    modeScheme: choiceOf(accuracy.scheme),
  };
  const options = { ...accuracy, product, x: given.x && ([given.x.from, given.x.to] as const) };
  const withWarnings = { ...recording, warnings: [...source.warnings, ...recording.warnings] };
  const follow = (wave: number): WaveRecord =>
    waveRecord(
      withMeshPlaces(() =>
        followWave(layer, withWarnings, { ...options, frequency: frequency[wave] }),
      ),
    );
  const outcome = deferred({
    size: frequency.length,
    tasks: () => tasksOf(frequency.length, 1),
    solve: ({ first }) => [[first, context.solving(() => follow(first))]],
    assemble: (curves) => assemble(curves as WaveRecord[]),
  });
  return { problem: keys.problem, scheme: product.id, case: keys, ...outcome, curves: [] };
}
