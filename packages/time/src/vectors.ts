export function vectors(count: number, size: number): Float64Array[] {
  return Array.from({ length: count }, () => new Float64Array(size));
}

/** target += factor·source. */
export function addScaled(target: Float64Array, factor: number, source: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
}

/** target = start + scale·Σ weightⱼ·stageⱼ. */
export function combine(
  target: Float64Array,
  start: Float64Array,
  scale: number,
  weights: readonly number[],
  stages: readonly Float64Array[],
): void {
  target.set(start);
  for (let j = 0; j < weights.length; j++) {
    if (weights[j] !== 0) addScaled(target, scale * weights[j], stages[j]);
  }
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
