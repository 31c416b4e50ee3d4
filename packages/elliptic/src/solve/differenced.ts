import type { Discretization, EllipticRows } from '@numerov/core';
import { largestOf } from '@numerov/core/internal';
import { BLOCK_STRIDES } from '../rows/block.js';
import { stepOf, type Lattice } from '../lattice.js';

/** Forward differences with this relative step keep eight digits. */
const STEP = 2 ** -26;

/** A share of the unknown's size; or, where that is still next to nothing, of the change that its residual asks for. */
export function differenceStep(
  discretization: Discretization,
  lattice: Lattice,
  values: readonly Float64Array[],
  unknown: number,
  isLinear: boolean,
): number {
  const size = largestOf(values[unknown]);
  const bump = STEP * Math.max(1, size);
  const rows = discretization.rowsAt(values);
  let [residual, slope] = [0, 0];
  lattice.forEachInner((node) => (residual = Math.max(residual, Math.abs(rows(unknown, node)))));
  // The first inner node shows how far a row moves with its own value.
  lattice.forEachInner((node) => {
    const before = rows(unknown, node);
    const bumped = values[unknown].with(node.index, values[unknown][node.index] + bump);
    slope =
      Math.abs(discretization.rowsAt(values.with(unknown, bumped))(unknown, node) - before) / bump;
  }, lattice.size);
  const asked = Number.isFinite(residual / slope) ? residual / slope : 1;
  return (isLinear ? 1 : STEP) * (Math.max(size, asked) || 1);
}

/**
 * Rows with derivatives, for a discretization that has none. No block holds two nodes that are three apart, so
 * such nodes are varied together (Curtis, Powell & Reid 1974). Each unknown is varied by its entry of `steps`, unless
 * that is 0. Only the first `equations` are differenced.
 */
export function differencedRows(
  discretization: Discretization,
  lattice: Lattice,
  values: readonly Float64Array[],
  steps: readonly number[],
  equations: number = values.length,
): EllipticRows {
  const { offsets, size, dimension } = lattice;
  const slots = offsets.length;
  const base = Array.from({ length: equations }, () => new Float64Array(size));
  const rows = discretization.rowsAt(values);
  for (const [equation, residuals] of base.entries())
    lattice.forEachInner((node) => (residuals[node.index] = rows(equation, node)));

  const colours = Uint8Array.from({ length: size }, (_, index) =>
    lattice.axes.reduce(
      (sum, _nodes, axis) => sum + (lattice.positionOf(index, axis) % 3) * BLOCK_STRIDES[axis],
      0,
    ),
  );
  const byUnknown = values.map((field, unknown) => {
    const step = steps[unknown];
    if (step === 0) return undefined;
    const weights = base.map(() => new Float64Array(size * slots));
    const varied = new Float64Array(size);
    for (let colour = 0; colour < slots; colour++) {
      for (let index = 0; index < size; index++)
        varied[index] = field[index] + (colours[index] === colour ? step : 0);
      const shifted = discretization.rowsAt(values.with(unknown, varied));
      const phases = [0, 1, 2].map((axis) => stepOf(colour, axis) + 1);
      lattice.forEachInner((node) => {
        let slot = 0;
        for (let axis = 0; axis < dimension; axis++)
          slot += ((phases[axis] + 4 - (node.position[axis] % 3)) % 3) * BLOCK_STRIDES[axis];
        for (let equation = 0; equation < base.length; equation++)
          weights[equation][node.index * slots + slot] =
            (shifted(equation, node) - base[equation][node.index]) / step;
      });
    }
    return weights;
  });

  return (equation, { index }, derivatives) => {
    for (let unknown = 0; derivatives && unknown < values.length; unknown++) {
      const weights = byUnknown[unknown]?.[equation];
      for (let slot = 0; weights && slot < slots; slot++) {
        const weight = weights[index * slots + slot];
        if (unknown === equation) derivatives.block[slot] += weight;
        else if (weight !== 0) derivatives.add(unknown, index + offsets[slot], weight);
      }
    }
    return base[equation][index];
  };
}
