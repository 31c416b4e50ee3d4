import { MAX_MACH } from '@numerov/base-flow/internal';
import { AIR_GAMMA, AIR_GAS_CONSTANT, AIR_PRANDTL, AIR_SUTHERLAND_CONSTANT } from '@numerov/gas';
import { DEFAULT_EDGE_OVER_THICKNESS } from '@numerov/shock-fitting/internal';
import * as z from 'zod';
import { dataFileKeys, number, parameter, POSITIVE, section } from '../fields.js';

export const viscosity = z.discriminatedUnion('law', [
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

const mach = parameter({ min: 0, max: MAX_MACH });

const gasKeys = {
  gamma: parameter({ above: 1 }).default(AIR_GAMMA),
  prandtl: parameter(POSITIVE).default(AIR_PRANDTL),
  gasConstant: parameter(POSITIVE).default(AIR_GAS_CONSTANT).describe('In J/(kg K).'),
  stagnationTemperature: parameter(POSITIVE).optional().describe('In K.'),
  edgeTemperature: parameter(POSITIVE).optional().describe('In K.'),
  bulkViscosity: parameter({ min: 0 }).default(0).describe('Over the shear viscosity.'),
  viscosity: viscosity.default({ law: 'sutherland' }),
  referenceViscosity: parameter(POSITIVE)
    .optional()
    .describe("In Pa s, at referenceTemperature. Air's by default."),
  referenceTemperature: parameter(POSITIVE).optional().describe('In K.'),
  thermalDisturbance: z.enum(['isothermal', 'adiabatic']).default('isothermal'),
};

const computedFlow = section({
  type: z
    .string()
    .refine((type) => type !== 'table' && type !== 'simulation')
    .describe('flat-plate, cone, couette, poiseuille, or the id of a base-flow scheme.'),
  options: z.record(z.string(), z.unknown()).optional().describe("Those of a plugin's scheme."),
  mach: mach.describe('At the edge; for a cone with a halfAngle, in the free stream.'),
  halfAngle: parameter(POSITIVE).optional().describe('Of a cone, in degrees.'),
  ...gasKeys,
  wall: wall.optional(),
  freestreamTemperature: parameter(POSITIVE).optional().describe('In K.'),
  unitReynolds: parameter(POSITIVE).optional().describe('Of the free stream, per metre.'),
  freestreamPressure: parameter(POSITIVE).optional().describe('In Pa.'),
  stagnationPressure: parameter(POSITIVE).optional().describe('In Pa.'),
});

const scale = number(POSITIVE).optional();

const tableFlow = section({
  type: z.literal('table'),
  ...dataFileKeys,
  file: dataFileKeys.file.optional(),
  grid: z.string().min(1).optional().describe('The grid of a Plot3D file.'),
  stations: z
    .array(section({ x: number(POSITIVE), file: dataFileKeys.file, zone: dataFileKeys.zone }))
    .min(1)
    .max(10_000)
    .optional()
    .describe('One file for each x, in place of file.'),
  scale: section({
    length: scale,
    velocity: scale,
    temperature: scale,
    density: scale,
    pressure: scale,
  })
    .optional()
    .describe('Factors that make a dimensionless file SI.'),
  edge: z
    .union([z.literal('auto'), parameter(POSITIVE)])
    .optional()
    .describe('A height above the wall. Default: the last row.'),
  geometry: z.enum(['boundary-layer', 'channel']).optional(),
  axisymmetric: z.boolean().optional().describe("A field's y is the distance from the axis."),
  mach: mach.optional().describe('With units: edge.'),
  edgePressure: parameter(POSITIVE)
    .optional()
    .describe('In Pa, for a table with neither pressure nor density.'),
  ...gasKeys,
});

const simulationKeys = {
  type: z.literal('simulation'),
  file: z.string().min(1).describe("A compressible case's output folder, or its result.json."),
  point: number({ integer: true, min: 1 }).optional().describe('Of a sweep, from 1.'),
};

const simulationFlow = section({
  ...simulationKeys,
  edge: section({ overThickness: parameter({ min: 1.2, max: 20 }) })
    .default({ overThickness: DEFAULT_EDGE_OVER_THICKNESS })
    .describe("Where the profiles end, over the boundary layer's thickness."),
  lengthUnit: number(POSITIVE).optional().describe("In m, if the simulation's case has none."),
  freestreamTemperature: number(POSITIVE).optional().describe('In K, likewise.'),
  freestreamPressure: number(POSITIVE).optional().describe("In Pa. Default: by air's viscosity."),
  thermalDisturbance: gasKeys.thermalDisturbance,
});

export const simulationData = section(simulationKeys);

export const flowSchema = z.union([tableFlow, simulationFlow, computedFlow]);

export type ComputedFlowKeys = z.output<typeof computedFlow>;
export type TableFlowKeys = z.output<typeof tableFlow>;
export type SimulationFlowKeys = z.output<typeof simulationFlow>;
export type SimulationDataKeys = z.output<typeof simulationData>;
export type FlowKeys = ComputedFlowKeys | TableFlowKeys | SimulationFlowKeys;

export function isSimulation(keys: FlowKeys): keys is SimulationFlowKeys {
  return keys.type === 'simulation';
}

/** Fills in the defaults that depend on other keys. */
export function withFlowDefaults(keys: FlowKeys): FlowKeys {
  if (isSimulation(keys)) return keys;
  const law = keys.viscosity;
  const isAir = law.law === 'sutherland' && law.ratio === undefined && law.constant === undefined;
  const hasAdiabaticDefault =
    ['flat-plate', 'cone', 'couette'].includes(keys.type) && !('wall' in keys);
  return {
    ...keys,
    viscosity: isAir ? { ...law, constant: AIR_SUTHERLAND_CONSTANT } : law,
    ...(hasAdiabaticDefault && { wall: 'adiabatic' }),
  };
}
