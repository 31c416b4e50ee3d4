import {
  checkIncreasing,
  checkLength,
  checkNumber,
  NumerovError,
  type DisturbanceFields,
  type DisturbanceProfile,
} from '@numerov/core';
import { FIELDS } from './vectors.js';

const LEAST_HEIGHTS = 16;
const MOST_HEIGHTS = 50_000;

function checkFields(place: string, fields: DisturbanceFields, length: number): void {
  for (const name of FIELDS) {
    const values = fields[name];
    if (values === undefined && name === 'w') continue;
    checkLength(`${place}.${name}`, values ?? [], length);
    for (const value of values ?? []) checkNumber(`${place}.${name}`, value);
  }
}

/** Throws unless each field has `perHeight` finite numbers for each of enough increasing heights. */
export function checkData(data: DisturbanceProfile, perHeight: number): void {
  checkIncreasing('data.y', data.y, LEAST_HEIGHTS);
  if (data.y.length > MOST_HEIGHTS) {
    throw new NumerovError('limit-exceeded', `has ${data.y.length} heights`, {
      place: 'data',
      cure: `Give at most ${MOST_HEIGHTS}.`,
    });
  }
  checkFields('data', data, perHeight * data.y.length);
  if (data.xDerivative)
    checkFields('data.xDerivative', data.xDerivative, perHeight * data.y.length);
}

/** The same fields, each changed. */
export function mapFields(
  fields: DisturbanceFields,
  change: (values: Float64Array, name: (typeof FIELDS)[number]) => Float64Array,
): DisturbanceFields {
  const { u, v, w, temperature, pressure } = fields;
  return {
    u: change(u, 'u'),
    v: change(v, 'v'),
    w: w && change(w, 'w'),
    temperature: change(temperature, 'temperature'),
    pressure: change(pressure, 'pressure'),
  };
}
