import * as z from 'zod';
import { commonKeys, number, POSITIVE, section } from '../fields.js';
import { flowSchema } from '../flow/schema.js';
import { severalValues } from '../several-values.js';
import { stabilityMesh } from '../stability/schema.js';

const extent = section({
  from: number(POSITIVE),
  to: number(POSITIVE),
  count: number({ integer: true, min: 8, max: 10_000 })
    .optional()
    .describe('Stations; 81 by default.'),
});

export const nFactorSchema = section({
  problem: z.literal('n-factor'),
  ...commonKeys,
  flow: flowSchema,
  reynolds: extent.optional(),
  reducedFrequency: severalValues({ min: 0 }).optional().describe('F = omega/R, with reynolds.'),
  betaOverReynolds: severalValues({}).optional(),
  x: extent.optional().describe('In metres. Default for a table: all its stations.'),
  frequency: severalValues({ min: 0 }).optional().describe('In Hz, with x.'),
  spanwiseWavenumber: severalValues({}).optional().describe('Per metre.'),
  azimuthalWavenumber: severalValues({}).optional().describe('Wavelengths around the body.'),
  criticalN: number(POSITIVE)
    .default(9)
    .describe('The N whose first place is reported as transition.'),
  mesh: stabilityMesh.optional(),
});

export type NFactorCase = z.output<typeof nFactorSchema>;
