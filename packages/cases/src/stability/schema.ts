import * as z from 'zod';
import {
  commonKeys,
  complexNumber,
  number,
  pair,
  parameter,
  POSITIVE,
  section,
} from '../fields.js';
import { flowSchema } from '../flow/schema.js';

export const stabilityMesh = z.looseObject({
  cells: number({ integer: true, min: 4 }).optional().describe('Left out, the mesh adapts.'),
  type: z
    .string()
    .optional()
    .describe("A mesh's id, with its options beside it. Left out, the scheme's own."),
});

const window = z.union([
  pair().describe('Short for {phaseSpeed: [from, to]}.'),
  section({
    phaseSpeed: pair().optional(),
    real: pair().optional().describe("The eigenvalue's real part, in place of phaseSpeed."),
    growth: pair().optional().describe('The growth rate over that real part.'),
  }),
]);

const givenValue = z.union([parameter({ min: 0 }), pair()]);

export const stabilityKeys = {
  ...commonKeys,
  flow: flowSchema,
  reynolds: parameter(POSITIVE).optional(),
  x: parameter(POSITIVE).optional().describe('In metres, in place of reynolds.'),
  frequency: parameter({ min: 0 }).optional().describe('In Hz, with x.'),
  reducedFrequency: parameter({ min: 0 }).optional().describe('omega over reynolds.'),
  omega: givenValue.optional().describe('The frequency, for spatial modes.'),
  alpha: givenValue.optional().describe('The wavenumber, for temporal modes.'),
  beta: parameter().default(0).describe('The spanwise wavenumber.'),
  spanwiseWavenumber: parameter().optional().describe('Per metre, in place of beta.'),
  azimuthalWavenumber: parameter()
    .optional()
    .describe('Wavelengths around the body, in place of beta.'),
  guess: complexNumber.optional().describe('Find only the mode nearest to this.'),
  window: window.optional().describe('Where to search.'),
  mesh: stabilityMesh.optional(),
  eigenfunctions: z.boolean().optional().describe('Default true, but false in a sweep.'),
  labels: z.boolean().default(true).describe('Name modes F and S.'),
};

export const stabilitySchema = section({ problem: z.literal('stability'), ...stabilityKeys });

export type StabilityCase = z.output<typeof stabilitySchema>;
