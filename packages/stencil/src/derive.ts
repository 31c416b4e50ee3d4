// Stencils from their moment conditions, in exact rationals.
import { checkNumber, NumerovError } from '@numerov/core';
import { quoteValue } from '@numerov/core/internal';
import Fraction from 'fraction.js';

/** A number, which counts as the decimal that it prints as, or a fraction such as "1/3". */
export type Rational = number | string;

/** Offsets are in units of a spacing h, from the point where the derivative is wanted. */
export interface StencilRule {
  /** Default 1. Derivative 0 interpolates. */
  readonly derivative?: number;
  /** Where the values are taken. */
  readonly values: readonly Rational[];
  /** Where a compact stencil has the same derivative on its left side. Offset 0 is there in any case. */
  readonly implicit?: readonly Rational[];
  /** Where a multi-layer stencil takes the first derivative as data. */
  readonly gradients?: readonly Rational[];
  /** The last moment, which is otherwise 0. It biases a centred stencil upwind, for the loss of one order. */
  readonly alpha?: Rational;
}

export interface StencilTerm {
  readonly offset: number;
  readonly weight: number;
  /** The weight as a fraction. */
  readonly exact: string;
}

/** hᵈ·Σ implicit·u⁽ᵈ⁾ = Σ values·u + h·Σ gradients·u′. */
export interface Stencil {
  readonly derivative: number;
  readonly values: readonly StencilTerm[];
  readonly gradients: readonly StencilTerm[];
  /** Offset 0 has weight 1. */
  readonly implicit: readonly StencilTerm[];
  /** Infinite for the value at a node itself. */
  readonly order: number;
  /** The result less the true derivative is this times h^order·u^(derivative + order), and higher terms. */
  readonly truncation: { readonly coefficient: number; readonly exact: string };
}

/** The time for exact elimination grows with about the fifth power of this. */
const MOST_TERMS = 48;

function toFraction(place: string, value: Rational): Fraction {
  const match = /^\+?(-?(?:\d+\.?\d*|\.\d+))(?:e([+-]?\d{1,2})|\/0*([1-9]\d*))?$/i.exec(
    String(value).trim(),
  );
  if (match === null || match[0].length > 40) {
    throw new NumerovError('invalid-input', `cannot hold ${quoteValue(value)}`, {
      place,
      cure: 'Give numbers, or fractions such as 1/3.',
    });
  }
  const [whole, decimals = ''] = match[1].split('.');
  const exponent = Number(match.at(2) ?? 0) - decimals.length;
  return new Fraction(BigInt(whole + decimals), BigInt(match.at(3) ?? 1)).mul(
    new Fraction(10).pow(exponent),
  );
}

/** Numerator and denominator may each be too large for a double. */
function toNumber({ s, n, d }: Fraction): number {
  const shift = 64 + d.toString(2).length - n.toString(2).length;
  const quotient = shift > 0 ? (n << BigInt(shift)) / d : n / (d << BigInt(-shift));
  return Number(s * quotient) * 2 ** -shift;
}

/** Derivative number `order` of x^power. */
function monomial(x: Fraction, power: number, order: number): Fraction {
  if (order > power) return new Fraction(0);
  let value = power === order ? new Fraction(1) : x.pow(power - order);
  for (let k = 0; k < order; k++) value = value.mul(power - k);
  return value;
}

/** Gauss-Jordan elimination of rows that end with their right side. */
function solveExactly(rows: Fraction[][]): Fraction[] {
  for (let k = 0; k < rows.length; k++) {
    const pivot = rows.findIndex((row, index) => index >= k && !row[k].equals(0));
    if (pivot < 0) {
      throw new NumerovError('invalid-input', 'do not determine a stencil', {
        place: 'offsets',
        cure: 'Remove any that are repeated, or add a value.',
      });
    }
    [rows[k], rows[pivot]] = [rows[pivot], rows[k]];
    rows[k] = rows[k].map((entry) => entry.div(rows[k][k]));
    for (const [index, row] of rows.entries()) {
      if (index !== k && !row[k].equals(0))
        rows[index] = row.map((entry, column) =>
          column < k ? entry : entry.sub(row[k].mul(rows[k][column])),
        );
    }
  }
  return rows.map((row) => row[rows.length]);
}

/** The stencil that is exact for polynomials of the highest degree that its offsets allow. */
export function deriveStencil(rule: StencilRule): Stencil {
  const derivative = checkNumber('derivative', rule.derivative ?? 1, {
    integer: true,
    min: 0,
    below: MOST_TERMS,
  });
  const [zero, alpha] = [new Fraction(0), toFraction('alpha', rule.alpha ?? 0)];
  const unknowns = (['values', 'gradients', 'implicit'] as const)
    .flatMap((part) =>
      (rule[part] ?? []).map((offset) => ({ part, offset: toFraction(part, offset) })),
    )
    .filter(({ part, offset }) => part !== 'implicit' || !offset.equals(0));
  const count = checkNumber('the number of offsets', unknowns.length, {
    min: derivative + (alpha.equals(0) ? 1 : 2),
    max: MOST_TERMS,
  });
  const momentsOf = (power: number): Fraction[] =>
    unknowns.map(({ part, offset }) =>
      part === 'implicit'
        ? monomial(offset, power, derivative).neg()
        : monomial(offset, power, part === 'values' ? 0 : 1),
    );
  const weights = solveExactly(
    unknowns.map((_, power) => [
      ...momentsOf(power),
      monomial(zero, power, derivative).add(power === count - 1 ? alpha : 0),
    ]),
  );

  const residualOf = (power: number): Fraction =>
    momentsOf(power).reduce(
      (sum, moment, k) => sum.add(moment.mul(weights[k])),
      monomial(zero, power, derivative).neg(),
    );
  const power = Array.from({ length: count + 2 }, (_, k) => count - 1 + k).find(
    (each) => !residualOf(each).equals(0),
  );
  const leftSum = weights.reduce(
    (sum, weight, k) => (unknowns[k].part === 'implicit' ? sum.add(weight) : sum),
    new Fraction(1),
  );
  if (leftSum.equals(0))
    throw new NumerovError('invalid-input', 'give a left side that vanishes for constants', {
      place: 'implicit',
      cure: 'Choose other offsets.',
    });
  const leading =
    power === undefined
      ? zero
      : residualOf(power)
          .div(monomial(zero, power, power))
          .div(leftSum);

  const termsOf = (wanted: string): StencilTerm[] =>
    unknowns.flatMap(({ part, offset }, k) =>
      part === wanted
        ? { offset: toNumber(offset), weight: toNumber(weights[k]), exact: weights[k].toFraction() }
        : [],
    );
  const byOffset = (terms: StencilTerm[]): StencilTerm[] =>
    terms.sort((a, b) => a.offset - b.offset);
  return {
    derivative,
    values: byOffset(termsOf('values')),
    gradients: byOffset(termsOf('gradients')),
    implicit: byOffset([...termsOf('implicit'), { offset: 0, weight: 1, exact: '1' }]),
    order: (power ?? Infinity) - derivative,
    truncation: { coefficient: toNumber(leading), exact: leading.toFraction() },
  };
}

/** The whole numbers from `first` to `last`. */
export function offsets(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, k) => first + k);
}
