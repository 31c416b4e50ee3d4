import { MAX_FLOW_STEPS } from '@numerov/compressible/internal';
import { AIR_GAMMA, AIR_GAS_CONSTANT, AIR_PRANDTL } from '@numerov/gas';
import { LEAST_SHOCK_CELLS, MAX_SHOCK_MACH } from '@numerov/shock-fitting/internal';
import * as z from 'zod';
import { commonKeys, number, pair, parameter, POSITIVE, schemeChoice, section } from '../fields.js';
import { viscosity } from '../flow/schema.js';
import { severalValues } from '../several-values.js';
import { roughnessKeys } from './roughness-keys.js';

const MOST_FORCINGS = 100;
const MOST_PROBES = 200;
const MOST_ZONES = 200;
const MOST_RECORDED = 1000;
const CELLS = { integer: true, min: LEAST_SHOCK_CELLS };

const radius = parameter(POSITIVE).default(1).describe('Of the nose.');
const axisymmetric = z.boolean().default(false);

const roundKeys = {
  radius,
  angle: number().optional().describe('Where the grid ends, in degrees from the nose.'),
};

const bluntedKeys = {
  radius,
  halfAngle: parameter().describe('In degrees.'),
  length: number(POSITIVE).describe('Along the surface, from the nose.'),
};

const body = z.discriminatedUnion('type', [
  section({ type: z.literal('cylinder'), ...roundKeys }),
  section({ type: z.literal('sphere'), ...roundKeys }),
  section({ type: z.literal('blunt-wedge'), ...bluntedKeys }),
  section({ type: z.literal('sphere-cone'), ...bluntedKeys }),
  section({
    type: z.literal('parabola'),
    radius,
    to: number(POSITIVE).describe('The last x, from the nose.'),
    axisymmetric,
  }),
  section({
    type: z.literal('flat-plate'),
    from: number(POSITIVE).describe('The first distance from the tip.'),
    to: number(POSITIVE),
  }),
  section({
    type: z.literal('curve'),
    x: z.string().describe('A formula in s, which is 0 at the nose.'),
    y: z.string(),
    to: number(POSITIVE).describe('The last s.'),
    axisymmetric,
  }),
]);

const freestream = section({
  mach: parameter({ above: 1, max: MAX_SHOCK_MACH }),
  gamma: parameter({ above: 1, max: 3 }).default(AIR_GAMMA),
  reynolds: parameter(POSITIVE).optional().describe("For each of the body's units of length."),
  temperature: parameter(POSITIVE).optional().describe('In K.'),
  stagnationTemperature: parameter(POSITIVE).optional().describe('In K.'),
  prandtl: parameter(POSITIVE).default(AIR_PRANDTL),
  viscosity: viscosity.default({ law: 'sutherland' }),
  bulkViscosity: parameter({ min: 0 }).default(0).describe('Over the shear viscosity.'),
  gasConstant: parameter(POSITIVE).default(AIR_GAS_CONSTANT).describe('In J/(kg K).'),
});

const wall = z.union([
  z.literal('adiabatic'),
  section({
    temperature: parameter(POSITIVE).optional().describe('In K.'),
    overFreestream: parameter(POSITIVE).optional(),
  }),
]);

const signalKeys = {
  amplitude: number(POSITIVE),
  omega: number(POSITIVE).optional().describe('In units of the free stream and the length.'),
  frequency: number(POSITIVE).optional().describe('In Hz. It needs lengthUnit.'),
  pulse: number(POSITIVE).optional().describe('The time in which a Gaussian falls by e.'),
  ramp: number(POSITIVE).optional().describe('The periods in which a wave rises. Default 2.'),
};

const forcing = z.discriminatedUnion('type', [
  section({
    type: z.enum(['fast-acoustic', 'slow-acoustic', 'entropy', 'vorticity']),
    ...signalKeys,
    wavenumber: number(POSITIVE).optional(),
    angle: number().default(0).describe("From the stream to the wave's normal, in degrees."),
  }),
  section({ type: z.literal('blowing-suction'), ...signalKeys, from: number(), to: number() }),
]);

const meshKeys = {
  cells: z.union([number(CELLS), pair(CELLS)]).describe('[along, across], or one for both.'),
  type: z.enum(['graded', 'uniform']).optional().describe('Of the stations.'),
  wallSpacing: number(POSITIVE).optional().describe('The first cell over the mean one.'),
  clustering: number().optional().describe('The share of the stations that a roughness draws in.'),
};

const zone = section({
  from: number().optional().describe('Along the surface, inside the zone before.'),
  to: number().optional(),
  ...meshKeys,
  end: number(POSITIVE).optional().describe('When a pulse has left it. Default: time.end.'),
  step: number(POSITIVE).optional(),
});

const record = section({
  along: severalValues(POSITIVE, MOST_RECORDED).describe('Distances along the surface.'),
  omega: severalValues(POSITIVE, MOST_RECORDED).optional().describe("Default: a sine's own."),
  frequency: severalValues(POSITIVE, MOST_RECORDED)
    .optional()
    .describe('In Hz, in place of omega.'),
});

export const compressibleSchema = section({
  problem: z.literal('compressible'),
  ...commonKeys,
  tolerance: number(POSITIVE)
    .optional()
    .describe('On the largest absolute error at the wall and probes.'),
  schemeAlong: schemeChoice.optional().describe('Another scheme along the body.'),
  body,
  roughness: roughnessKeys.optional().describe('A solid on the surface, which cuts the grid.'),
  lengthUnit: number(POSITIVE).optional().describe('In m.'),
  freestream,
  viscous: z.boolean().optional().describe('Default: whether there is a Reynolds number.'),
  wall: wall.optional(),
  shock: z.enum(['fitted']).default('fitted'),
  mesh: section({ ...meshKeys, cells: meshKeys.cells.optional() }).optional(),
  steady: section({
    tolerance: number({ min: 1e-11, max: 1e-3 }).optional(),
    cfl: number({ above: 0, max: 10 }).optional(),
    implicit: z.boolean().optional(),
    maxSteps: number({ integer: true, min: 1, max: MAX_FLOW_STEPS }).optional(),
  }).optional(),
  forcing: z.union([forcing, z.array(forcing).min(1).max(MOST_FORCINGS)]).optional(),
  time: section({
    end: number(POSITIVE),
    step: number(POSITIVE).optional(),
    integrator: schemeChoice.default('ssp-rk3'),
  }).optional(),
  zones: z
    .array(zone)
    .min(1)
    .max(MOST_ZONES)
    .optional()
    .describe('The meshes of a forced run, in order.'),
  record: record.optional().describe('Fourier amplitudes, for a decomposition.'),
  probes: z
    .array(
      section({
        along: number().describe('The distance along the surface.'),
        across: number().default(0).describe('0 at the wall, and 1 at the shock.'),
      }),
    )
    .max(MOST_PROBES)
    .optional(),
});

export type CompressibleCase = z.output<typeof compressibleSchema>;
