import { demand } from './claim.js';

/** Every other count doubles. */
const COUNTS = [4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256].map((count) => 2 * count);
/** Errors below this are taken as rounding error. */
const ROUNDING = 2e-12;
/** An observed order may fall short of its claim by this much. */
export const ORDER_SLACK = 0.5;

/**
 * The order over the last doubling of the count that stays clear of rounding error. `errorAt` returns
 * undefined for a count that the scheme refuses. Infinite if the error is rounding error at once.
 */
export function observedOrder(
  errorAt: (count: number) => number | undefined,
  mostCount = 512,
): number {
  const samples: { count: number; error: number }[] = [];
  let reachedRounding = false;
  for (const count of COUNTS.filter((each) => each <= mostCount)) {
    const error = errorAt(count);
    if (error === undefined) continue;
    reachedRounding = error < ROUNDING;
    if (reachedRounding) break;
    samples.push({ count, error });
    if (error < 100 * ROUNDING && samples.length > 2) break;
  }
  if (samples.length < 2) {
    demand(reachedRounding, 'the scheme refused nearly every mesh of this family');
    return Infinity;
  }
  const fine = samples[samples.length - 1];
  const coarse = samples[Math.max(0, samples.length - 3)];
  return Math.log(coarse.error / fine.error) / Math.log(fine.count / coarse.count);
}

export function demandOrder(observed: number, claimed: number): void {
  demand(observed >= claimed - ORDER_SLACK, `the observed order is ${observed.toFixed(2)}`);
}
