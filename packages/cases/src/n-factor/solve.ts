import type { BoundaryLayer, Interval } from '@numerov/core';
import {
  nFactors,
  type CurveStation,
  type NFactorCurve,
  type NFactorProblem,
  type NFactorResult,
} from '@numerov/lst';
import { splitNFactors, type WaveTrace } from '@numerov/lst/internal';
import { withFlowDefaults, type FlowKeys } from '../flow/schema.js';
import { loadFlow, type FlowSource } from '../flow/source.js';
import { deferred, tasksOf } from '../jobs/job.js';
import { badKey } from '../places.js';
import {
  toPair,
  type ComplexPair,
  type RunContext,
  type Solved,
  type SweepPoint,
} from '../result.js';
import { choiceOf } from '../schemes.js';
import { listOfValues } from '../several-values.js';
import { accuracyOptions, withMeshPlaces } from '../stability/accuracy.js';
import { axesOf, caseAt, solveEach, type AtPoint } from '../sweeps.js';
import type { NFactorCase } from './schema.js';

export type CurveStationRecord = Omit<CurveStation, 'alpha'> & {
  readonly alpha: ComplexPair;
  readonly alphaPerMetre?: ComplexPair;
};

export type CurveRecord = Omit<NFactorCurve, 'stations'> & {
  readonly stations: readonly CurveStationRecord[];
};

export type NFactorRecord = Omit<NFactorResult, 'curves'> & {
  readonly curves: readonly CurveRecord[];
};

export type NFactorCaseResult = Solved<'n-factor', NFactorCase> &
  (NFactorRecord | { readonly points: readonly SweepPoint<Partial<NFactorRecord>>[] });

function stationRecord(station: CurveStation): CurveStationRecord {
  const { alpha, x, reynolds } = station;
  const record = { ...station, alpha: toPair(alpha) };
  return x === undefined
    ? record
    : { ...record, alphaPerMetre: [(alpha.re * reynolds) / x, (alpha.im * reynolds) / x] };
}

/** Positions and waves may each be scaled or physical. Where they differ, the layer's first station converts them. */
function physicalProblem(keys: NFactorCase, layer: BoundaryLayer): NFactorProblem {
  const [first, last] = layer.extent;
  if (first === last)
    throw badKey(
      'flow',
      'is a single profile, along which nothing can grow',
      'Give several stations, or a field.',
    );
  if (keys.x === undefined && keys.reynolds === undefined && last === Infinity)
    throw badKey('x', 'is missing', 'Give {from, to} in metres, or reynolds.');
  const { edge } = layer.at(keys.x?.from ?? (first || 1));
  const range =
    keys.x ??
    (keys.reynolds && {
      from: keys.reynolds.from ** 2 / edge.unitReynolds,
      to: keys.reynolds.to ** 2 / edge.unitReynolds,
    });
  const hertz = (edge.unitReynolds * edge.velocity) / (2 * Math.PI);
  return {
    layer,
    x: range && [range.from, range.to],
    frequency:
      listOfValues('frequency', keys.frequency) ??
      listOfValues('reducedFrequency', keys.reducedFrequency)?.map((value) => value * hertz) ??
      [],
    spanwiseWavenumber:
      listOfValues('spanwiseWavenumber', keys.spanwiseWavenumber) ??
      listOfValues('betaOverReynolds', keys.betaOverReynolds)?.map(
        (value) => value * edge.unitReynolds,
      ),
    azimuthalWavenumber: listOfValues('azimuthalWavenumber', keys.azimuthalWavenumber),
  };
}

function problemOf(keys: NFactorCase, source: FlowSource, flow: AtPoint<FlowKeys>): NFactorProblem {
  const pairs = [
    ['x', 'reynolds'],
    ['frequency', 'reducedFrequency'],
    ['spanwiseWavenumber', 'betaOverReynolds'],
  ] as const;
  for (const [physical, scaled] of pairs) {
    if (keys[physical] !== undefined && keys[scaled] !== undefined)
      throw badKey(scaled, `is given beside ${physical}`, 'Give only one of the two.');
  }
  if ((keys.frequency ?? keys.reducedFrequency) === undefined) {
    throw badKey(
      'frequency',
      'is missing',
      'Give it in Hz, or reducedFrequency, as a list or as {from, to, count}.',
    );
  }
  if (source.isDimensional && keys.reynolds !== undefined)
    throw badKey(
      'reynolds',
      `comes from the data of a ${keys.flow.type} in SI units`,
      'Give x in metres, or leave it out.',
    );
  const isPhysical =
    (keys.x ?? keys.frequency ?? keys.spanwiseWavenumber ?? keys.azimuthalWavenumber) !== undefined;
  if (isPhysical || source.isDimensional) return physicalProblem(keys, source.layer(flow));
  if (keys.reynolds === undefined)
    throw badKey('reynolds', 'is missing', 'Give {from, to}, or x in metres.');
  const reynolds: Interval = [keys.reynolds.from, keys.reynolds.to];
  return {
    flow: source.flow(flow),
    reynolds,
    reducedFrequency: listOfValues('reducedFrequency', keys.reducedFrequency) ?? [],
    betaOverReynolds: listOfValues('betaOverReynolds', keys.betaOverReynolds),
  };
}

export async function solveNFactor(
  given: NFactorCase,
  context: RunContext,
): Promise<NFactorCaseResult> {
  const accuracy = accuracyOptions(given, context.registry);
  const keys = { ...given, flow: withFlowDefaults(given.flow), scheme: choiceOf(accuracy.scheme) };
  const source = await loadFlow(keys.flow, keys.x?.from, context);
  const swept = { flow: keys.flow };
  const axes = axesOf(swept);
  const notes = [...source.warnings];
  if (keys.flow.type === 'table' && !source.isDimensional) {
    notes.push('The table is taken as self-similar, with y in units of sqrt(nu x/U) at the edge.');
  }
  const options = {
    ...accuracy,
    criticalN: keys.criticalN,
    stations: (keys.x ?? keys.reynolds)?.count,
  };
  const problemAt = (point: readonly number[]): NFactorProblem =>
    problemOf(keys, source, caseAt(swept, axes, point).flow);
  const solving = <Result>(work: () => Result): Result =>
    context.solving(() => withMeshPlaces(work));
  const recordOf = (result: NFactorResult): NFactorRecord => {
    const curves = result.curves.map((curve) => ({
      ...curve,
      stations: curve.stations.map(stationRecord),
    }));
    return { ...result, warnings: [...notes, ...result.warnings], curves };
  };
  const header = { problem: keys.problem, scheme: accuracy.scheme.id, case: keys };
  if (axes.length > 0) {
    const solve = (
      point: readonly number[],
      onProgress: RunContext['onProgress'],
    ): NFactorRecord => {
      const problem = problemAt(point);
      return recordOf(solving(() => nFactors(problem, { ...options, onProgress })));
    };
    return { ...header, ...solveEach(axes, header.scheme, context.onProgress, solve) };
  }
  const problem = problemAt([]);
  const { waves, trace, finish } = solving(() => splitNFactors(problem, options));
  const curves = deferred({
    size: waves,
    tasks: () => tasksOf(waves, 1),
    solve: ({ first }) => [[first, solving(() => trace(first))]],
    assemble: (traces) => recordOf(solving(() => finish(traces as WaveTrace[]))),
  });
  return { ...header, ...curves, curves: [], envelope: [], neutralCurve: [], transition: null };
}
