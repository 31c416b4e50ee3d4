import * as z from 'zod';
import { commonKeys, number, parameter, POSITIVE, schemeChoice, section } from '../fields.js';

const formula = z.union([z.string(), z.number()]);
const conditions = z.union([z.string(), z.array(z.string()).max(64)]);
/** One formula, or one for each unknown, in their order or by name. */
const perUnknown = z.union([formula, z.array(formula), z.record(z.string(), formula)]);

const boundary = z.union([
  z.enum(['exact', 'periodic']),
  section({
    left: conditions.optional(),
    right: conditions.optional(),
    bottom: conditions.optional(),
    top: conditions.optional(),
    back: conditions.optional(),
    front: conditions.optional(),
    wall: conditions.optional().describe('Where domain.inside cuts the box.'),
    all: conditions.optional().describe('For each end that has none of its own.'),
    conditions: conditions
      .optional()
      .describe('Those that name their points, as in u(0) = u(1), or hold integrals.'),
    periodic: z
      .union([z.boolean(), z.array(z.string())])
      .optional()
      .describe('True, or a list of coordinates.'),
  }),
]);

export const equationSchema = section({
  problem: z.literal('equation'),
  ...commonKeys,
  equation: z.string().optional().describe('As on paper, such as eps*u_xx + u_x = 1.'),
  equations: z
    .array(z.string())
    .min(1)
    .max(64)
    .optional()
    .describe('For a system, in place of equation.'),
  unknowns: z.array(z.string()).min(1).max(64).default(['u']),
  parameters: z
    .record(z.string(), z.union([parameter(), z.string()]))
    .default({})
    .describe('Numbers, sweeps, or formulas of the ones before.'),
  unknownParameters: z
    .record(z.string(), number())
    .default({})
    .describe('Each with a guess. Each needs a further condition.'),
  domain: z
    .record(z.string(), z.union([z.tuple([formula, formula]), z.string()]))
    .describe(
      'Each coordinate with its ends, such as {x: [0, 1]}. `inside` is an inequality that cuts the box.',
    ),
  boundary,
  exact: perUnknown.optional().describe('Adds the true error to the result.'),
  manufacture: z.boolean().default(false).describe('Adds the source that makes exact a solution.'),
  guess: perUnknown.optional().describe("Starts Newton's method."),
  continuation: section({ parameter: z.string(), from: number() })
    .optional()
    .describe('Solve first where a parameter makes it easy.'),
  probes: z
    .array(z.union([formula, z.array(formula).min(1).max(3)]))
    .max(100_000)
    .default([])
    .describe('Points at which to give the solution.'),
  mesh: z
    .looseObject({
      cells: z
        .union([
          number({ integer: true, min: 2 }),
          z
            .array(number({ integer: true, min: 2 }))
            .min(1)
            .max(3),
        ])
        .optional()
        .describe('Left out, the mesh adapts.'),
      type: z
        .union([z.string(), z.array(z.string()).min(1).max(3)])
        .optional()
        .describe("A mesh's id, with its options beside it. A list has a value for each axis."),
    })
    .optional(),
  solver: schemeChoice.optional().describe('The linear solver of an elliptic scheme.'),
  initial: formula.optional().describe('With u_t. Default: exact.'),
  time: section({
    end: number(POSITIVE),
    step: number(POSITIVE).optional().describe('Left out, a stable one.'),
    integrator: schemeChoice.optional(),
  }).optional(),
  maxCells: number({ integer: true, min: 24 })
    .optional()
    .describe('Where an adaptive run gives up.'),
  samples: number({ integer: true, min: 0 })
    .optional()
    .describe('The most nodes that the result lists.'),
});

export type EquationCase = z.output<typeof equationSchema>;
export type Formula = z.output<typeof formula>;
export type PerUnknown = z.output<typeof perUnknown>;
