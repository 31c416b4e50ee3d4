import {
  checkNumber,
  worstStatus,
  type Complex,
  type Outcome,
  type ProgressOptions,
} from '@numerov/core';
import { withResource } from '@numerov/wasm';
import type { ModeLabel } from '../origin.js';
import { resolveAccuracy, type AccuracyOptions } from '../settings.js';
import { SolverCache } from '../solver-cache.js';
import type { Course } from './course.js';
import { CurveTracer, type TracedCurve } from './curve.js';
import { plainTrace, tracedCurve, type WaveTrace } from './trace.js';
import { studyOf, type NFactorProblem, type Place, type Study, type WaveName } from './waves.js';

export interface NFactorOptions extends AccuracyOptions, ProgressOptions {
  /** The places at which the envelope is given. Curves add more where they need them. Default 81. */
  readonly stations?: number;
  /** The N whose first place is reported as `transition`. Default 9. */
  readonly criticalN?: number;
}

export interface NFactorWork {
  readonly waves: number;
  readonly trace: (wave: number) => WaveTrace;
  /** Takes the trace of every wave, in order. */
  readonly finish: (traces: readonly WaveTrace[]) => NFactorResult;
}

export interface CurveStation extends Place {
  readonly omega: number;
  readonly beta: number;
  readonly alpha: Complex;
  readonly phaseSpeed: number;
  /** −Im α. */
  readonly growthRate: number;
  readonly n: number;
  /** Of α. */
  readonly errorEstimate: number | null;
}

/** One wave, in the mode that grows most. */
export interface NFactorCurve extends WaveName, Outcome {
  readonly label: ModeLabel | null;
  /** Where growth begins and ends, in order. */
  readonly neutralReynolds: readonly number[];
  readonly neutralX?: readonly number[];
  readonly maxN: number;
  /** Of `maxN`. Null with `estimateError: false`. */
  readonly errorEstimate: number | null;
  readonly stations: readonly CurveStation[];
}

/** The greatest N at one place. `curve` is the index of the curve that has it, or null if none has grown. */
export interface EnvelopePoint extends Place {
  readonly n: number;
  readonly curve: number | null;
}

export interface NeutralCurvePoint extends Place, WaveName {
  readonly omega: number;
  /** `lower` is where growth begins. */
  readonly branch: 'lower' | 'upper';
  readonly label: ModeLabel | null;
}

export interface NFactorResult extends Outcome {
  readonly curves: readonly NFactorCurve[];
  readonly envelope: readonly EnvelopePoint[];
  /** The neutral points of every mode that grows. */
  readonly neutralCurve: readonly NeutralCurvePoint[];
  /** Where the envelope first reaches `criticalN`, or null if it never does. */
  readonly transition: (EnvelopePoint & WaveName) | null;
}

function curveOf(
  study: Study,
  name: WaveName,
  course: Course,
  traced: TracedCurve,
  hasErrors: boolean,
): NFactorCurve {
  const { status, warnings, label, amplification } = traced;
  const places = traced.neutralPoints.map(({ position }) => study.placeOf(position));
  const peak = amplification?.peak() ?? { n: 0, error: 0 };
  const stations = traced.stations.map(({ position, alpha, errorEstimate }) => {
    const { omega, beta = 0 } = course.problemAt(position);
    const n = amplification?.at(position).n ?? 0;
    return {
      ...study.placeOf(position),
      omega: Number(omega),
      beta,
      alpha,
      phaseSpeed: Number(omega) / alpha.re,
      growthRate: -alpha.im,
      n,
      errorEstimate,
    };
  });
  return {
    ...name,
    status,
    warnings,
    label,
    neutralReynolds: places.map((place) => place.reynolds),
    ...(name.frequency !== undefined && { neutralX: places.map((place) => place.x ?? NaN) }),
    maxN: peak.n,
    errorEstimate: hasErrors ? peak.error : null,
    stations,
  };
}

function envelopeOf(study: Study, traces: readonly TracedCurve[]): EnvelopePoint[] {
  return study.stations.map((position) => {
    let best: Pick<EnvelopePoint, 'n' | 'curve'> = { n: 0, curve: null };
    for (const [curve, { amplification, stations }] of traces.entries()) {
      const isAlive = position <= (stations.at(-1)?.position ?? -Infinity);
      const n = isAlive ? (amplification?.at(position).n ?? 0) : 0;
      if (n > best.n) best = { n, curve };
    }
    return { ...study.placeOf(position), ...best };
  });
}

function transitionOf(
  study: Study,
  traces: readonly TracedCurve[],
  n: number,
): NFactorResult['transition'] {
  const arrivals = traces.map(({ amplification }) => amplification?.reaches(n) ?? Infinity);
  const position = Math.min(...arrivals);
  if (position === Infinity) return null;
  const curve = arrivals.indexOf(position);
  return { ...study.placeOf(position), n, curve, ...study.waves[curve].name };
}

function describeWave({
  reducedFrequency,
  betaOverReynolds,
  frequency,
  spanwiseWavenumber,
  azimuthalWavenumber,
}: WaveName): string {
  const span = spanwiseWavenumber ?? azimuthalWavenumber ?? betaOverReynolds;
  const pitch =
    frequency === undefined
      ? `F = ${reducedFrequency.toExponential(3)}`
      : `${Number(frequency.toPrecision(5))} Hz`;
  return span === 0 ? pitch : `${pitch}, wavenumber ${Number(span.toPrecision(4))}`;
}

/** Warnings that differ only in their numbers are given once, for the first wave or station that has one. */
function gathered(
  warnings: readonly { readonly text: string; readonly source?: string }[],
): string[] {
  const kinds = new Map<string, (typeof warnings)[number][]>();
  for (const warning of warnings) {
    const kind = warning.text.replace(/-?\d[\d.e+-]*/g, '');
    kinds.set(kind, [...(kinds.get(kind) ?? []), warning]);
  }
  return [...kinds.values()].map(([{ text, source }, ...rest]) =>
    source === undefined
      ? text
      : `${source}${rest.length > 0 ? ` (and ${rest.length} more)` : ''}: ${text}`,
  );
}

/** An envelope that rests on the lowest or highest frequency may be too low. */
function rangeWarnings(
  study: Study,
  { envelope, transition }: Pick<NFactorResult, 'envelope' | 'transition'>,
): string[] {
  const frequencies = study.waves.map(({ name }) => name.reducedFrequency);
  const { curve } = transition ?? envelope.reduce((a, b) => (b.n > a.n ? b : a));
  if (curve === null || new Set(frequencies).size < 3) return [];
  const side =
    frequencies[curve] === Math.min(...frequencies)
      ? 'lowest'
      : frequencies[curve] === Math.max(...frequencies)
        ? 'highest'
        : undefined;
  const what = transition ? 'reaches the critical N first' : 'grows most';
  return side
    ? [
        `The ${side} frequency ${what}, so the true envelope may be higher. Widen the range of frequencies.`,
      ]
    : [];
}

function resultOf(
  study: Study,
  traces: readonly TracedCurve[],
  criticalN: number,
  hasErrors: boolean,
): NFactorResult {
  const curves = study.waves.map(({ name, course }, i) =>
    curveOf(study, name, course, traces[i], hasErrors),
  );
  const neutralCurve = study.waves.flatMap(({ name, course }, i) => {
    const { neutralPoints, otherNeutralPoints, label } = traces[i];
    return [...neutralPoints.map((point) => ({ ...point, label })), ...otherNeutralPoints].map(
      (point) => ({
        ...study.placeOf(point.position),
        ...name,
        omega: Number(course.problemAt(point.position).omega),
        branch: point.branch,
        label: point.label,
      }),
    );
  });
  const summary = {
    envelope: envelopeOf(study, traces),
    transition: transitionOf(study, traces, criticalN),
  };
  const { course } = study.waves[0];
  const warnings = [
    ...gathered(
      study.stations
        .flatMap((position) => course.problemAt(position).flow.warnings ?? [])
        .map((text) => ({ text })),
    ),
    ...gathered(
      curves.flatMap((curve) =>
        curve.warnings.map((text) => ({ text, source: describeWave(curve) })),
      ),
    ),
    ...rangeWarnings(study, summary),
  ];
  return {
    status: worstStatus(curves.map((curve) => curve.status)),
    warnings,
    curves,
    neutralCurve,
    ...summary,
  };
}

/** The work of `nFactors`, wave by wave. A wave's trace does not depend on which others were traced before. */
export function splitNFactors(problem: NFactorProblem, options: NFactorOptions = {}): NFactorWork {
  const accuracy = resolveAccuracy(options);
  const criticalN = checkNumber('criticalN', options.criticalN ?? 9, { above: 0 });
  const study = studyOf(problem, options.stations ?? 81);
  const describe = (position: number): string =>
    'layer' in problem ? `x = ${position.toPrecision(4)} m` : `R = ${position.toFixed(1)}`;
  return {
    waves: study.waves.length,
    trace: (wave) =>
      withResource(new SolverCache(), (cache) =>
        plainTrace(() =>
          new CurveTracer(cache, study.waves[wave].course, accuracy, describe).trace(),
        ),
      ),
    finish: (traces) => resultOf(study, traces.map(tracedCurve), criticalN, accuracy.estimateError),
  };
}

/**
 * N-factor curves, their envelope and the neutral curve, with no guess. `tolerance` is on each eigenvalue.
 *
 * @example
 * nFactors({ flow, reynolds: [200, 1300], reducedFrequency: [1e-4, 1.5e-4, 2.2e-4] });
 * nFactors({ layer, x: [0.05, 1], frequency: [100e3, 150e3, 200e3] });
 */
export function nFactors(problem: NFactorProblem, options: NFactorOptions = {}): NFactorResult {
  const { waves, trace, finish } = splitNFactors(problem, options);
  const traces = Array.from({ length: waves }, (_, wave) => {
    options.signal?.throwIfAborted();
    const traced = trace(wave);
    options.onProgress?.(wave + 1, waves);
    return traced;
  });
  return finish(traces);
}
