import {
  complex,
  isNumericalFailure,
  worstStatus,
  type Complex,
  type ParallelFlow,
} from '@numerov/core';
import {
  checkWave,
  findModes,
  sweepModes,
  type ModeOptions,
  type ModesResult,
  type StabilityProblem,
} from '@numerov/lst';
import { sweepWarnings, type RunContext, type Solved, type SweepPoint } from '../result.js';
import { choiceOf } from '../schemes.js';
import { axesOf, caseAt, combinations, parametersAt, type AtPoint, type Axis } from '../sweeps.js';
import { accuracyOptions, withMeshPlaces } from './accuracy.js';
import { prepareFlow, withFlowDefaults } from './flow.js';
import { modesRecord, type ModesRecord } from './records.js';
import type { StabilityCase } from './schema.js';

export type StabilityResult = Solved<'stability', StabilityCase> &
  (ModesRecord | { readonly points: readonly SweepPoint<ModesRecord>[] });

type Point = readonly number[];

function toComplex(
  value: number | readonly [number, number] | undefined,
): number | Complex | undefined {
  return typeof value === 'object' ? complex(value[0], value[1]) : value;
}

function waveKeys({
  reynolds,
  beta,
  omega,
  alpha,
}: AtPoint<StabilityCase>): Omit<StabilityProblem, 'flow'> {
  return { reynolds, beta, omega: toComplex(omega), alpha: toComplex(alpha) };
}

/** The problems of a case. The flow is computed again only when one of its own keys has changed. */
class Problems {
  private latest: { readonly key: string; readonly flow: ParallelFlow } | undefined;
  private readonly flowAxes: number;

  constructor(
    private readonly keys: StabilityCase,
    readonly axes: readonly Axis[],
    private readonly context: RunContext,
  ) {
    // The flow's keys come first in the schema, and so among the axes.
    this.flowAxes = axes.filter((axis) => axis.name.startsWith('flow.')).length;
  }

  /** Refuses bad input anywhere in the sweep before any of it is solved. */
  check(): void {
    const ends = this.axes.map(({ name, values }) => {
      const sorted = Float64Array.from(values).sort();
      return { name, values: [sorted[0], sorted[sorted.length - 1]] };
    });
    for (const corner of combinations(ends)) {
      const keys = caseAt(this.keys, this.axes, corner);
      prepareFlow(keys.flow, this.context.registry);
      checkWave(waveKeys(keys));
    }
  }

  at(point: Point): StabilityProblem {
    const keys = caseAt(this.keys, this.axes, point);
    const key = point.slice(0, this.flowAxes).join();
    if (this.latest?.key !== key) {
      this.latest = {
        key,
        flow: this.context.preparing(prepareFlow(keys.flow, this.context.registry)),
      };
    }
    return { flow: this.latest.flow, ...waveKeys(keys) } as StabilityProblem;
  }
}

function solveOne(problems: Problems, options: ModeOptions): ModesResult {
  try {
    return findModes(problems.at([]), options);
  } catch (error) {
    if (!isNumericalFailure(error)) throw error;
    return { status: 'failed', warnings: [error.message], modes: [], window: null };
  }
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
      const parameters = parametersAt(axes, [...row, inner[points.length % inner.length]]);
      const warnings = result.warnings.concat(notes);
      points.push({ parameters, status: result.status, scheme, warnings, ...modesRecord(result) });
      options.onProgress?.(points.length, rows.length * inner.length);
    }
  }
  return points;
}

export function solveStability(given: StabilityCase, context: RunContext): StabilityResult {
  const axes = axesOf(given);
  const accuracy = accuracyOptions(given, context.registry);
  const keys = {
    ...given,
    flow: withFlowDefaults(given.flow),
    scheme: choiceOf(accuracy.scheme),
    eigenfunctions: given.eigenfunctions ?? axes.length === 0,
  };
  const problems = new Problems(keys, axes, context);
  problems.check();
  const options: ModeOptions = {
    ...accuracy,
    guess: toComplex(keys.guess),
    window: Array.isArray(keys.window) ? { phaseSpeed: keys.window } : keys.window,
    eigenfunctions: keys.eigenfunctions,
    labels: keys.labels,
    onProgress: context.onProgress,
  };
  const { problem } = keys;
  const scheme = accuracy.scheme.id;
  if (axes.length === 0) {
    const result = context.solving(() => withMeshPlaces(() => solveOne(problems, options)));
    return {
      problem,
      status: result.status,
      scheme,
      warnings: result.warnings,
      case: keys,
      ...modesRecord(result),
    };
  }
  const points = context.solving(() => withMeshPlaces(() => solveSweep(problems, options, scheme)));
  const status = worstStatus(points.map((point) => point.status));
  return { problem, status, scheme, warnings: sweepWarnings(points), case: keys, points };
}
