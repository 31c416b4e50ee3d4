import type { Box } from './field.js';

/** A row that is its own mirror image along x and along y. */
export type PlaneRow = readonly [centre: number, alongX: number, alongY: number, corner: number];

/** Relative differences below this are rounding error. */
const ROUNDING = 1e-14;
/** Point relaxation with coarsening along both axes slows down beyond this ratio of their couplings. */
const MOST_ANISOTROPY = 1.5;

export function rowSum([centre, alongX, alongY, corner]: PlaneRow): number {
  return centre + 2 * (alongX + alongY) + 4 * corner;
}

export function canHalve(cells: readonly number[]): boolean {
  return cells.every((count) => count % 2 === 0 && count > 2);
}

/**
 * The row, if the matrix can be discretised anew on coarser meshes: one nearly isotropic row of diffusion and
 * absorption, on a plane of even cell counts with values given on all sides.
 */
export function planeRowOf(box: Box, weights: Float64Array): PlaneRow | undefined {
  if (box.dimensions !== 2 || weights.length !== 9 || box.periodic.includes(true)) return undefined;
  if (box.counts.some((count) => count % 2 === 0)) return undefined;
  const [corner, alongY, , alongX, centre] = weights;
  const row: PlaneRow = [centre, alongX, alongY, corner];
  // The residual that decides convergence comes from these four numbers, so only the last bit may differ.
  const slack = Number.EPSILON * Math.abs(centre);
  if (weightsOf(row).some((weight, at) => Math.abs(weight - weights[at]) > slack)) return undefined;
  const [x, y, diagonal] = [-alongX / centre, -alongY / centre, -corner / centre];
  const couplings = [x + 2 * diagonal, y + 2 * diagonal];
  const isDiffusive =
    diagonal >= 0 && Math.min(x, y) > diagonal && rowSum(row) / centre > -ROUNDING;
  const isIsotropic = Math.max(...couplings) <= MOST_ANISOTROPY * Math.min(...couplings);
  return isDiffusive && isIsotropic ? row : undefined;
}

/** The row at twice the spacing. Its sum, h² times the absorption, grows fourfold. */
export function coarserRow(row: PlaneRow): PlaneRow {
  const [centre, alongX, alongY, corner] = row;
  const absorption = rowSum(row) / centre > ROUNDING ? rowSum(row) : 0;
  return [centre + 3 * absorption, alongX, alongY, corner];
}

export function weightsOf([centre, alongX, alongY, corner]: PlaneRow): Float64Array {
  return Float64Array.of(corner, alongY, corner, alongX, centre, alongX, corner, alongY, corner);
}
