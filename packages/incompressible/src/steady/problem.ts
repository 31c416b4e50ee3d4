import {
  checkIncreasing,
  checkLength,
  checkNumber,
  NumerovError,
  type Interval,
} from '@numerov/core';
import { suggestName } from '@numerov/core/internal';

export type PlaneField = number | ((x: number, y: number) => number);
export type PlaneVector =
  readonly [number, number] | ((x: number, y: number) => readonly [number, number]);

export interface FlowSide {
  /** The fluid's velocity there. Default: at rest. `slip` is a wall without shear, or a line of symmetry. */
  readonly velocity?: PlaneVector | 'slip';
  /** It takes the place of the velocity along the side as a condition. A `velocity` beside it must be the flow's own. */
  readonly vorticity?: PlaneField;
  /** Its value, or its derivative along the axis across the side. Default: insulated. */
  readonly temperature?: PlaneField | { readonly slope: PlaneField };
}

export const FLOW_SIDES = ['left', 'right', 'bottom', 'top'] as const;

/**
 * Steady flow in a rectangle, at unit density: u·∇u = −∇p + viscosity·∇²u + force + buoyancy·T·ŷ, and
 * u·∇T = diffusivity·∇²T + heating.
 */
export interface IncompressibleProblem {
  readonly domain: readonly [Interval, Interval];
  readonly viscosity: number;
  /** By default, insulated walls at rest. What flows in must flow out. */
  readonly sides?: Readonly<Partial<Record<(typeof FLOW_SIDES)[number] | 'all', FlowSide>>>;
  readonly force?: PlaneVector;
  /** Without it, there is no temperature. */
  readonly heat?: {
    readonly diffusivity: number;
    readonly buoyancy?: number;
    readonly heating?: PlaneField;
  };
}

/** A flow in the plane of a conformal map, whose areas are `metric` times those of x and y. */
export interface MappedFlowProblem extends IncompressibleProblem {
  readonly metric?: (x: number, y: number) => number;
}

export function fieldAt(field: PlaneField, x: number, y: number): number {
  return typeof field === 'number' ? field : field(x, y);
}

export function vectorAt(vector: PlaneVector, x: number, y: number): readonly [number, number] {
  return typeof vector === 'function' ? vector(x, y) : vector;
}

export function sideOf({ sides = {} }: IncompressibleProblem, side: number): FlowSide {
  return { ...sides.all, ...sides[FLOW_SIDES[side]] };
}

export function checkKeys(place: string, given: object, known: readonly string[]): void {
  const stray = Object.keys(given).find((key) => !known.includes(key));
  if (stray === undefined) return;
  throw new NumerovError('invalid-input', 'is not a known key', {
    place: place === '' ? stray : `${place}.${stray}`,
    cure: suggestName(stray, known),
  });
}

function checkShape(place: string, isValid: boolean, cure: string): void {
  if (!isValid)
    throw new NumerovError('invalid-input', 'is not of a kind that it can be', { place, cure });
}

const isField = (value: unknown): boolean =>
  value === undefined || typeof value === 'function' || Number.isFinite(value);
const isVector = (value: unknown): boolean =>
  value === undefined ||
  typeof value === 'function' ||
  (Array.isArray(value) && value.length === 2 && value.every(Number.isFinite));

function checkSide(place: string, side: FlowSide): void {
  const { velocity, vorticity, temperature } = side;
  checkKeys(place, side, ['velocity', 'vorticity', 'temperature']);
  checkShape(
    `${place}.velocity`,
    velocity === 'slip' || isVector(velocity),
    "Give [u, v], a function that returns that, or 'slip'.",
  );
  checkShape(`${place}.vorticity`, isField(vorticity), 'Give a number or a function.');
  const given: unknown =
    typeof temperature === 'object'
      ? Object.values(temperature).length === 1 && 'slope' in temperature && temperature.slope
      : temperature;
  checkShape(
    `${place}.temperature`,
    isField(given),
    'Give a number or a function, or { slope } with one.',
  );
}

export function checkProblem(problem: IncompressibleProblem): void {
  checkKeys('', problem, ['domain', 'viscosity', 'sides', 'force', 'heat', 'metric']);
  checkShape('force', isVector(problem.force), 'Give [x, y], or a function that returns that.');
  checkShape('heat.heating', isField(problem.heat?.heating), 'Give a number or a function.');
  const { domain, viscosity, sides = {}, heat } = problem;
  checkLength('domain', domain, 2);
  for (const interval of domain) checkIncreasing('domain', interval);
  checkNumber('viscosity', viscosity, { above: 0 });
  checkKeys('sides', sides, [...FLOW_SIDES, 'all']);
  for (const [name, side] of Object.entries(sides)) checkSide(`sides.${name}`, side);
  const temperatures = FLOW_SIDES.flatMap((_, side) => sideOf(problem, side).temperature ?? []);
  if (heat === undefined) {
    if (temperatures.length === 0) return;
    throw new NumerovError('invalid-input', 'is missing', {
      place: 'heat',
      cure: 'A side has a temperature, so give heat: { diffusivity }.',
    });
  }
  checkKeys('heat', heat, ['diffusivity', 'buoyancy', 'heating']);
  checkNumber('heat.diffusivity', heat.diffusivity, { above: 0 });
  checkNumber('heat.buoyancy', heat.buoyancy ?? 0);
  if (temperatures.some((temperature) => typeof temperature !== 'object')) return;
  throw new NumerovError('invalid-input', 'fix no temperature', {
    place: 'sides',
    cure: 'Give its value on one of them.',
  });
}
