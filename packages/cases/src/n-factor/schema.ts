import type { NumberRange } from '@numerov/core';
import * as z from 'zod';
import { commonKeys, number, POSITIVE, section } from '../fields.js';
import { flowSchema } from '../flow/schema.js';
import { stabilityMesh } from '../stability/schema.js';
import { sweepValues } from '../sweeps.js';

const MOST_WAVES = 10_000;

export type WaveValues =
  | number
  | number[]
  | { values: number[] }
  | { from: number; to: number; count: number; spacing?: 'linear' | 'log' };

/** One value or several. Several give more curves, not a sweep. */
function waveValues(range: NumberRange): z.ZodType<WaveValues> {
  const list = z.array(number(range)).min(1).max(MOST_WAVES);
  const count = number({ integer: true, min: 1, max: MOST_WAVES }).default(20);
  const spaced = section({
    from: number(range),
    to: number(range),
    count,
    spacing: z.enum(['linear', 'log']).optional(),
  });
  return z.union([number(range), list, spaced, section({ values: list })]);
}

export function listOfWaves(
  name: string,
  values: WaveValues | undefined,
): readonly number[] | undefined {
  if (typeof values !== 'object') return values === undefined ? undefined : [values];
  return Array.isArray(values) ? values : sweepValues(name, values);
}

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
  reducedFrequency: waveValues({ min: 0 }).optional().describe('F = omega/R, with reynolds.'),
  betaOverReynolds: waveValues({}).optional(),
  x: extent.optional().describe('In metres. Default for a table: all its stations.'),
  frequency: waveValues({ min: 0 }).optional().describe('In Hz, with x.'),
  spanwiseWavenumber: waveValues({}).optional().describe('Per metre.'),
  azimuthalWavenumber: waveValues({}).optional().describe('Wavelengths around the body.'),
  criticalN: number(POSITIVE)
    .default(9)
    .describe('The N whose first place is reported as transition.'),
  mesh: stabilityMesh.optional(),
});

export type NFactorCase = z.output<typeof nFactorSchema>;
