import type { OptionValues } from '@numerov/core';
import type { CyclePlan, RestrictionWeights } from './hierarchy.js';
import { builtInSmoothers, type Smoother } from './smoothers.js';

const RESTRICTIONS = {
  'full-weighting': [1, 1 / 2, 1 / 4],
  'half-weighting': [2, 1 / 2, 0],
  'half-injection': [2, 0, 0],
  'full-injection': [4, 0, 0],
} satisfies Record<string, RestrictionWeights>;

export type Restriction = keyof typeof RESTRICTIONS;
export type CycleShape = 'v' | 'w' | 'full';

const SWEEPS = { type: 'number', integer: true, min: 0, max: 20, default: 1 } as const;

export const multigridOptions = {
  tolerance: { type: 'number', above: 0, below: 1, summary: 'The relative residual to reach.' },
  maxCycles: {
    type: 'number',
    integer: true,
    min: 1,
    default: 300,
    summary: 'The cycles after which it gives up.',
  },
  smoother: {
    type: 'choice',
    choices: ['auto', ...builtInSmoothers.map(({ id }) => id)],
    default: 'auto',
    summary: 'With auto, each level takes points or lines, as its matrix needs.',
  },
  restriction: {
    type: 'choice',
    choices: Object.keys(RESTRICTIONS) as Restriction[],
    default: 'full-weighting',
    summary: 'All but full weighting need constant isotropic diffusion on a plane.',
  },
  sweepsBefore: { ...SWEEPS, summary: 'The sweeps before the coarse correction.' },
  sweepsAfter: { ...SWEEPS, summary: 'The sweeps after it.' },
  accelerate: {
    type: 'choice',
    choices: ['auto', 'none', 'cg', 'gmres', 'bicgstab'],
    default: 'auto',
    summary: 'A Krylov method that the cycle preconditions. With auto, GMRES once cycles are slow.',
  },
} as const;

export type MultigridSettings = OptionValues<typeof multigridOptions>;

/** `smoothers` are those that the option `smoother` can name. */
export function planOf(
  shape: CycleShape,
  settings: MultigridSettings,
  smoothers: readonly Smoother[],
): CyclePlan {
  return {
    visits: shape === 'w' ? 2 : 1,
    sweepsBefore: settings.sweepsBefore,
    sweepsAfter: settings.sweepsAfter,
    smoother: smoothers.find(({ id }) => id === settings.smoother),
    restriction: RESTRICTIONS[settings.restriction],
    symmetric: settings.accelerate === 'cg',
  };
}
