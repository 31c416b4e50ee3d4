// The Jacobian in the inner values, with the outer ones eliminated by their rules.
import type { EllipticRows, GridMatrix, GridNode, RowDerivatives } from '@numerov/core';
import { SparseBuilder } from '@numerov/linalg';
import { BLOCK_STRIDES } from '../rows/block.js';
import type { MeshEquations } from './mesh-equations.js';

/** An entry belongs to the matrix itself, to the compact weights that precondition it, or to both. */
type Part = 'true' | 'compact' | 'both';

class Assembler implements RowDerivatives {
  readonly block: Float64Array;
  readonly remainder: SparseBuilder;
  hasRemainder = false;
  private equation = 0;
  private position: Int32Array = new Int32Array(3);
  private start = 0;
  private scale = 1;

  constructor(
    private readonly mesh: MeshEquations,
    readonly weights: Float64Array,
  ) {
    this.block = new Float64Array(mesh.lattice.offsets.length);
    this.remainder = new SparseBuilder(mesh.size);
  }

  addRow(rows: EllipticRows, equation: number, node: GridNode, row: number): void {
    const { block, weights } = this;
    const { offsets, innerShape } = this.mesh.lattice;
    this.equation = equation;
    this.position = node.position;
    this.start = row * block.length;
    this.scale = this.mesh.rowScale(node.position);
    rows(equation, node, this);
    const isBesideSide = innerShape.some(
      (count, axis) => node.position[axis] === 1 || node.position[axis] === count,
    );
    for (let slot = 0; slot < block.length; slot++) {
      if (isBesideSide) this.add(equation, node.index + offsets[slot], block[slot]);
      else weights[this.start + slot] += this.scale * block[slot];
    }
    block.fill(0);
    this.remainder.endRow();
  }

  add(unknown: number, index: number, weight: number): void {
    this.spread(unknown, index, this.scale * weight, 'both');
  }

  private spread(unknown: number, index: number, weight: number, part: Part): void {
    if (weight === 0) return;
    const rule = this.mesh.sides[unknown].rules.get(index);
    if (rule === undefined) {
      this.place(unknown, index, weight, part);
      return;
    }
    const { nodes, weights, nearShare } = rule;
    if (nearShare !== undefined && part !== 'true')
      this.spread(unknown, nodes[0], weight * nearShare, 'compact');
    if (nearShare !== undefined && part === 'compact') return;
    for (let k = 0; k < nodes.length; k++)
      this.spread(unknown, nodes[k], weight * weights[k], nearShare === undefined ? part : 'true');
  }

  /** An entry beyond the block is lumped on the block's nearest node, and the remainder makes up for that. */
  private place(unknown: number, index: number, weight: number, part: Part): void {
    const { lattice, problem } = this.mesh;
    let [slot, column, nearest, stride] = [lattice.centre, 0, 0, 1];
    for (let axis = 0; axis < lattice.dimension; axis++) {
      const count = lattice.innerShape[axis];
      const target = lattice.positionOf(index, axis);
      let step = target - this.position[axis];
      if (problem.periodic[axis]) step -= count * Math.round(step / count);
      slot += Math.sign(step) * BLOCK_STRIDES[axis];
      column += (target - 1) * stride;
      nearest += ((this.position[axis] - 1 + Math.sign(step) + count) % count) * stride;
      stride *= count;
    }
    const isCompact = unknown === this.equation && part !== 'true';
    if (isCompact) this.weights[this.start + slot] += weight;
    if (isCompact && part === 'both' && nearest === column) return;
    this.hasRemainder = true;
    if (part !== 'compact') this.remainder.add(unknown * lattice.innerSize + column, weight);
    if (isCompact) this.remainder.add(unknown * lattice.innerSize + nearest, -weight);
  }
}

function sharedRow({ lattice }: MeshEquations, rows: EllipticRows): Float64Array {
  const block = new Float64Array(lattice.offsets.length);
  lattice.forEachInner((node) => rows(0, node, { block, add: () => undefined }), lattice.size);
  return block;
}

/** The rows of `pins` get twice their diagonal. `storage` is that of an earlier Jacobian, to be used again. */
export function assembleJacobian(
  mesh: MeshEquations,
  rows: EllipticRows,
  pins: readonly number[],
  storage?: Float64Array,
): GridMatrix {
  const { lattice, problem, size, discretization, sides } = mesh;
  const layout = {
    structure: 'grid',
    size,
    shape: lattice.innerShape,
    periodic: problem.periodic,
  } as const;
  if (discretization.isConstant === true && pins.length === 0 && sides[0].isCompact)
    return { ...layout, weights: sharedRow(mesh, rows) };
  const slots = lattice.offsets.length;
  const assembler = new Assembler(mesh, storage?.fill(0) ?? new Float64Array(size * slots));
  for (let equation = 0; equation < sides.length; equation++) {
    lattice.forEachInner((node, row) => {
      assembler.addRow(rows, equation, node, equation * lattice.innerSize + row);
    });
  }
  for (const pin of pins) assembler.weights[pin * slots + lattice.centre] *= 2;
  const { weights, hasRemainder, remainder } = assembler;
  return { ...layout, weights, ...(hasRemainder && { remainder: remainder.finish() }) };
}
