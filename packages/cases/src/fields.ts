// The building blocks of every case's schema.
import type { NumberRange } from '@numerov/core';
import { suggestName } from '@numerov/core/internal';
import { parseNumber } from '@numerov/io/internal';
import * as z from 'zod';

/** The most points in one sweep. */
export const MAX_POINTS = 200_000;

/** An object that refuses unknown keys, and suggests the nearest known one. */
export function section<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? suggestName(issue.keys[0], Object.keys(shape))
        : undefined,
  });
}

/** A number in a range. Text such as `1.0D-3`, which YAML does not read as a number, counts too. */
export function number(range: NumberRange = {}): z.ZodType<number> {
  let schema = z.number();
  if (range.min !== undefined) schema = schema.gte(range.min);
  if (range.above !== undefined) schema = schema.gt(range.above);
  if (range.max !== undefined) schema = schema.lte(range.max);
  if (range.below !== undefined) schema = schema.lt(range.below);
  if (range.integer === true) schema = schema.int();
  const read = (value: unknown): unknown =>
    typeof value === 'string' ? (parseNumber(value.trim()) ?? value) : value;
  return z.preprocess(read, schema);
}

export function pair(range: NumberRange = {}): z.ZodType<[number, number]> {
  return z.tuple([number(range), number(range)]);
}

/** `[re, im]`, or a real number. */
export const complexNumber: z.ZodType<number | [number, number]> = z.union([number(), pair()]);

export type Sweep =
  | { readonly values: readonly number[] }
  | {
      readonly from: number;
      readonly to: number;
      readonly count: number;
      readonly spacing?: 'linear' | 'log';
    };

function sweep(range: NumberRange = {}): z.ZodType<Sweep> {
  return z.union([
    section({
      from: number(range),
      to: number(range),
      count: number({ integer: true, min: 1, max: MAX_POINTS }),
      spacing: z.enum(['linear', 'log']).optional(),
    }),
    section({ values: z.array(number(range)).min(1).max(MAX_POINTS) }),
  ]);
}

/** A physical parameter: one value, or a sweep over several. */
export function parameter(range: NumberRange = {}): z.ZodType<number | Sweep> {
  return z.union([number(range), sweep(range)]);
}

/** An id, or `{id, ...options}`. The scheme checks its own options. */
export const schemeChoice = z.union([z.string(), z.looseObject({ id: z.string() })]);

export const POSITIVE: NumberRange = { above: 0 };

/** The keys that say how to read a data file. */
export const dataFileKeys = {
  file: z.string().min(1).describe('Relative to the case file.'),
  zone: z
    .union([z.number().int().min(1), z.string()])
    .optional()
    .describe('A title, or a number from 1.'),
  columns: z
    .union([
      z.array(z.string()),
      z.record(z.string(), z.union([z.number().int().min(1), z.string()])),
    ])
    .optional()
    .describe('The names of all columns in order, or {quantity: name or number}.'),
  units: z.enum(['si', 'edge']).optional(),
};

/** The keys that every case has. */
export const commonKeys = {
  $schema: z.string().optional().describe('For editors; it is ignored.'),
  title: z.string().optional().describe('Shown in the summary and the report.'),
  scheme: schemeChoice.optional().describe('An id, or {id, ...options}.'),
  tolerance: number(POSITIVE).optional().describe('On the absolute error.'),
  estimateError: z.boolean().default(true).describe('False skips the second solve.'),
};
