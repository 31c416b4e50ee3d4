import {
  checkIncreasing,
  checkNumber,
  isNumerovError,
  NumerovError,
  type FlowPoint,
  type Interval,
  type Jet,
  type ParallelFlow,
} from '@numerov/core';
import { approximate, type Approximation } from '@numerov/mesh';
import { flowConditions, type BaseFlowOptions } from './conditions.js';
import { edgeWarnings } from './edge.js';
import { ONE, ZERO } from './shear-point.js';

/** A function of y. It returns its value, or `[value, first derivative, second derivative]`. */
export type ProfileFunction = ((y: number) => number) | ((y: number) => Jet);

export interface CustomFlowOptions extends Omit<BaseFlowOptions, 'wall'> {
  /** Default: a boundary layer, which is taken as uniform above its domain. */
  readonly geometry?: ParallelFlow['geometry'];
  readonly domain: Interval;
  readonly u: ProfileFunction;
  /** Cross flow. Default 0. */
  readonly w?: ProfileFunction;
  /** Over the reference temperature. Default 1. */
  readonly temperature?: ProfileFunction;
  /** Over the reference pressure. Default 1. */
  readonly pressure?: ProfileFunction;
}

const QUANTITIES = ['u', 'w', 'temperature', 'pressure'] as const;
type Quantity = (typeof QUANTITIES)[number];

function differentiable(options: CustomFlowOptions, name: Quantity, degree: number): Approximation {
  const profile = options[name];
  if (profile === undefined && name !== 'u')
    return { at: () => (name === 'w' ? ZERO : ONE), error: 0 };
  if (typeof profile !== 'function') {
    throw new NumerovError('invalid-input', 'is not a function', {
      place: name,
      cure: 'Give a function of y.',
    });
  }
  if (typeof profile(options.domain[0]) === 'object') {
    return { at: profile as (y: number) => Jet, error: 0 };
  }
  try {
    return approximate(profile as (y: number) => number, options.domain, degree);
  } catch (error) {
    throw isNumerovError(error) ? error.at(`${name}, ${error.place ?? ''}`) : error;
  }
}

function checkPoint(point: FlowPoint, y: number): FlowPoint {
  for (const name of QUANTITIES) {
    const [value, first, second] = point[name];
    const isPositive = name === 'temperature' || name === 'pressure';
    checkNumber(`${name} at y = ${y}`, value, isPositive ? { above: 0 } : {});
    checkNumber(`the derivatives of ${name} at y = ${y}`, first + second);
  }
  return point;
}

/**
 * A parallel flow from the user's own functions. Those that return no derivatives are
 * differentiated through piecewise Chebyshev interpolants, whose error enters every error estimate.
 */
export function customFlow(options: CustomFlowOptions): ParallelFlow {
  const { domain, geometry = 'boundary-layer' } = options;
  checkIncreasing('domain', domain);
  const conditions = flowConditions(options, options.temperature !== undefined);

  const build = (degree: number): ParallelFlow => {
    const fits = QUANTITIES.map((name) => differentiable(options, name, degree));
    const [u, w, temperature, pressure] = fits.map((fit) => fit.at);
    return {
      ...conditions,
      geometry,
      domain,
      accuracy: Math.max(...fits.map((fit) => fit.error)),
      at: (y) =>
        checkPoint({ u: u(y), w: w(y), temperature: temperature(y), pressure: pressure(y) }, y),
    };
  };
  const flow = build(16);
  return {
    ...flow,
    variants: flow.accuracy > 0 ? [build(13)] : [],
    warnings: edgeWarnings(flow, 1e-6),
  };
}
