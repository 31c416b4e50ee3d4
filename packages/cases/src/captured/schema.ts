import { tvdRoeMovingGrid } from '@numerov/shock-capturing';
import { LEAST_CAPTURE_CELLS } from '@numerov/shock-capturing/internal';
import * as z from 'zod';
import { isRecord } from '../case-file.js';
import { compressibleSchema } from '../compressible/schema.js';
import { commonKeys, number, pair, parameter, POSITIVE, schemeChoice, section } from '../fields.js';

const MOST_PROBES = 200;
const CELLS = { integer: true, min: LEAST_CAPTURE_CELLS };
/** The keys that only a captured shock has. */
const OWN_KEYS = ['motion', 'angleOfAttack', 'pivot'];

const AT_REST = 'Remove it, or fit the shock, with no motion, angleOfAttack or pivot.';

const { body, lengthUnit, freestream, viscous, wall, steady } = compressibleSchema.shape;

/** A key of a fitted shock, which is refused with its own cure. */
function fittedOnly(cure: string): z.ZodOptional<z.ZodUnknown> {
  return z
    .unknown()
    .refine(() => false, cure)
    .optional()
    .describe('Only for a fitted shock.');
}

const motion = section({
  type: z.enum(['pitching', 'plunging']),
  amplitude: parameter(POSITIVE).describe('In degrees nose-up, or in units of length along y.'),
  omega: parameter(POSITIVE).optional().describe('In units of the free stream and the length.'),
  frequency: parameter(POSITIVE).optional().describe('In Hz. It needs lengthUnit.'),
  pulse: parameter(POSITIVE).optional().describe('The time in which a Gaussian falls by e.'),
  ramp: number(POSITIVE).optional().describe('The periods in which a sine rises. Default 2.'),
});

export const capturedSchema = section({
  problem: z.literal('compressible'),
  ...commonKeys,
  tolerance: number(POSITIVE)
    .optional()
    .describe('On the largest absolute error at the wall and in the loads.'),
  body,
  lengthUnit,
  freestream,
  viscous,
  wall,
  shock: z
    .enum(['fitted', 'captured'])
    .refine(
      (shock) => shock === 'captured',
      `Give captured, which ${OWN_KEYS.join(', ')} and ${tvdRoeMovingGrid.id} need.`,
    )
    .default('captured'),
  angleOfAttack: parameter().optional().describe('In degrees, nose-up.'),
  pivot: parameter().default(0).describe('The x about which the body turns and moments are taken.'),
  motion: motion.optional(),
  mesh: section({
    cells: z
      .union([number(CELLS), pair(CELLS)])
      .optional()
      .describe('[along one side, across], or one for both.'),
    type: z.enum(['graded', 'uniform']).optional().describe('Of the stations.'),
    wallSpacing: number(POSITIVE).optional().describe('The first cell over the mean one.'),
    margin: number(POSITIVE)
      .optional()
      .describe("The room beyond the shock, over the shock's height."),
    clustering: fittedOnly(AT_REST),
  }).optional(),
  steady,
  time: section({
    end: number(POSITIVE),
    step: number(POSITIVE).optional(),
    integrator: schemeChoice
      .optional()
      .describe('Default: sirk-4c-l with thin cells at the wall, or ssp-rk3.'),
  }).optional(),
  probes: z
    .array(
      section({
        along: number().describe('The distance along the surface, negative on the lower side.'),
        across: fittedOnly('Remove it: with a captured shock, probes are on the wall.'),
      }),
    )
    .max(MOST_PROBES)
    .optional(),
  forcing: fittedOnly('Remove it, or fit the shock: a captured one would swamp small waves.'),
  roughness: fittedOnly(AT_REST),
  record: fittedOnly(AT_REST),
  zones: fittedOnly(AT_REST),
  schemeAlong: fittedOnly('Remove it: a captured shock has one scheme.'),
});

export type CapturedCase = z.output<typeof capturedSchema>;

/** Whether a `compressible` case, not yet checked, is for `capturedSchema`. A misspelt `shock` goes there too, since it knows both names. */
export function asksForCapture(content: unknown): boolean {
  if (!isRecord(content) || content.problem !== 'compressible') return false;
  const { shock = 'fitted', scheme } = content;
  const id = isRecord(scheme) ? scheme.id : scheme;
  return shock !== 'fitted' || id === tvdRoeMovingGrid.id || OWN_KEYS.some((key) => key in content);
}
