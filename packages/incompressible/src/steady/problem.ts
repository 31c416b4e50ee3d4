import {
  checkIncreasing,
  checkLength,
  checkNumber,
  NumerovError,
  suggestName,
  type Interval,
} from '@numerov/core';

export type PlaneField = number | ((x: number, y: number) => number);
export type PlaneVector =
  readonly [number, number] | ((x: number, y: number) => readonly [number, number]);

export interface FlowSide {
  /** The fluid's velocity there. Default: at rest. `slip` is a wall without shear, or a line of symmetry. */
  readonly velocity?: PlaneVector | 'slip';
  /** If given, it takes the place of the velocity along the side as a condition. */
  readonly vorticity?: PlaneField;
  /** Its value, or its derivative along the axis across the side. Default: insulated. */
  readonly temperature?: PlaneField | { readonly slope: PlaneField };
}

export const FLOW_SIDES = ['left', 'right', 'bottom', 'top'] as const;

/**
 * Steady flow in a rectangle, at unit density: u·∇u = −∇p + viscosity·∇²u + force + buoyancy·T·ŷ, and
 * u·∇T = diffusivity·∇²T + heating.
 */
export interface FlowProblem {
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
export interface MappedFlowProblem extends FlowProblem {
  readonly metric?: (x: number, y: number) => number;
}

export function fieldAt(field: PlaneField, x: number, y: number): number {
  return typeof field === 'number' ? field : field(x, y);
}

export function vectorAt(vector: PlaneVector, x: number, y: number): readonly [number, number] {
  return typeof vector === 'function' ? vector(x, y) : vector;
}

export function sideOf({ sides = {} }: FlowProblem, side: number): FlowSide {
  return { ...sides.all, ...sides[FLOW_SIDES[side]] };
}

function checkKeys(place: string, given: object, known: readonly string[]): void {
  const stray = Object.keys(given).find((key) => !known.includes(key));
  if (stray === undefined) return;
  throw new NumerovError('invalid-input', 'is not a known key', {
    place: `${place}.${stray}`,
    cure: suggestName(stray, known),
  });
}

export function checkProblem(problem: FlowProblem): void {
  const { domain, viscosity, sides = {}, heat } = problem;
  checkLength('domain', domain, 2);
  for (const interval of domain) checkIncreasing('domain', interval);
  checkNumber('viscosity', viscosity, { above: 0 });
  checkKeys('sides', sides, [...FLOW_SIDES, 'all']);
  for (const [name, side] of Object.entries(sides))
    checkKeys(`sides.${name}`, side, ['velocity', 'vorticity', 'temperature']);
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
