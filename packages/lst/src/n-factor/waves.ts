// The two ways to state an N-factor study: in R and F on a similar flow, or in metres and hertz.
import {
  checkIncreasing,
  checkLength,
  checkNumber,
  NumerovError,
  type BoundaryLayer,
  type Interval,
  type ParallelFlow,
} from '@numerov/core';
import { problemAtStation } from '../dimensional.js';
import { checkProblem, MAX_REYNOLDS } from '../problem.js';
import type { Course } from './course.js';

type Values = number | readonly number[];

/** A flow that keeps its shape in lengths √(νₑx/Uₑ), as on a plate or a cone. */
export interface SimilarNFactorProblem {
  readonly flow: ParallelFlow;
  /** The range of R = √Reₓ. */
  readonly reynolds: Interval;
  /** F = ω/R. */
  readonly reducedFrequency: Values;
  /** β/R: a fixed physical span. Default 0. */
  readonly betaOverReynolds?: Values;
}

export interface PhysicalNFactorProblem {
  readonly layer: BoundaryLayer;
  /** In metres. Default: all of a tabulated layer. */
  readonly x?: Interval;
  /** In Hz. */
  readonly frequency: Values;
  /** Per metre. Default 0. */
  readonly spanwiseWavenumber?: Values;
  /** Wavelengths around a body of revolution, in place of `spanwiseWavenumber`. */
  readonly azimuthalWavenumber?: Values;
}

export type NFactorProblem = SimilarNFactorProblem | PhysicalNFactorProblem;

/** Which wave a curve is for. In metres and hertz, the scaled values are those of the first station. */
export interface WaveName {
  readonly reducedFrequency: number;
  readonly betaOverReynolds: number;
  readonly frequency?: number;
  readonly spanwiseWavenumber?: number;
  readonly azimuthalWavenumber?: number;
}

/** A place along the wall. `x` is there in a study in metres. */
export interface Place {
  readonly reynolds: number;
  readonly x?: number;
}

export interface Study {
  readonly stations: readonly number[];
  readonly waves: readonly { readonly name: WaveName; readonly course: Course }[];
  placeOf(position: number): Place;
}

const MOST_WAVES = 10_000;

function pairs(place: string, frequencies: Values, spans: Values): [number, number][] {
  const [first, second] = [[frequencies].flat(), [spans].flat()];
  const count = first.length * second.length;
  if (count === 0 || count > MOST_WAVES) {
    throw new NumerovError('limit-exceeded', `there are ${count} waves`, {
      place,
      cure: `Give 1 to ${MOST_WAVES}, counting each wavenumber.`,
    });
  }
  return second.flatMap((span) =>
    first.map((frequency): [number, number] => [checkNumber(place, frequency, { min: 0 }), span]),
  );
}

function checkRange(place: string, range: Interval): Interval {
  checkLength(place, range, 2);
  checkIncreasing(place, range);
  for (const end of range) checkNumber(place, end, { above: 0, max: MAX_REYNOLDS });
  return range;
}

function evenlySpaced([from, to]: Interval, count: number): number[] {
  return Array.from({ length: count }, (_, i) =>
    i === count - 1 ? to : from + ((to - from) * i) / (count - 1),
  );
}

function similarStudy(problem: SimilarNFactorProblem, count: number): Study {
  const { flow } = problem;
  const stations = evenlySpaced(checkRange('reynolds', problem.reynolds), count);
  const waves = pairs(
    'reducedFrequency',
    problem.reducedFrequency,
    problem.betaOverReynolds ?? 0,
  ).map(([reducedFrequency, betaOverReynolds]) => ({
    name: { reducedFrequency, betaOverReynolds },
    course: {
      stations,
      problemAt: (reynolds: number) => ({
        flow,
        reynolds,
        omega: reducedFrequency * reynolds,
        beta: betaOverReynolds * reynolds,
      }),
      // dx = 2√(νx/U) dR.
      gainFactor: () => 2,
    },
  }));
  return { stations, waves, placeOf: (reynolds) => ({ reynolds }) };
}

function physicalStudy(problem: PhysicalNFactorProblem, count: number): Study {
  const { layer, spanwiseWavenumber, azimuthalWavenumber } = problem;
  const [from, to] = checkRange('x', problem.x ?? layer.extent);
  // Equal steps in √x are nearly equal steps in R.
  const roots = evenlySpaced([Math.sqrt(from), Math.sqrt(to)], count);
  const stations = roots.map((root, i) => (i === 0 ? from : i === count - 1 ? to : root * root));
  if (spanwiseWavenumber !== undefined && azimuthalWavenumber !== undefined) {
    throw new NumerovError('invalid-input', 'is given beside spanwiseWavenumber', {
      place: 'azimuthalWavenumber',
      cure: 'Give only one of the two.',
    });
  }
  const gainFactor = (x: number): number => (layer.at(x).wallStretch * layer.at(x).reynolds) / x;
  const waves = pairs(
    'frequency',
    problem.frequency,
    azimuthalWavenumber ?? spanwiseWavenumber ?? 0,
  ).map(([frequency, span]) => {
    const wave =
      azimuthalWavenumber === undefined
        ? { frequency, spanwiseWavenumber: span }
        : { frequency, azimuthalWavenumber: span };
    const { omega, beta = 0, reynolds } = problemAtStation(layer.at(from), wave);
    return {
      name: {
        reducedFrequency: Number(omega) / reynolds,
        betaOverReynolds: beta / reynolds,
        ...wave,
      },
      course: {
        stations,
        gainFactor,
        problemAt: (x: number) => problemAtStation(layer.at(x), wave),
      },
    };
  });
  return { stations, waves, placeOf: (x) => ({ reynolds: layer.at(x).reynolds, x }) };
}

/** Past this wavenumber times the layer's thickness, there are no boundary-layer instabilities. */
const SHORTEST_WAVE = 2000;

export function studyOf(problem: NFactorProblem, count: number): Study {
  checkNumber('stations', count, { integer: true, min: 8, max: 10_000 });
  const study = 'layer' in problem ? physicalStudy(problem, count) : similarStudy(problem, count);
  for (const { course } of study.waves) {
    const last = course.problemAt(study.stations[count - 1]);
    const { domain, geometry } = last.flow;
    if (geometry === 'channel') {
      throw new NumerovError('invalid-input', 'is a channel, which does not develop', {
        place: 'flow',
        cure: 'Use a boundary layer.',
      });
    }
    const size = Math.hypot(Number(last.omega), last.beta ?? 0);
    if (!(size > 1e-9 && size * (domain[1] - domain[0]) < SHORTEST_WAVE)) {
      throw new NumerovError(
        'invalid-input',
        `makes a wave with |(omega, beta)| = ${size.toPrecision(3)} at the last station`,
        {
          place: 'layer' in problem ? 'frequency' : 'reducedFrequency',
          cure: 'Instabilities have omega of 0.001 to 1. F = omega/R is usually 1e-5 to 3e-4.',
        },
      );
    }
    checkProblem(last);
  }
  return study;
}
