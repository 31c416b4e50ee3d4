import { Complex, complex, type ParallelFlow } from '@numerov/core';
import { rowSpan, type BandedShape, type DenseShape } from '@numerov/linalg';
import type { StencilRow } from '@numerov/stencil';
import { Workspace, type KernelArray } from '@numerov/wasm';
import { kernels } from '../kernels.js';
import { waveOf, type StabilityProblem } from '../problem.js';
import { PRIMITIVE_ENTRIES, SampledOperator } from './sampled-operator.js';
import type { SystemSize } from './shape.js';

const THETA = 3;
const PRESSURE = 4;

/** Of q = (u, v, w, θ, p), the fields that a first-order system of each size involves. */
export const FIELDS_OF_SIZE: Readonly<Record<SystemSize, readonly number[]>> = {
  4: [0, 1, 4],
  6: [0, 1, 3, 4],
  8: [0, 1, 2, 3, 4],
};

/**
 * The primitive equations, collocated at the nodes, as a matrix polynomial in the eigenvalue:
 * quadratic in α, or linear in ω. Velocity and temperature vanish at both ends, and continuity holds
 * at every node. Its eigenvalues are only candidates: some are spurious, and some stand for the
 * continuous spectrum.
 */
export class PrimitivePencil {
  private readonly workspace = new Workspace();
  private readonly operator: SampledOperator;
  private readonly samples: readonly KernelArray[];
  private readonly weights: KernelArray;
  private readonly fields: KernelArray<Int32Array>;

  /** Each stencil has the weights of the value and of two derivatives. */
  constructor(
    private readonly flow: ParallelFlow,
    nodes: Float64Array,
    private readonly stencils: readonly StencilRow[],
    private readonly size: SystemSize,
  ) {
    const { workspace } = this;
    this.operator = new SampledOperator(flow, nodes);
    this.samples = [0, 1, 2].map(() => workspace.complex(nodes.length * PRIMITIVE_ENTRIES));
    this.fields = workspace.int32From(FIELDS_OF_SIZE[size]);
    const rows = stencils.flatMap(({ weights }) => weights);
    this.weights = workspace.float64(rows.reduce((sum, row) => sum + row.length, 0));
    let offset = 0;
    for (const row of rows) {
      this.weights.view().set(row, offset);
      offset += row.length;
    }
  }

  /** Writes the coefficient of each power of the eigenvalue into a matrix with this `layout`. */
  assemble(
    problem: StabilityProblem,
    layout: BandedShape | DenseShape,
    matrices: readonly KernelArray[],
  ): void {
    for (const [index, eigenvalue] of [0, 1, -1].entries()) {
      this.operator.setWave(waveOf(problem, complex(eigenvalue)));
      this.operator.primitive(this.samples[index]);
    }
    const [atZero, atOne, atMinusOne] = this.samples;
    kernels().samplesToPowers(atZero.address, atOne.address, atMinusOne.address, atZero.length / 2);
    for (const [power, matrix] of matrices.entries()) {
      this.collocate(this.samples[power], layout, matrix);
      this.imposeEnd(0, layout, matrix, power);
      this.imposeEnd(this.stencils.length - 1, layout, matrix, power);
    }
  }

  dispose(): void {
    this.operator.dispose();
    this.workspace.dispose();
  }

  private collocate(
    coefficients: KernelArray,
    layout: BandedShape | DenseShape,
    matrix: KernelArray,
  ): void {
    const { base } = rowSpan(layout, 0);
    const origin = matrix.address + 16 * base;
    const rowStep = rowSpan(layout, 1).base - base;
    const { address: fields, length: count } = this.fields;
    const terms = coefficients.address;
    const { collocateNode } = kernels();
    let weights = this.weights.address;
    for (let node = 0; node < this.stencils.length; node++) {
      const { start } = this.stencils[node];
      const width = this.stencils[node].weights[0].length;
      collocateNode(origin, rowStep, terms, fields, count, node, start, width, weights);
      weights += 24 * width;
    }
  }

  private imposeEnd(
    node: number,
    layout: BandedShape | DenseShape,
    matrix: KernelArray,
    power: number,
  ): void {
    const fields = FIELDS_OF_SIZE[this.size];
    const entries = matrix.view();
    const { start, weights } = this.stencils[node];
    for (const [index, field] of fields.entries()) {
      if (field === PRESSURE) continue;
      const { first, end, base } = rowSpan(layout, node * fields.length + index);
      entries.fill(0, 2 * (base + first), 2 * (base + end));
      if (power > 0) continue;
      const isGradient =
        field === THETA && node === 0 && this.flow.thermalDisturbance === 'adiabatic';
      for (const [k, weight] of weights[isGradient ? 1 : 0].entries()) {
        Complex.put(entries, base + (start + k) * fields.length + index, complex(weight));
      }
    }
  }
}
