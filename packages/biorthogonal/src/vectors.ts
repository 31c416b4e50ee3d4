import { Complex, complex } from '@numerov/core';

/** The components of z = (u, u′, v, p, θ, θ′, w, w′), and of its adjoint Y. */
export const COMPONENTS = 8;
/** The components of q = (u, v, w, θ, p), and of its adjoint q†. */
export const FIELDS = ['u', 'v', 'w', 'temperature', 'pressure'] as const;
/** Where each of them stands in z. */
export const PLACE_IN_Z: readonly number[] = [0, 2, 6, 4, 3];

/** Σ aᵢbᵢ over `count` complex entries from the given ones. Nothing here conjugates. */
export function dot(
  a: Float64Array,
  firstA: number,
  b: Float64Array,
  firstB: number,
  count: number,
): Complex {
  let re = 0;
  let im = 0;
  for (let i = 2 * firstA, j = 2 * firstB; i < 2 * (firstA + count); i += 2, j += 2) {
    re += a[i] * b[j] - a[i + 1] * b[j + 1];
    im += a[i] * b[j + 1] + a[i + 1] * b[j];
  }
  return complex(re, im);
}

/** target += factor·source, over `count` complex entries from the given ones. */
export function addMultiple(
  target: Float64Array,
  firstTarget: number,
  factor: Complex,
  source: Float64Array,
  firstSource: number,
  count: number,
): void {
  const { re, im } = factor;
  for (
    let i = 2 * firstTarget, j = 2 * firstSource;
    i < 2 * (firstTarget + count);
    i += 2, j += 2
  ) {
    target[i] += re * source[j] - im * source[j + 1];
    target[i + 1] += re * source[j + 1] + im * source[j];
  }
}

export function scaled(values: Float64Array, factor: Complex): Float64Array {
  const product = new Float64Array(values.length);
  addMultiple(product, 0, factor, values, 0, values.length / 2);
  return product;
}

export function sum(terms: readonly Complex[]): Complex {
  return terms.reduce(Complex.add, complex(0));
}

/** A term vector·exp(rate·(y − edge)) of a solution above the boundary layer. */
export interface Exponential {
  readonly rate: Complex;
  readonly vector: Float64Array;
}

/** A solution at the nodes of a mesh, one vector after another, and above the last node. */
export interface Shape {
  readonly values: Float64Array;
  readonly tail: readonly Exponential[];
}

export function scaledShape({ values, tail }: Shape, factor: Complex): Shape {
  return {
    values: scaled(values, factor),
    tail: tail.map(({ rate, vector }) => ({ rate, vector: scaled(vector, factor) })),
  };
}

/** A term has died out where its exponent is below this. */
export const NEGLIGIBLE_EXPONENT = -36;
