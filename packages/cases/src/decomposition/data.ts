// The `data` of a decomposition: a file of profiles or of a time series, or a simulation's records.
import {
  amplitudesAtFrequency,
  decompose,
  decomposeRecorded,
  recordedAt,
  type DecompositionResult,
  type DecompositionOptions,
} from '@numerov/biorthogonal';
import { scaledDisturbance } from '@numerov/biorthogonal/internal';
import {
  worstStatus,
  type DisturbanceProfile,
  type LayerStation,
  type Recording,
} from '@numerov/core';
import { disturbanceOf, parseDataFile, type DisturbanceData } from '@numerov/io';
import { lengthScale, type StabilityProblem } from '@numerov/lst';
import * as z from 'zod';
import { dataFileKeys, section } from '../fields.js';
import { simulationData, type FlowKeys } from '../flow/schema.js';
import { loadRecording } from '../flow/simulation.js';
import { badKey, within } from '../places.js';
import type { RunContext } from '../result.js';

export const dataSchema = z.union([dataFileKeys.file, section(dataFileKeys), simulationData]);

/** Decomposes the data at one point of a case. The profile is the data, in the flow's scales. */
export type Decomposer = (
  problem: StabilityProblem,
  station: LayerStation | undefined,
  options: DecompositionOptions,
) => DecompositionResult & { readonly profile: DisturbanceProfile };

/** The data as complex amplitudes at the problem's frequency, in its scales. */
function amplitudesOf(
  data: DisturbanceData,
  problem: StabilityProblem,
  station: LayerStation | undefined,
): { profile: DisturbanceProfile; warnings: string[] } {
  if (data.units === 'si' && station === undefined)
    throw badKey(
      'data',
      'is in SI units, but the flow is not',
      'Give x and frequency, or data: {file, units: edge}.',
    );
  const physical = data.units === 'si' ? station : undefined;
  const scaled = (profile: DisturbanceProfile): DisturbanceProfile =>
    physical ? scaledDisturbance(profile, physical) : profile;
  if ('profile' in data) return { profile: scaled(data.profile), warnings: [] };
  if (typeof problem.omega !== 'number')
    throw badKey(
      'data',
      'is a time series, which needs a real frequency',
      'Give omega or frequency.',
    );
  const rate = physical ? physical.edge.velocity / lengthScale(physical) : 1;
  const { profile, warnings } = amplitudesAtFrequency(data.series, problem.omega * rate);
  return { profile: scaled(profile), warnings };
}

function fileDecomposer(data: DisturbanceData): Decomposer {
  return (problem, station, options) => {
    const { profile, warnings } = amplitudesOf(data, problem, station);
    const result = decompose(problem, profile, options);
    return { ...result, warnings: [...warnings, ...result.warnings], profile };
  };
}

function recordingDecomposer(recording: Recording): Decomposer {
  return ({ omega, beta = 0 }, station, options) => {
    if (station === undefined || typeof omega !== 'number' || beta !== 0) {
      const problem = 'is a simulation, whose waves are plane and of real frequency';
      throw badKey(
        'data',
        problem,
        'Give x in metres and frequency in Hz, and no other wave keys.',
      );
    }
    const frequency = (omega * station.edge.velocity) / (2 * Math.PI * lengthScale(station));
    const recorded = recordedAt(recording, station.x, Number(frequency.toPrecision(12)));
    const result = decomposeRecorded(station, recorded, options);
    return {
      ...result,
      status: worstStatus([recording.status, result.status]),
      warnings: [...new Set([...recording.warnings, ...result.warnings])],
      profile: scaledDisturbance(recorded.profile, station),
    };
  };
}

/** A lone path to a `.json` file is a simulation's, since no data file is JSON. */
export async function loadData(
  data: z.output<typeof dataSchema> | undefined,
  flow: FlowKeys,
  context: RunContext,
): Promise<Decomposer> {
  const isResult = typeof data === 'string' && /\.json$/i.test(data);
  const keys =
    typeof data === 'string'
      ? { file: data, ...(isResult && ({ type: 'simulation' } as const)) }
      : data;
  if (keys === undefined || 'type' in keys) {
    return recordingDecomposer(
      loadRecording(keys && { ...keys, type: 'simulation' }, flow, context),
    );
  }
  const file = await parseDataFile(context.readFile(keys.file));
  return fileDecomposer(within('data', () => disturbanceOf(file, keys)));
}
