import * as z from 'zod';
import { commonKeys, number, parameter, POSITIVE, section } from '../fields.js';

const cells = number({ integer: true, min: 6 });

const sharedKeys = {
  ...commonKeys,
  tolerance: number(POSITIVE)
    .optional()
    .describe('On psiMin, nusselt or drag. An adaptive run aims at a thousandth of it.'),
  mesh: section({
    cells: z
      .union([cells, z.array(cells).length(2)])
      .optional()
      .describe('Left out, the mesh adapts.'),
  }).optional(),
  wallVorticity: z.enum(['briley', 'dennis-hudson', 'tian-dai', 'woods', 'thom']).default('briley'),
  solver: z.enum(['auto', 'direct', 'krylov']).default('auto').describe("For Newton's steps."),
  maxCells: number({ integer: true, min: 64 * 64 })
    .optional()
    .describe('Where an adaptive run gives up.'),
  samples: number({ integer: true, min: 0 })
    .optional()
    .describe('The most nodes that the result lists.'),
};

export const lidCavitySchema = section({
  problem: z.literal('lid-cavity'),
  reynolds: parameter({ min: 1e-9, max: 1e6 }),
  ...sharedKeys,
});

export const heatedCavitySchema = section({
  problem: z.literal('heated-cavity'),
  rayleigh: parameter({ min: 0, max: 1e10 }),
  prandtl: parameter({ min: 1e-4, max: 1e6 }).default(0.71),
  ...sharedKeys,
});

export const cylinderSchema = section({
  problem: z.literal('cylinder'),
  reynolds: parameter({ min: 1e-9, max: 1e4 }).describe('On the diameter.'),
  prandtl: parameter({ min: 1e-4, max: 1e6 }).default(0.71),
  outerRadius: parameter({ min: 1.5, max: 1e5 }).default(120).describe('In radii.'),
  ...sharedKeys,
});

export type IncompressibleCase = z.output<
  typeof lidCavitySchema | typeof heatedCavitySchema | typeof cylinderSchema
>;
