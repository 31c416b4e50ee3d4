import type { Coefficient, Discretization, EllipticSystem, Scheme } from '@numerov/core';
import { coefficientAt } from '@numerov/elliptic/internal';
import type { CutGrid } from '../geometry/classify.js';
import { clippingWarnings } from '../rows/derivative-rows.js';
import { droppedRows } from '../rows/dropped-rows.js';
import { applyRow, type NodeRow } from '../rows/node-row.js';
import { EquationRows, GridRows } from './equation-rows.js';
import { regionOf, wallDataAt } from './region.js';

const NO_ROW: NodeRow = { offsets: [], weights: [], walls: [], wallWeights: [], isClipped: false };

/**
 * Gives the rows that hold no equation a diagonal like that of diffusion, 2·Σ a/h², since multigrid needs rows of
 * one size. Outside nodes take the diffusion from a dropped one, so that it is never read in the solid.
 */
function rowScaler(
  grid: CutGrid,
  diffusion: readonly Coefficient[],
  droppedNodes: readonly number[],
): (node: number, position: Int32Array) => number {
  const { box, isOutside } = grid;
  const diffusionAt = (node: number): number[] =>
    diffusion.map((each) => {
      const value = Math.abs(coefficientAt(each, box.placeOf(node)));
      return value > 0 && value < Infinity ? value : 1;
    });
  const typical = diffusionAt(droppedNodes.at(droppedNodes.length >> 1) ?? isOutside.indexOf(0));
  return (node, position) => {
    const spread = isOutside[node] ? typical : diffusionAt(node);
    let sum = 0;
    for (let axis = 0; axis < spread.length; axis++) {
      const nodes = box.axes[axis];
      const i = position[axis];
      sum += (2 * spread[axis]) / ((nodes[i + 1] - nodes[i]) * (nodes[i] - nodes[i - 1]));
    }
    return sum;
  };
}

/** An outside node is held at zero, a dropped one at its interpolated value, and any other by the equation. */
export function discretizeCut(
  system: EllipticSystem,
  scheme: Scheme<'cut-cell'>,
  grid: CutGrid,
  wall: readonly Coefficient[],
): Discretization {
  const { box, isOutside, droppedWays, boundaryPoints } = grid;
  const wallValues = wall.map((data) =>
    Float64Array.from(boundaryPoints, ({ place }) => wallDataAt(grid, data, place)),
  );
  const gridRows = new GridRows(grid, scheme);
  const dropped = droppedRows(grid, scheme.layout(scheme.settings).interpolationPoints);
  const equations = system.equations.map(
    (_, equation) => new EquationRows(system, equation, gridRows, wallValues),
  );
  const scalers = system.equations.map(({ diffusion }) =>
    rowScaler(grid, diffusion, [...dropped.keys()]),
  );
  const interpolated = [...dropped].flatMap(([node, row]) => (row.isClipped ? node : []));
  const narrow = [...new Set([...gridRows.clipped, ...interpolated])].filter(
    (node) => !box.isOnSide(node),
  );
  return {
    hasDerivatives: true,
    region: regionOf(grid, wall, narrow.length),
    rowsAt: (values) => (equation, node, derivatives) => {
      const { index } = node;
      if (!isOutside[index] && droppedWays[index] === 0)
        return equations[equation].residual(values, node, derivatives);
      const scale = scalers[equation](index, node.position);
      if (isOutside[index]) {
        if (derivatives) derivatives.block[(derivatives.block.length - 1) / 2] += scale;
        return scale * values[equation][index];
      }
      const row = dropped.get(index) ?? NO_ROW;
      if (derivatives) equations[equation].addRow(derivatives, equation, index, row, -scale);
      return -scale * applyRow(row, index, values[equation], wallValues[equation]);
    },
    warnings: () => clippingWarnings(grid, narrow),
  };
}
