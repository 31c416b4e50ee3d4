// The fields of a run, as the user sees them.
import { checkNumber } from '@numerov/core';
import { interpolationStencil } from '@numerov/mesh';
import { blasiusAt } from './blasius.js';
import type { PlateGrid } from './grid.js';
import { largestDifference } from './norms.js';
import type { FlatPlateSolution, PlateFields, PlatePoint } from './types.js';

type Flow = (x: number, y: number) => PlatePoint;

export function sampleFlow(grid: PlateGrid, flow: Flow): PlateFields {
  const points = [...grid.y.nodes].flatMap((y) => Array.from(grid.x.nodes, (x) => flow(x, y)));
  return {
    u: Float64Array.from(points, ({ u }) => u),
    v: Float64Array.from(points, ({ v }) => v),
    vorticity: Float64Array.from(points, ({ vorticity }) => vorticity),
  };
}

export function interpolatedFlow(grid: PlateGrid, fields: PlateFields, order: number): Flow {
  const axes = [grid.x.nodes, grid.y.nodes];
  const [width] = grid.shape;
  return (...point) => {
    const [alongX, alongY] = axes.map((nodes, axis) => {
      const range = { min: nodes[0], max: nodes[nodes.length - 1] };
      return interpolationStencil(nodes, checkNumber('xy'[axis], point[axis], range), order + 1);
    });
    const valueOf = (field: Float64Array): number => {
      let sum = 0;
      for (const [j, weightY] of alongY.weights[0].entries()) {
        const start = (alongY.start + j) * width + alongX.start;
        const line = alongX.weights[0].reduce((total, w, i) => total + w * field[start + i], 0);
        sum += weightY * line;
      }
      return sum;
    };
    return { u: valueOf(fields.u), v: valueOf(fields.v), vorticity: valueOf(fields.vorticity) };
  };
}

export function solutionOf(grid: PlateGrid, fields: PlateFields, order: number): FlatPlateSolution {
  const blasius = sampleFlow(grid, blasiusAt);
  const wallVorticity = fields.vorticity.slice(0, grid.shape[0]);
  return {
    ...fields,
    x: grid.x.nodes,
    y: grid.y.nodes,
    wallVorticity,
    distanceFromBlasius: {
      u: largestDifference(fields.u, blasius.u),
      v: largestDifference(fields.v, blasius.v),
      vorticity: largestDifference(fields.vorticity, blasius.vorticity),
      wallVorticity: largestDifference(wallVorticity, blasius.vorticity),
    },
    at: interpolatedFlow(grid, fields, order),
  };
}
