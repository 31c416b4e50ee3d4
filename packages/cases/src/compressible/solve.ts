import type { Outcome, ProgressListener, Registry, Scheme } from '@numerov/core';
import { solveShockLayer } from '@numerov/shock-fitting';
import { badKey } from '../places.js';
import type { RunContext, Solved, SweepPoint } from '../result.js';
import { choiceOf, chosenScheme, type SchemeChoice } from '../schemes.js';
import { axesOf, caseAt, solveEach } from '../sweeps.js';
import {
  bodyFlowOf,
  derivedDefaults,
  forcingOf,
  inCaseKeys,
  isViscous,
  type PointCase,
} from './model.js';
import { recordOf, type CompressibleRecord } from './records.js';
import type { CompressibleCase } from './schema.js';

export type CompressibleResult = Solved<'compressible', CompressibleCase> &
  (CompressibleRecord | { readonly points: readonly SweepPoint<Partial<CompressibleRecord>>[] });

function schemeOf(registry: Registry, key: string, choice: SchemeChoice): Scheme<'derivative'> {
  const id = typeof choice === 'string' ? choice : choice.id;
  if (registry.has('multi-layer', id)) {
    const problem = `cannot be ${id}, since multi-layer schemes need a uniform periodic box`;
    throw badKey(key, problem, 'Use a derivative scheme, such as upwind-explicit-5.');
  }
  return chosenScheme(registry, 'derivative', key, choice);
}

function solvePoint(
  point: PointCase,
  scheme: Scheme<'derivative'>,
  context: RunContext,
  onProgress: ProgressListener | undefined,
): Outcome & CompressibleRecord {
  const { tolerance, estimateError, steady, time, probes = [], mesh } = point;
  const result = inCaseKeys(point, () => {
    const options = {
      ...bodyFlowOf(point),
      ...{ scheme, tolerance, estimateError, steady, probes, onProgress },
      schemeAlong:
        point.schemeAlong === undefined
          ? undefined
          : schemeOf(context.registry, 'schemeAlong', point.schemeAlong),
      cells: typeof mesh?.cells === 'number' ? ([mesh.cells, mesh.cells] as const) : mesh?.cells,
      forcing: forcingOf(point),
      time: time && {
        ...time,
        integrator: chosenScheme(
          context.registry,
          'integrator',
          'time.integrator',
          time.integrator,
        ),
      },
    };
    return context.solving(() => solveShockLayer(options));
  });
  const isIgnored = !isViscous(point) && (point.wall ?? point.freestream.reynolds) !== undefined;
  const ignored = isIgnored
    ? ['The flow is inviscid, so wall and freestream.reynolds have no effect.']
    : [];
  return {
    status: result.status,
    warnings: [...ignored, ...result.warnings],
    ...recordOf(result, probes),
  };
}

export function solveCompressible(
  checked: CompressibleCase,
  context: RunContext,
): CompressibleResult {
  const scheme = schemeOf(context.registry, 'scheme', checked.scheme ?? 'upwind-explicit-5');
  const axes = axesOf(checked);
  const solveAt = (
    values: readonly number[],
    onProgress?: ProgressListener,
  ): Outcome & CompressibleRecord =>
    solvePoint(caseAt(checked, axes, values), scheme, context, onProgress);
  return {
    problem: 'compressible',
    scheme: scheme.id,
    case: {
      ...checked,
      scheme: choiceOf(scheme),
      viscous: isViscous(checked),
      ...(axes.length === 0 && derivedDefaults(caseAt(checked, axes, []))),
    },
    ...(axes.length === 0
      ? solveAt([], context.onProgress)
      : solveEach(axes, scheme.id, context.onProgress, solveAt)),
  };
}
