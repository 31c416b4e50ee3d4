import type { FlowScheme } from '@numerov/compressible';
import { finishWork, type Outcome, type Registry, type Work } from '@numerov/core';
import {
  solvingShockLayer,
  type ShockLayerOptions,
  type ShockLayerProblem,
} from '@numerov/shock-fitting';
import { stepwise } from '../jobs/marching.js';
import type { RunContext, Solved, SweepPoint } from '../result.js';
import { choiceOf, chosenScheme, type SchemeChoice } from '../schemes.js';
import { axesOf, caseAt, solveEach } from '../sweeps.js';
import {
  bodyFlowOf,
  derivedDefaults,
  forcingOf,
  inCaseKeys,
  isViscous,
  zonesAndRecordOf,
  type PointCase,
} from './model.js';
import { recordOf, type CompressibleRecord } from './records.js';
import { roughnessOf } from './roughness-keys.js';
import type { CompressibleCase } from './schema.js';

export type CompressibleCaseResult = Solved<'compressible', CompressibleCase> &
  (CompressibleRecord | { readonly points: readonly SweepPoint<Partial<CompressibleRecord>>[] });

/** Where an adaptive run usually ends. */
const TYPICAL_CELLS = [80, 60];

function schemeOf(registry: Registry, key: string, choice: SchemeChoice): FlowScheme {
  const id = typeof choice === 'string' ? choice : choice.id;
  if (registry.has('multi-layer', id)) return chosenScheme(registry, 'multi-layer', key, choice);
  return chosenScheme(registry, 'derivative', key, choice);
}

function optionsOf(
  point: PointCase,
  scheme: FlowScheme,
  registry: Registry,
): ShockLayerProblem & ShockLayerOptions {
  const { tolerance, estimateError, steady, time, probes, schemeAlong } = point;
  return {
    ...bodyFlowOf(point),
    ...{ scheme, tolerance, estimateError, steady, probes },
    schemeAlong:
      schemeAlong === undefined ? undefined : schemeOf(registry, 'schemeAlong', schemeAlong),
    roughness: point.roughness && roughnessOf(point.roughness),
    cells: cellsOf(point),
    forcing: forcingOf(point),
    ...zonesAndRecordOf(point),
    time: time && {
      ...time,
      integrator: chosenScheme(registry, 'integrator', 'time.integrator', time.integrator),
    },
  };
}

function cellsOf({ mesh }: PointCase): readonly [number, number] | undefined {
  return typeof mesh?.cells === 'number' ? [mesh.cells, mesh.cells] : mesh?.cells;
}

function* solvePoint(
  point: PointCase,
  scheme: FlowScheme,
  registry: Registry,
  control: Pick<ShockLayerOptions, 'run' | 'signal' | 'onProgress'>,
): Work<Outcome & CompressibleRecord> {
  const { body, gas, wallTemperature, roughness, forcing, ...options } = optionsOf(
    point,
    scheme,
    registry,
  );
  const problem = { body, gas, wallTemperature, roughness, forcing };
  const result = yield* solvingShockLayer(problem, { ...options, ...control });
  const isIgnored = !isViscous(point) && (point.wall ?? point.freestream.reynolds) !== undefined;
  const ignored = isIgnored
    ? ['The flow is inviscid, so wall and freestream.reynolds have no effect.']
    : [];
  return {
    status: result.status,
    warnings: [...ignored, ...result.warnings],
    ...recordOf(result, point.probes ?? []),
  };
}

export async function solveCompressible(
  checked: CompressibleCase,
  context: RunContext,
): Promise<CompressibleCaseResult> {
  const { registry, signal } = context;
  const scheme = schemeOf(registry, 'scheme', checked.scheme ?? 'upwind-explicit-5');
  const axes = axesOf(checked);
  const workAt = (
    point: PointCase,
    control: Parameters<typeof solvePoint>[3],
  ): ReturnType<typeof solvePoint> =>
    stepwise((step) => inCaseKeys(point, step), solvePoint(point, scheme, registry, control));
  const header = {
    problem: 'compressible',
    scheme: scheme.id,
    case: { ...checked, scheme: choiceOf(scheme), viscous: isViscous(checked) },
  } as const;
  if (axes.length > 0) {
    const solveAt = (values: readonly number[]): Outcome & CompressibleRecord =>
      context.solving(() => finishWork(workAt(caseAt(checked, axes, values), { signal })));
    return { ...header, ...solveEach(axes, scheme.id, context.onProgress, solveAt) };
  }
  const point = caseAt(checked, axes, []);
  const filled = { ...header.case, ...derivedDefaults(point) };
  const nodes = [
    cellsOf(point) ?? TYPICAL_CELLS,
    ...(zonesAndRecordOf(point).zones ?? []).map(({ cells }) => cells),
  ].map(([along, across]) => along * across);
  const record = await context.marching(Math.max(...nodes), (control) => workAt(point, control));
  return { ...header, case: filled, ...record };
}
