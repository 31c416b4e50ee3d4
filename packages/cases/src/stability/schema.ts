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
import { flowSchema } from './flow.js';

const mesh = z.looseObject({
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

export const stabilitySchema = section({
  problem: z.literal('stability'),
  ...commonKeys,
  flow: flowSchema,
  reynolds: parameter(POSITIVE),
  omega: givenValue.optional().describe('The frequency, for spatial modes.'),
  alpha: givenValue.optional().describe('The wavenumber, for temporal modes.'),
  beta: parameter().default(0).describe('The spanwise wavenumber.'),
  guess: complexNumber.optional().describe('Find only the mode nearest to this.'),
  window: window.optional().describe('Where to search.'),
  mesh: mesh.optional(),
  eigenfunctions: z.boolean().optional().describe('Default true, but false in a sweep.'),
  labels: z.boolean().default(true).describe('Name modes F and S.'),
});

export type StabilityCase = z.output<typeof stabilitySchema>;
