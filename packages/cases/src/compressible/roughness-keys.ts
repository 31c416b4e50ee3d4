// The keys of a roughness, and the library's shape for them.
import { compile, parseInequality } from '@numerov/expr';
import { halfEllipse, type Roughness } from '@numerov/shock-fitting';
import * as z from 'zod';
import { number, parameter, POSITIVE, section } from '../fields.js';
import { within } from '../places.js';
import type { AtPoint } from '../sweeps.js';

export const roughnessKeys = z.discriminatedUnion('type', [
  section({
    type: z.literal('half-ellipse'),
    along: parameter(POSITIVE).describe('The distance of its centre along the surface.'),
    height: parameter(POSITIVE),
    length: parameter(POSITIVE).describe('From end to end.'),
  }),
  section({
    type: z.literal('level-set'),
    solid: z
      .string()
      .describe('An inequality in s along the surface and n above it, which holds in the solid.'),
    from: number(POSITIVE).describe('Along the surface. There is no solid before it.'),
    to: number(POSITIVE),
  }),
]);

export function roughnessOf(keys: AtPoint<z.output<typeof roughnessKeys>>): Roughness {
  if (keys.type === 'half-ellipse') return within('roughness', () => halfEllipse(keys));
  const variables = ['s', 'n'];
  const depth = within('roughness.solid', () =>
    compile([parseInequality(keys.solid, { variables })], variables),
  );
  const output = new Float64Array(1);
  return {
    extent: [keys.from, keys.to],
    levelSet(along, height) {
      depth([along, height], output);
      return -output[0];
    },
  };
}
