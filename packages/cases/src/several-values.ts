// A key that takes one value or several. Several give more curves or records, not a sweep.
import type { NumberRange } from '@numerov/core';
import * as z from 'zod';
import { number, section } from './fields.js';
import { sweepValues } from './sweeps.js';

export type SeveralValues =
  | number
  | number[]
  | { values: number[] }
  | { from: number; to: number; count: number; spacing?: 'linear' | 'log' };

export function severalValues(range: NumberRange, most = 10_000): z.ZodType<SeveralValues> {
  const list = z.array(number(range)).min(1).max(most);
  const count = number({ integer: true, min: 1, max: most }).default(20);
  const spaced = section({
    from: number(range),
    to: number(range),
    count,
    spacing: z.enum(['linear', 'log']).optional(),
  });
  return z.union([number(range), list, spaced, section({ values: list })]);
}

export function listOfValues(
  name: string,
  values: SeveralValues | undefined,
): readonly number[] | undefined {
  if (typeof values !== 'object') return values === undefined ? undefined : [values];
  return Array.isArray(values) ? values : sweepValues(name, values);
}
