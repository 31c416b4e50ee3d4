// What the communicators of threads and of MPI have in common.
import { NumerovError, type Reduction } from '@numerov/core';

const COMBINE: Record<Reduction, (a: number, b: number) => number> = {
  sum: (a, b) => a + b,
  min: Math.min,
  max: Math.max,
};

/** `others` holds the values of one or more ranks, one after another. */
export function combineInto(
  values: Float64Array,
  others: Float64Array,
  reduction: Reduction,
): void {
  const { length } = values;
  for (let k = 0; k < others.length; k++)
    values[k % length] = COMBINE[reduction](values[k % length], others[k]);
}

export function haloMismatch(sender: number): NumerovError {
  return new NumerovError('invalid-input', `is not as long as what rank ${sender} sent`, {
    place: 'halo.receive',
    cure: 'Give both sides of a cut halos of one length.',
  });
}
