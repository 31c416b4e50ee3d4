import {
  checkIncreasing,
  checkLength,
  checkNumber,
  NumerovError,
  type Complex,
  type Interval,
} from '@numerov/core';
import { surveyOf } from './flow-survey.js';
import {
  eigenvalueOf,
  givenValue,
  growthRate,
  isSpatial,
  waveScale,
  type StabilityProblem,
} from './problem.js';

/** Where to look for modes. Give `phaseSpeed` or `real`, or neither. */
export interface WindowOptions {
  /** Re ω/Re α. Default 0.1 to 2; wider in a channel, to take in its acoustic modes. */
  readonly phaseSpeed?: Interval;
  /** The real part of the eigenvalue. A stationary wave has no phase speed, and needs this. */
  readonly real?: Interval;
  /** The growth rate over the real part of the eigenvalue; negative for damped modes. */
  readonly growth?: Interval;
}

/** The region that was searched. */
export interface SearchWindow {
  /** Null for a wave with ω = 0 or α = 0. */
  readonly phaseSpeed: Interval | null;
  readonly real: Interval;
  readonly growth: Interval;
}

const PHASE_SPEEDS: Interval = [0.1, 2];
/** Spatial roots that seem to grow much faster than this are waves that decay upstream. */
const SPATIAL_GROWTH: Interval = [-0.2, 0.25];
const TEMPORAL_GROWTH: Interval = [-0.2, 1];
/** The search goes this deep if the default window holds no mode. */
export const DEEP_DAMPING = -0.8;

function checkInterval(place: string, interval: Interval): Interval {
  checkLength(place, interval, 2);
  checkIncreasing(place, interval);
  for (const end of interval) checkNumber(place, end, { min: -1e6, max: 1e6 });
  return interval;
}

/** In a channel: every speed of the flow, and sound of up to one wavelength across the gap. */
function defaultPhaseSpeeds(problem: StabilityProblem): Interval {
  const { flow, beta = 0 } = problem;
  if (flow.geometry === 'boundary-layer') return PHASE_SPEEDS;
  const { speedRange, soundSpeed } = surveyOf(flow);
  const [slowest, fastest] = speedRange;
  const sound = flow.mach > 0 ? soundSpeed : 0;
  if (isSpatial(problem)) {
    return [PHASE_SPEEDS[0], Math.min(1e6, Math.max(PHASE_SPEEDS[1], 4 * sound + fastest))];
  }
  const alpha = givenValue(problem).re;
  const across = (2 * Math.PI) / (flow.domain[1] - flow.domain[0]);
  const reach = Math.min(1e5, (sound * Math.hypot(alpha, beta, across)) / alpha);
  return [Math.min(0, slowest - reach), Math.max(PHASE_SPEEDS[1], fastest + reach)];
}

export function resolveWindow(
  problem: StabilityProblem,
  options: WindowOptions = {},
): SearchWindow {
  const spatial = isSpatial(problem);
  const given = givenValue(problem).re;
  const growth = checkInterval(
    'window.growth',
    options.growth ?? (spatial ? SPATIAL_GROWTH : TEMPORAL_GROWTH),
  );
  if (options.real !== undefined && options.phaseSpeed !== undefined) {
    throw new NumerovError('invalid-input', 'is given beside phaseSpeed', {
      place: 'window.real',
      cure: 'Give only one of the two.',
    });
  }
  if (options.real !== undefined) {
    const real = checkInterval('window.real', options.real);
    if (given === 0 || (spatial && real[0] <= 0)) return { phaseSpeed: null, real, growth };
    const phaseSpeed: Interval = spatial
      ? [given / real[1], given / real[0]]
      : [real[0] / given, real[1] / given];
    return { phaseSpeed, real, growth };
  }
  if (given === 0) {
    if (options.phaseSpeed !== undefined) {
      throw new NumerovError('invalid-input', 'means nothing where omega or alpha is zero', {
        place: 'window.phaseSpeed',
        cure: 'Give window.real, the range of the real part of the eigenvalue.',
      });
    }
    const reach = 2 * Math.abs(problem.beta ?? 0);
    return { phaseSpeed: null, real: [-reach, reach], growth };
  }
  const phaseSpeed = checkInterval(
    'window.phaseSpeed',
    options.phaseSpeed ?? defaultPhaseSpeeds(problem),
  );
  if (!spatial) return { phaseSpeed, real: [given * phaseSpeed[0], given * phaseSpeed[1]], growth };
  checkNumber('window.phaseSpeed', phaseSpeed[0], { min: 1e-4 });
  return { phaseSpeed, real: [given / phaseSpeed[1], given / phaseSpeed[0]], growth };
}

/**
 * What `growth` is relative to: the real part of the eigenvalue. In a window where that passes through
 * zero, it is the size of the wave vector.
 */
export function growthScale(
  problem: StabilityProblem,
  window: Pick<SearchWindow, 'real'>,
  real: number,
): number {
  if (window.real[0] > 0) return Math.abs(real);
  return (
    Math.hypot(isSpatial(problem) ? real : givenValue(problem).re, problem.beta ?? 0) ||
    waveScale(problem)
  );
}

/** The eigenvalue with this real part and relative growth rate. */
export function windowPoint(
  problem: StabilityProblem,
  window: SearchWindow,
  real: number,
  growth: number,
): Complex {
  return eigenvalueOf(problem, real, growth * growthScale(problem, window, real));
}

/** Whether an eigenvalue lies in the window, widened by `margin` times its growth scale. */
export function isInWindow(
  problem: StabilityProblem,
  window: SearchWindow,
  eigenvalue: Complex,
  margin = 0,
): boolean {
  const scale = growthScale(problem, window, eigenvalue.re);
  const growth = growthRate(problem, eigenvalue) / scale;
  return (
    eigenvalue.re >= window.real[0] - margin * scale &&
    eigenvalue.re <= window.real[1] + margin * scale &&
    growth >= window.growth[0] - margin &&
    growth <= window.growth[1] + margin
  );
}
