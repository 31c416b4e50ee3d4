import type { PlateFields } from './types.js';

/** NaN if any value is. */
export function largest(values: Float64Array): number {
  let most = 0;
  for (let k = values.length - 1; k >= 0; k--) most = Math.max(most, Math.abs(values[k]));
  return most;
}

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
  const vorticityScale = Math.max(largest(fields.vorticity), Number.MIN_VALUE);
  return Math.max(
    largestDifference(fields.u, other.u) / Math.max(largest(fields.u), Number.MIN_VALUE),
    largestDifference(fields.v, other.v) / Math.max(largest(fields.v), vorticityScale),
    largestDifference(fields.vorticity, other.vorticity) / vorticityScale,
  );
}

export function copyOf({ u, v, vorticity }: PlateFields): PlateFields {
  return { u: u.slice(), v: v.slice(), vorticity: vorticity.slice() };
}
