import {
  checkLength,
  NumerovError,
  requireAcceptance,
  withOptions,
  type GridMatrix,
  type KernelTeam,
} from '@numerov/core';
import { quoteValue } from '@numerov/core/internal';
import { checkSystemMatrix, type LinearMap } from '@numerov/linalg';
import { acceptance } from './acceptance.js';
import { GridSystem } from './grid-system.js';
import { planOf, type MultigridSettings } from './options.js';
import { buildOwning } from './resources.js';
import { checkSmoother, multigridVCycle } from './schemes.js';
import type { Smoother } from './smoothers.js';

export interface PreconditionerOptions extends Partial<
  Pick<MultigridSettings, 'restriction' | 'sweepsBefore' | 'sweepsAfter'>
> {
  /** Default `v`. */
  readonly cycle?: 'v' | 'w';
  /** By default each level chooses its own. */
  readonly smoother?: Smoother;
  /** Makes the map symmetric if the matrix is, as conjugate gradients need. Default false. */
  readonly symmetric?: boolean;
  /** Threads for a large matrix. They do not change the map. */
  readonly team?: KernelTeam;
}

/** It holds kernel memory until `dispose`, or until it is garbage collected. */
export interface MultigridPreconditioner {
  /** A fixed linear map near A⁻¹: one cycle from zero. Its two arrays may be the same. */
  readonly apply: LinearMap;
  dispose(): void;
}

/** The hierarchy of a matrix's weights, for a Krylov solver of your own. Any remainder is left out. */
export function multigridPreconditioner(
  matrix: GridMatrix,
  { cycle = 'v', smoother, symmetric = false, team, ...others }: PreconditionerOptions = {},
): MultigridPreconditioner {
  checkSystemMatrix(matrix);
  if (!['v', 'w'].includes(cycle)) {
    throw new NumerovError('invalid-input', `cannot be ${quoteValue(cycle)}`, {
      place: 'cycle',
      cure: 'Give "v" or "w".',
    });
  }
  const { settings } = withOptions(multigridVCycle, others);
  const plan = {
    ...planOf(cycle, settings, []),
    smoother: smoother && checkSmoother(smoother),
    symmetric,
  };
  requireAcceptance({ id: 'multigrid' }, acceptance(matrix, plan));
  return buildOwning((resources) => {
    const system = new GridSystem({ ...matrix, remainder: undefined }, plan, resources, team);
    return {
      apply(residual, correction) {
        checkLength('residual', residual, system.size);
        checkLength('correction', correction, system.size);
        system.precondition(residual, correction);
      },
      dispose() {
        resources.dispose();
      },
    };
  });
}
