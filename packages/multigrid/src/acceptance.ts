import type { Acceptance, GridMatrix, SystemMatrix } from '@numerov/core';
import type { CyclePlan } from './hierarchy.js';
import { planeRowOf } from './plane-row.js';
import { kernelPasses } from './relaxation.js';
import { boxOf } from './rows.js';
import { redBlack } from './smoothers.js';

/** The colour bits of the nodes that coarsening keeps, and of their neighbours along x and along y. */
const KEPT = 0b001;
const BESIDE_KEPT = 0b110;

function diagonalOf({ shape, weights }: GridMatrix): Acceptance {
  const width = 3 ** shape.length;
  for (let at = (width - 1) / 2; at < weights.length; at += width) {
    if (weights[at] === 0)
      return `row ${Math.floor(at / width)} has no diagonal weight to relax with`;
  }
  return true;
}

/**
 * Relaxing the neighbours of the kept nodes after them leaves all of the residual on half of the nodes. Full
 * injection then doubles the correction.
 */
function injectionDiverges({ smoother = redBlack }: CyclePlan): boolean {
  const passes = kernelPasses(smoother, 2);
  const lastVisit = (bits: number): number =>
    passes.findLastIndex(({ colours }) => (colours & bits) !== 0);
  return lastVisit(BESIDE_KEPT) > lastVisit(KEPT);
}

function restrictionOf(matrix: GridMatrix, plan: CyclePlan): Acceptance {
  const [centre, , corner] = plan.restriction;
  if (corner > 0) return true;
  if (plan.symmetric) return 'conjugate gradients need full weighting';
  if (centre === 4 && injectionDiverges(plan)) {
    const { id } = plan.smoother ?? redBlack;
    return `full injection diverges with the smoother ${id}, which needs half injection or a weighting`;
  }
  if (planeRowOf(boxOf(matrix), matrix.weights) !== undefined) return true;
  return 'restrictions other than full weighting need constant isotropic diffusion on a plane, with even cell counts and values given on all sides';
}

export function acceptance(matrix: SystemMatrix, plan: CyclePlan): Acceptance {
  if (matrix.structure !== 'grid') return 'the matrix is not laid out on a grid';
  if (plan.sweepsBefore + plan.sweepsAfter === 0) return 'a cycle needs at least one sweep';
  if (plan.symmetric && plan.sweepsBefore !== plan.sweepsAfter)
    return 'conjugate gradients need as many sweeps after the correction as before it';
  const answer = restrictionOf(matrix, plan);
  return answer === true ? diagonalOf(matrix) : answer;
}
