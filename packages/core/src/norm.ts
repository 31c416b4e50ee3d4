/** The largest magnitude, or NaN if any value is. */
export function largestOf(values: Float64Array): number {
  let largest = 0;
  for (let i = values.length - 1; i >= 0; i--) largest = Math.max(largest, Math.abs(values[i]));
  return largest;
}
