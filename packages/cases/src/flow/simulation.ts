// A saved compressible result as the `flow` or the `data` of another case.
import { isNumerovError, type Recording } from '@numerov/core';
import { stagnationTemperatureRatio } from '@numerov/gas';
import { fileError } from '@numerov/io/internal';
import { simulatedLayer, simulatedRecording, type PhysicalScales } from '@numerov/shock-fitting';
import { readSimulation, type SavedSimulation } from '../compressible/saved-result.js';
import { badKey } from '../places.js';
import type { RunContext } from '../result.js';
import type { AtPoint } from '../sweeps.js';
import {
  isSimulation,
  type FlowKeys,
  type SimulationDataKeys,
  type SimulationFlowKeys,
} from './schema.js';
import type { FlowSource } from './source.js';

type ScaleKeys = Pick<
  SimulationFlowKeys,
  'lengthUnit' | 'freestreamTemperature' | 'freestreamPressure'
>;

/** A scale comes from the simulation's case, or else from the flow's keys. */
function oneOf(
  key: keyof ScaleKeys,
  saved: number | undefined,
  given: number | undefined,
  unit: string,
): number {
  if (saved !== undefined && given !== undefined && Math.abs(given / saved - 1) > 1e-6)
    throw badKey(`flow.${key}`, `differs from the simulation's own, ${saved}`, 'Leave it out.');
  const value = saved ?? given;
  if (value !== undefined) return value;
  throw badKey(
    `flow.${key}`,
    "is missing, and the simulation's case has none",
    `Give it in ${unit}.`,
  );
}

function scalesOf({ case: saved }: SavedSimulation, keys: ScaleKeys): PhysicalScales {
  const { temperature, stagnationTemperature, gamma, mach, gasConstant } = saved.freestream;
  const fromTotal =
    stagnationTemperature && stagnationTemperature / stagnationTemperatureRatio(gamma, mach);
  return {
    lengthUnit: oneOf('lengthUnit', saved.lengthUnit, keys.lengthUnit, 'm'),
    temperature: oneOf(
      'freestreamTemperature',
      temperature ?? fromTotal,
      keys.freestreamTemperature,
      'K',
    ),
    pressure: keys.freestreamPressure,
    gasConstant,
  };
}

/** Runs `work`, so that a fault of the simulation names its file. */
function onSimulation<Result>({ name }: SavedSimulation, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!isNumerovError(error) || error.place !== 'simulation') throw error;
    throw fileError(name, undefined, error.problem, error.cure ?? '');
  }
}

export function simulationSource(
  given: SimulationFlowKeys,
  context: RunContext,
): FlowSource<AtPoint<SimulationFlowKeys>> {
  const simulation = readSimulation(given, 'flow', context);
  const scales = scalesOf(simulation, given);
  return {
    isDimensional: true,
    warnings: [],
    check: () => undefined,
    flow() {
      throw badKey(
        'reynolds',
        'comes from the simulation',
        'Give x in metres, and frequency in Hz.',
      );
    },
    layer({ edge, thermalDisturbance }) {
      const options = { ...scales, edge, thermalDisturbance };
      const layer = onSimulation(simulation, () => simulatedLayer(simulation, options));
      return { extent: layer.extent, at: (x) => onSimulation(simulation, () => layer.at(x)) };
    },
  };
}

/** The disturbances of the simulation that `data` names, or else of the flow's own. */
export function loadRecording(
  data: SimulationDataKeys | undefined,
  flow: FlowKeys,
  context: RunContext,
): Recording {
  const own = isSimulation(flow) ? flow : undefined;
  const keys = data ?? own;
  if (keys === undefined)
    throw badKey(
      'data',
      'is missing',
      'Give it, or a flow of type simulation that has recorded it.',
    );
  const simulation = readSimulation(keys, data ? 'data' : 'flow', context);
  if (own === undefined && simulation.case.lengthUnit === undefined)
    throw fileError(
      simulation.name,
      undefined,
      'has no lengthUnit',
      'Give its case one, or use it as the flow too.',
    );
  return onSimulation(simulation, () =>
    simulatedRecording(simulation, scalesOf(simulation, own ?? {})),
  );
}
