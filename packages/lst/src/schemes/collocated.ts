import type { FirstOrderSystem, SystemShape } from '@numerov/core';
import { rowSpan, type BandedShape, type DenseShape } from '@numerov/linalg';
import type { StencilRow } from '@numerov/stencil';
import type { KernelArray } from '@numerov/wasm';
import { kernels } from '../kernels.js';
import { AssembledDiscretization, COMPLEX_BYTES, type ConditionRows } from './assembled.js';

export interface CollocationLayout {
  readonly points: Float64Array;
  /** For each point, the weights of z and of z′ on the nodes. */
  readonly stencils: readonly StencilRow[];
  readonly matrix: BandedShape | DenseShape;
  /** The matrix row of the first equation at the first point. */
  readonly firstRow: number;
  readonly conditionRows: ConditionRows;
}

/** Imposes z′ = Hz at a set of points, with z and z′ there taken from stencils on the nodes. */
export class CollocatedDiscretization extends AssembledDiscretization {
  readonly points: Float64Array;
  private readonly operator: KernelArray;
  private readonly weights: KernelArray;

  constructor(
    shape: SystemShape,
    private readonly layout: CollocationLayout,
  ) {
    super(shape, layout.matrix, layout.conditionRows);
    this.points = layout.points;
    this.operator = this.workspace.complex(layout.points.length * shape.pattern.length);
    this.weights = this.workspace.float64From(
      layout.stencils.flatMap(({ weights }) => [...weights[0], ...weights[1]]),
    );
  }

  protected assemble(system: FirstOrderSystem): void {
    const { solver, operator, layout } = this;
    const n = this.shape.size;
    system.coefficients(0, this.points.length, operator.view());
    solver.entries.view().fill(0);
    const rowStep = rowSpan(solver.storage, 1).base - rowSpan(solver.storage, 0).base;
    let weights = this.weights.address;
    for (const [point, stencil] of layout.stencils.entries()) {
      const corner = rowSpan(solver.storage, layout.firstRow + point * n).base + stencil.start * n;
      const width = stencil.weights[0].length;
      kernels().collocatePoint(
        solver.entries.address + COMPLEX_BYTES * corner,
        rowStep,
        operator.address + COMPLEX_BYTES * point * this.shape.pattern.length,
        this.pattern.address,
        n,
        weights,
        width,
      );
      weights += 16 * width;
    }
  }
}
