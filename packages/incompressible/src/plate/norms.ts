import { largestOf } from '@numerov/core/internal';
import type { PlateFields } from './types.js';

export function largestDifference(left: Float64Array, right: Float64Array): number {
  let most = 0;
  for (let k = 0; k < left.length; k++) most = Math.max(most, Math.abs(left[k] - right[k]));
  return most;
}

/**
 * The largest difference of any field, over that field's largest value. In a boundary layer v and ω are of one
 * size, so ω gives v a scale where the flow is parallel.
 */
export function relativeDifference(fields: PlateFields, other: PlateFields): number {
  const vorticityScale = Math.max(largestOf(fields.vorticity), Number.MIN_VALUE);
  return Math.max(
    largestDifference(fields.u, other.u) / Math.max(largestOf(fields.u), Number.MIN_VALUE),
    largestDifference(fields.v, other.v) / Math.max(largestOf(fields.v), vorticityScale),
    largestDifference(fields.vorticity, other.vorticity) / vorticityScale,
  );
}

export function copyOf({ u, v, vorticity }: PlateFields): PlateFields {
  return { u: u.slice(), v: v.slice(), vorticity: vorticity.slice() };
}
