import {
  complex,
  type BoundaryLayer,
  type Complex,
  type LayerStation,
  type ParallelFlow,
} from '@numerov/core';
import { problemAtStation, type ModeOptions, type StabilityProblem } from '@numerov/lst';
import { checkWave } from '@numerov/lst/internal';
import { loadFlow, type FlowSource } from '../flow/source.js';
import { badKey } from '../places.js';
import type { RunContext } from '../result.js';
import { axesOf, caseAt, combinations, type AtPoint, type Axis } from '../sweeps.js';
import type { StabilityCase } from './schema.js';

/** The keys that `stability` and `decomposition` share. */
export type ProblemKeys = Omit<StabilityCase, 'problem'>;

export type Point = readonly number[];

function toComplex(
  value: number | readonly [number, number] | undefined,
): number | Complex | undefined {
  return typeof value === 'object' ? complex(value[0], value[1]) : value;
}

/** Throws unless the keys state one wave in one way. */
function checkCombination(keys: ProblemKeys, isDimensional: boolean): void {
  const given = (names: readonly (keyof ProblemKeys)[]): string[] =>
    names.filter((name) => keys[name] !== undefined && (name !== 'beta' || keys.beta !== 0));
  for (const [first, ...others] of [
    given(['x', 'reynolds']),
    given(['frequency', 'reducedFrequency', 'alpha', 'omega']),
    given(['beta', 'spanwiseWavenumber', 'azimuthalWavenumber']),
  ]) {
    if (others.length > 0)
      throw badKey(others[0], `is given beside ${first}`, 'Give only one of the two.');
  }
  if (given(['frequency', 'reducedFrequency', 'alpha', 'omega']).length === 0) {
    throw badKey(
      'omega',
      'is missing',
      'Give omega or frequency for spatial modes, or alpha for temporal ones.',
    );
  }
  const physical = given(['frequency', 'spanwiseWavenumber', 'azimuthalWavenumber']).at(0);
  if (!isDimensional && physical !== undefined)
    throw badKey(physical, 'needs x', 'Give x in metres in place of reynolds.');
  if (!isDimensional && keys.reynolds === undefined)
    throw badKey('reynolds', 'is missing', 'Give it, or x in metres.');
}

function scaledWave(keys: AtPoint<ProblemKeys>, reynolds: number): Omit<StabilityProblem, 'flow'> {
  const { beta, omega, alpha, reducedFrequency } = keys;
  return {
    reynolds,
    beta,
    alpha: toComplex(alpha),
    omega: reducedFrequency === undefined ? toComplex(omega) : reducedFrequency * reynolds,
  };
}

/** The problems of a case. The flow is computed again only when one of its own keys has changed. */
export class Problems {
  readonly axes: readonly Axis[];
  private readonly isDimensional: boolean;
  private latest:
    { readonly key: string; readonly built: ParallelFlow | BoundaryLayer } | undefined;

  private constructor(
    private readonly keys: ProblemKeys,
    readonly source: FlowSource,
    private readonly context: RunContext,
  ) {
    this.axes = axesOf(keys);
    this.isDimensional =
      keys.x !== undefined || (source.isDimensional && keys.reynolds === undefined);
  }

  /** Refuses bad input anywhere in the sweep before any of it is solved. */
  static async load(keys: ProblemKeys, context: RunContext): Promise<Problems> {
    const problems = new Problems(keys, await loadFlow(keys.flow, keys.x, context), context);
    checkCombination(keys, problems.isDimensional);
    const ends = problems.axes.map(({ name, values }) => {
      const sorted = Float64Array.from(values).sort();
      return { name, values: [sorted[0], sorted[sorted.length - 1]] };
    });
    for (const corner of combinations(ends)) {
      const atCorner = caseAt(keys, problems.axes, corner);
      problems.source.check(atCorner.flow);
      checkWave(
        atCorner.reynolds === undefined
          ? problems.at(corner)
          : scaledWave(atCorner, atCorner.reynolds),
      );
    }
    return problems;
  }

  at(point: Point): StabilityProblem {
    const keys = caseAt(this.keys, this.axes, point);
    const station = this.stationAt(point);
    if (station === undefined)
      return {
        flow: this.built(point),
        ...scaledWave(keys, keys.reynolds ?? NaN),
      } as StabilityProblem;
    const physical = problemAtStation(station, { ...keys, frequency: keys.frequency ?? 0 });
    const beta = keys.beta === 0 ? physical.beta : keys.beta;
    return {
      ...physical,
      ...(keys.frequency === undefined && scaledWave(keys, station.reynolds)),
      beta,
    } as StabilityProblem;
  }

  stationAt(point: Point): LayerStation | undefined {
    if (!this.isDimensional) return undefined;
    const layer = this.built(point) as BoundaryLayer;
    const [first, last] = layer.extent;
    const x = caseAt(this.keys, this.axes, point).x ?? (first === last ? first : undefined);
    if (x === undefined)
      throw badKey('x', 'is missing', `Give a station from ${first} to ${last} m.`);
    return this.context.preparing(() => layer.at(x));
  }

  modeOptions(): ModeOptions {
    const { guess, window, eigenfunctions, labels } = this.keys;
    return {
      guess: toComplex(guess),
      window: Array.isArray(window) ? { phaseSpeed: window } : window,
      eigenfunctions,
      labels,
    };
  }

  private built(point: Point): ParallelFlow | BoundaryLayer {
    const key = point.filter((_, index) => this.axes[index].name.startsWith('flow.')).join();
    if (this.latest?.key !== key) {
      const { flow } = caseAt(this.keys, this.axes, point);
      const built = this.context.preparing(() =>
        this.isDimensional ? this.source.layer(flow) : this.source.flow(flow),
      );
      this.latest = { key, built };
    }
    return this.latest.built;
  }
}
