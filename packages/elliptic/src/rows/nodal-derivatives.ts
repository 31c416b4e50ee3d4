// Derivatives of coefficients and sources, which the compact schemes use in their corrections.
import type { Coefficient } from '@numerov/core';
import type { Lattice } from '../lattice.js';
import { Nodal, sample } from '../sample.js';

export const DERIVATIVE_RULES = ['analytic', 'central', 'pade'] as const;
export type DerivativeRule = (typeof DERIVATIVE_RULES)[number];

/** On a uniform mesh, at a node that is not at an end of the axis. */
export interface NodalDerivatives {
  first(axis: number, index: number): number;
  second(axis: number, index: number): number;
  /** The first derivative at any node. Default: `first`. */
  firstAnywhere?(axis: number, index: number): number;
}

/** The Padé rules have no solution on fewer. */
const LEAST_PADE_NODES = 5;

export class CentralDerivatives implements NodalDerivatives {
  private readonly widths: number[];

  constructor(
    private readonly field: Nodal,
    private readonly lattice: Lattice,
  ) {
    this.widths = lattice.axes.map((_, axis) => lattice.width(axis, 1));
  }

  first(axis: number, index: number): number {
    const stride = this.lattice.strides[axis];
    return (
      (this.field.at(index + stride) - this.field.at(index - stride)) / (2 * this.widths[axis])
    );
  }

  firstAnywhere(axis: number, index: number): number {
    const { field } = this;
    const inward = this.lattice.inward(index, axis);
    if (inward === 0) return this.first(axis, index);
    const step = inward * this.lattice.strides[axis];
    return (
      (inward * (4 * field.at(index + step) - 3 * field.at(index) - field.at(index + 2 * step))) /
      (2 * this.widths[axis])
    );
  }

  second(axis: number, index: number): number {
    const { field } = this;
    const stride = this.lattice.strides[axis];
    const change = field.at(index + stride) - 2 * field.at(index) + field.at(index - stride);
    return change / this.widths[axis] ** 2;
  }
}

function tabulated(first: readonly Nodal[], second: readonly Nodal[]): NodalDerivatives {
  return {
    first: (axis, index) => first[axis].at(index),
    second: (axis, index) => second[axis].at(index),
  };
}

/** Rows (1, middle, 1) with the right side `inner`, closed by (1, closing) with `end` (Lele 1992). */
const PADE = [
  { middle: 4, inner: [-3, 0, 3], closing: 2, end: [-2.5, 2, 0.5, 0] },
  { middle: 10, inner: [12, -24, 12], closing: 11, end: [13, -27, 15, -1] },
] as const;

function padeDerivative(field: Nodal, lattice: Lattice, axis: number, order: 1 | 2): Nodal {
  const { middle, inner, closing, end } = PADE[order - 1];
  const [stride, last] = [lattice.strides[axis], lattice.counts[axis] - 1];
  const scale = lattice.width(axis, 1) ** -order;
  const result = new Float64Array(lattice.size);
  const upper = new Float64Array(last);
  const endSum = (index: number, step: number): number =>
    scale * end.reduce<number>((sum, weight, k) => sum + weight * field.at(index + k * step), 0);
  for (let start = 0; start < lattice.size; start++) {
    if (lattice.positionOf(start, axis) > 0) continue;
    // Thomas's algorithm.
    upper[0] = closing;
    result[start] = endSum(start, stride);
    for (let i = 1, at = start + stride; i < last; i++, at += stride) {
      const right =
        inner[0] * field.at(at - stride) +
        inner[1] * field.at(at) +
        inner[2] * field.at(at + stride);
      upper[i] = 1 / (middle - upper[i - 1]);
      result[at] = (scale * right - result[at - stride]) * upper[i];
    }
    const far = start + last * stride;
    const right = (-1) ** order * endSum(far, -stride);
    result[far] = (right - closing * result[far - stride]) / (1 - closing * upper[last - 1]);
    for (let i = last - 1, at = far - stride; i >= 0; i--, at -= stride)
      result[at] -= upper[i] * result[at + stride];
  }
  return new Nodal(result);
}

function padeDerivatives(field: Nodal, lattice: Lattice): NodalDerivatives {
  if (field.isConstant || lattice.axes.some((nodes) => nodes.length < LEAST_PADE_NODES))
    return new CentralDerivatives(field, lattice);
  const along = (order: 1 | 2): Nodal[] =>
    lattice.axes.map((_, axis) => padeDerivative(field, lattice, axis, order));
  return tabulated(along(1), along(2));
}

/** The exact derivative along these axes in turn, if the coefficient knows it. */
export function exactDerivative(
  coefficient: Coefficient,
  axes: readonly number[],
): Coefficient | undefined {
  return axes.reduce<Coefficient | undefined>(
    (field, axis) => (typeof field === 'number' ? 0 : field?.derivative?.(axis)),
    coefficient,
  );
}

/** `analytic` falls back on `pade` for a function that does not know its derivatives. */
export function nodalDerivatives(
  coefficient: Coefficient,
  field: Nodal,
  lattice: Lattice,
  rule: DerivativeRule,
): NodalDerivatives {
  if (rule === 'central' || field.isConstant) return new CentralDerivatives(field, lattice);
  if (rule === 'pade' || exactDerivative(coefficient, [0, 0]) === undefined)
    return padeDerivatives(field, lattice);
  const exact = (...axes: number[]): Nodal =>
    sample(exactDerivative(coefficient, axes) ?? NaN, lattice);
  return tabulated(
    lattice.axes.map((_, axis) => exact(axis)),
    lattice.axes.map((_, axis) => exact(axis, axis)),
  );
}

/**
 * Padé derivatives of a field that changes. They couple whole lines, which a compact Jacobian cannot hold, so
 * only their central part follows the field, and `refresh` renews the rest.
 */
export class DeferredPade implements NodalDerivatives {
  private readonly current: NodalDerivatives;
  private pade: NodalDerivatives;
  private central: NodalDerivatives;

  constructor(
    private readonly field: Nodal,
    private readonly lattice: Lattice,
  ) {
    this.current = this.pade = this.central = new CentralDerivatives(field, lattice);
  }

  refresh(): void {
    const held = this.field.copy();
    this.pade = padeDerivatives(held, this.lattice);
    this.central = new CentralDerivatives(held, this.lattice);
  }

  first(axis: number, index: number): number {
    const deferred = this.pade.first(axis, index) - this.central.first(axis, index);
    return this.current.first(axis, index) + deferred;
  }

  second(axis: number, index: number): number {
    const deferred = this.pade.second(axis, index) - this.central.second(axis, index);
    return this.current.second(axis, index) + deferred;
  }
}
