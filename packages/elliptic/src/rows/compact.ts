// The form that most compact schemes share.
import type { Discretization, EllipticSystem, GridNode, RowDerivatives } from '@numerov/core';
import type { Lattice } from '../lattice.js';
import type { Nodal } from '../sample.js';
import { applyDifferences } from './block.js';
import type { NodalTerm } from './nodal-terms.js';

/** Σ operator·u + own·u + Σ average·reaction = source, over the block. The operator's weights sum to zero. */
export class CompactStencil {
  readonly operator: Float64Array;
  readonly average: Float64Array;
  own = 0;

  constructor(private readonly lattice: Lattice) {
    this.operator = new Float64Array(lattice.offsets.length);
    this.average = new Float64Array(lattice.offsets.length);
  }

  clear(): void {
    this.operator.fill(0);
    this.average.fill(0);
    this.own = 0;
  }

  /** Σ average·field. A node without weight is not read, since the field may be infinite there. */
  averageOf(field: Nodal, index: number): number {
    const { offsets } = this.lattice;
    let sum = 0;
    for (let slot = 0; slot < offsets.length; slot++) {
      if (this.average[slot] !== 0) sum += this.average[slot] * field.at(index + offsets[slot]);
    }
    return sum;
  }

  /** The left side, with its derivatives for weights that do not depend on u. */
  leftSide(
    values: Float64Array,
    reaction: NodalTerm | undefined,
    index: number,
    derivatives: RowDerivatives | undefined,
  ): number {
    const { offsets, centre } = this.lattice;
    if (derivatives) {
      derivatives.block[centre] += this.own;
      for (let slot = 0; slot < offsets.length; slot++) {
        derivatives.block[slot] += this.operator[slot];
        if (reaction && this.average[slot] !== 0)
          derivatives.block[slot] += this.average[slot] * reaction.slope.at(index + offsets[slot]);
      }
    }
    const linear =
      applyDifferences(this.operator, values, index, offsets) + this.own * values[index];
    return reaction ? linear + this.averageOf(reaction.value, index) : linear;
  }
}

/** The rows of one equation. */
export interface EquationRows {
  /** Takes the values at which `row` is then called. */
  update(values: readonly Float64Array[]): void;
  row(node: GridNode, derivatives?: RowDerivatives): number;
  /** Whether `row` gives all its derivatives in the equation's own unknown. */
  readonly hasOwnDerivatives: boolean;
  readonly isConstant?: boolean;
  refresh?(values: readonly Float64Array[]): void;
  warnings?(): string[];
}

/** Joins the rows of each equation. The solver finds by differences how they depend on one another. */
export function joinEquations(
  { equations }: EllipticSystem,
  rowsOf: (unknown: number) => EquationRows,
): Discretization {
  const parts = equations.map((_, unknown) => rowsOf(unknown));
  const hasDerivatives = parts.length === 1 && parts[0].hasOwnDerivatives;
  const refresh = (values: readonly Float64Array[]): void => {
    for (const part of parts) part.refresh?.(values);
  };
  return {
    hasDerivatives,
    isConstant: hasDerivatives && parts[0].isConstant,
    rowsAt(values) {
      for (const part of parts) part.update(values);
      return (equation, node, derivatives) => parts[equation].row(node, derivatives);
    },
    ...(parts.some((part) => 'refresh' in part) && { refresh }),
    warnings: () => parts.flatMap((part) => part.warnings?.() ?? []),
  };
}
