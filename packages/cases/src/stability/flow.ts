import { flowConditions, MAX_MACH, type FlowOptions } from '@numerov/base-flow';
import {
  suggestName,
  withOptions,
  type ParallelFlow,
  type Registry,
  type Scheme,
} from '@numerov/core';
import { AIR_GAMMA, AIR_GAS_CONSTANT, AIR_PRANDTL, AIR_SUTHERLAND_CONSTANT } from '@numerov/gas';
import * as z from 'zod';
import { parameter, POSITIVE, section } from '../fields.js';
import { badKey, within } from '../places.js';
import type { AtPoint } from '../sweeps.js';

/** The short names of the built-in base-flow schemes. */
const FLOW_TYPES = new Map([
  ['flat-plate', 'similarity-flat-plate'],
  ['couette', 'couette-compressible'],
  ['poiseuille', 'poiseuille-compressible'],
]);

const viscosity = z.discriminatedUnion('law', [
  section({
    law: z.literal('sutherland'),
    constant: parameter({ min: 0 }).optional().describe('In K; 110.4 unless ratio is given.'),
    ratio: parameter({ min: 0 }).optional().describe('The constant over the edge temperature.'),
  }),
  section({ law: z.literal('power'), exponent: parameter({ min: 0, max: 1.5 }) }),
  section({ law: z.literal('constant') }),
]);

const wall = z.union([
  z.literal('adiabatic'),
  section({
    temperature: parameter(POSITIVE).optional().describe('In K.'),
    overEdge: parameter(POSITIVE).optional(),
    overAdiabatic: parameter(POSITIVE).optional(),
  }),
]);

export const flowSchema = section({
  type: z.string().describe('flat-plate, couette, poiseuille, or the id of a base-flow scheme.'),
  options: z.record(z.string(), z.unknown()).optional().describe("Those of a plugin's scheme."),
  mach: parameter({ min: 0, max: MAX_MACH }).describe('At the edge.'),
  gamma: parameter({ above: 1 }).default(AIR_GAMMA),
  prandtl: parameter(POSITIVE).default(AIR_PRANDTL),
  gasConstant: parameter(POSITIVE).default(AIR_GAS_CONSTANT).describe('In J/(kg K).'),
  stagnationTemperature: parameter(POSITIVE).optional().describe('In K.'),
  edgeTemperature: parameter(POSITIVE).optional().describe('In K.'),
  bulkViscosity: parameter({ min: 0 }).default(0).describe('Over the shear viscosity.'),
  viscosity: viscosity.default({ law: 'sutherland' }),
  wall: wall.optional(),
  thermalDisturbance: z.enum(['isothermal', 'adiabatic']).default('isothermal'),
});

export type FlowKeys = z.output<typeof flowSchema>;

/** Fills in the defaults that depend on other keys. */
export function withFlowDefaults(keys: FlowKeys): FlowKeys {
  const law = keys.viscosity;
  const isAir = law.law === 'sutherland' && law.ratio === undefined && law.constant === undefined;
  const hasAdiabaticDefault = keys.type === 'flat-plate' || keys.type === 'couette';
  return {
    ...keys,
    viscosity: isAir ? { ...law, constant: AIR_SUTHERLAND_CONSTANT } : law,
    ...(hasAdiabaticDefault && { wall: keys.wall ?? 'adiabatic' }),
  };
}

function flowScheme(
  { type, options = {} }: AtPoint<FlowKeys>,
  registry: Registry,
): Scheme<'base-flow'> {
  const id = FLOW_TYPES.get(type) ?? type;
  if (registry.has('base-flow', id)) {
    return within('flow.options', () => withOptions(registry.get('base-flow', id), options));
  }
  const builtIn = [...FLOW_TYPES.values()];
  const others = registry.list('base-flow').filter((scheme) => !builtIn.includes(scheme.id));
  const known = [...FLOW_TYPES.keys(), ...others.map((scheme) => scheme.id)];
  throw badKey('flow.type', `cannot be "${type}"`, suggestName(type, known));
}

/** Checks a flow's keys, and returns the work of computing it. */
export function prepareFlow(keys: AtPoint<FlowKeys>, registry: Registry): () => ParallelFlow {
  const scheme = flowScheme(keys, registry);
  const conditions = within('flow', () => flowConditions(keys as FlowOptions));
  return () => within('flow', () => scheme.solve(conditions, scheme.settings));
}
