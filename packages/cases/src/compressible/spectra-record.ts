// Recorded Fourier amplitudes as plain data, and back.
import {
  checkIncreasing,
  checkLength,
  Complex,
  type DisturbanceFields,
  type DisturbanceProfile,
} from '@numerov/core';
import type { Spectra } from '@numerov/shock-fitting';
import * as z from 'zod';
import { toPair } from '../result.js';

const positive = z.number().positive();
const pairs = z.array(z.tuple([z.number(), z.number()]).readonly());
const fields = z.object({ u: pairs, v: pairs, temperature: pairs, pressure: pairs });
const profile = fields.extend({ y: z.array(z.number()), xDerivative: fields.optional() });

export const spectraSchema = z.object({
  status: z.enum(['converged', 'unresolved', 'failed']),
  warnings: z.array(z.string()).readonly(),
  omega: z.array(positive).readonly(),
  source: z
    .object({ quantity: z.string(), amplitude: positive, along: z.number().optional() })
    .optional(),
  wallPressure: z.array(pairs),
  stations: z
    .array(
      z.object({
        along: positive,
        omega: positive,
        spacing: positive,
        profile,
        variants: z.array(z.object({ factor: positive, profile })),
      }),
    )
    .min(1),
});

export type SpectraRecord = z.output<typeof spectraSchema>;

type Pairs = z.output<typeof pairs>;
type Fields<Values> = Record<keyof z.output<typeof fields>, Values>;

function toPairs(values: Float64Array): Pairs {
  return Complex.list(values).map(toPair);
}

function fromPairs(values: Pairs): Float64Array {
  return Float64Array.from(values.flat());
}

function eachField<From, To>(given: Fields<From>, change: (values: From) => To): Fields<To> {
  const { u, v, temperature, pressure } = given;
  return {
    u: change(u),
    v: change(v),
    temperature: change(temperature),
    pressure: change(pressure),
  };
}

function profileRecord(given: DisturbanceProfile): z.output<typeof profile> {
  const listed = (each: DisturbanceFields): Fields<Pairs> => eachField(each, toPairs);
  return {
    y: [...given.y],
    ...listed(given),
    ...(given.xDerivative && { xDerivative: listed(given.xDerivative) }),
  };
}

function profileOf(record: z.output<typeof profile>): DisturbanceProfile {
  checkIncreasing('recorded y', record.y, 2);
  const atHeights = (values: Pairs): Float64Array => {
    checkLength('recorded profile', values, record.y.length);
    return fromPairs(values);
  };
  return {
    y: Float64Array.from(record.y),
    ...eachField(record, atHeights),
    xDerivative: record.xDerivative && eachField(record.xDerivative, atHeights),
  };
}

export function spectraRecord(spectra: Spectra): SpectraRecord {
  return {
    ...spectra,
    wallPressure: spectra.wallPressure.map(toPairs),
    stations: spectra.stations.map((station) => ({
      ...station,
      profile: profileRecord(station.profile),
      variants: station.variants.map((each) => ({ ...each, profile: profileRecord(each.profile) })),
    })),
  };
}

export function spectraOf(record: SpectraRecord): Spectra {
  return {
    ...record,
    wallPressure: record.wallPressure.map(fromPairs),
    stations: record.stations.map((station) => ({
      ...station,
      profile: profileOf(station.profile),
      variants: station.variants.map((each) => ({ ...each, profile: profileOf(each.profile) })),
    })),
  };
}
