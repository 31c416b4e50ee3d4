import { finishWork, type Outcome, type Registry, type Scheme, type Work } from '@numerov/core';
import {
  solvingCapturedFlow,
  tvdRoeMovingGrid,
  type CapturedFlowOptions,
} from '@numerov/shock-capturing';
import { stepwise } from '../jobs/marching.js';
import type { RunContext, Solved, SweepPoint } from '../result.js';
import { choiceOf, chosenScheme } from '../schemes.js';
import { axesOf, caseAt, solveEach } from '../sweeps.js';
import {
  capturedDefaults,
  cellsOf,
  inCapturedKeys,
  optionsOf,
  type CapturedPoint,
} from './model.js';
import { capturedRecord, type CapturedRecord } from './records.js';
import type { CapturedCase } from './schema.js';

export type CapturedCaseResult = Solved<'compressible', CapturedCase> & {
  readonly shock: 'captured';
} & (CapturedRecord | { readonly points: readonly SweepPoint<Partial<CapturedRecord>>[] });

const INVISCID_WARNING = 'The flow is inviscid, so wall and freestream.reynolds have no effect.';

type Control = Pick<CapturedFlowOptions, 'run' | 'signal' | 'onProgress'>;

/** Where an adaptive run usually ends. */
const TYPICAL_CELLS = [40, 64];

function* solvePoint(
  point: CapturedPoint,
  scheme: Scheme<'finite-volume'>,
  registry: Registry,
  control: Control,
): Work<Outcome & CapturedRecord> {
  const options = optionsOf(point, scheme, registry);
  const { body, gas, wallTemperature, angleOfAttack, pivot, motion, ...method } = options;
  const problem = { body, gas, wallTemperature, angleOfAttack, pivot, motion };
  const result = yield* solvingCapturedFlow(problem, { ...method, ...control });
  const isIgnored =
    !options.gas.transport && (point.wall ?? point.freestream.reynolds) !== undefined;
  const ignored = isIgnored ? [INVISCID_WARNING] : [];
  return {
    status: result.status,
    warnings: [...ignored, ...result.warnings],
    ...capturedRecord(result, point.probes ?? []),
  };
}

export async function solveCaptured(
  checked: CapturedCase,
  context: RunContext,
): Promise<CapturedCaseResult> {
  const { registry, signal } = context;
  const scheme = chosenScheme(
    registry,
    'finite-volume',
    'scheme',
    checked.scheme ?? tvdRoeMovingGrid.id,
  );
  const axes = axesOf(checked);
  const workAt = (point: CapturedPoint, control: Control): Work<Outcome & CapturedRecord> =>
    stepwise((step) => inCapturedKeys(point, step), solvePoint(point, scheme, registry, control));
  const viscous = checked.viscous ?? checked.freestream.reynolds !== undefined;
  const header = {
    problem: 'compressible',
    shock: 'captured',
    scheme: scheme.id,
    case: { ...checked, scheme: choiceOf(scheme), viscous },
  } as const;
  if (axes.length > 0) {
    const solveAt = (values: readonly number[]): Outcome & CapturedRecord =>
      context.solving(() => finishWork(workAt(caseAt(checked, axes, values), { signal })));
    return { ...header, ...solveEach(axes, scheme.id, context.onProgress, solveAt) };
  }
  const point = caseAt(checked, axes, []);
  const filled = { ...header.case, ...inCapturedKeys(point, () => capturedDefaults(point)) };
  const [along, across] = cellsOf(point) ?? TYPICAL_CELLS;
  const sides = (point.angleOfAttack ?? point.motion) === undefined ? 1 : 2;
  const record = await context.marching(sides * along * across, (control) =>
    workAt(point, control),
  );
  return { ...header, case: filled, ...record };
}
