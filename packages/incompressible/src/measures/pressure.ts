// The pressure Poisson equation in conservative form. The momentum equation gives the gradient of the head
// H = p + |u|²/2, and so its change along each edge of the mesh. The H that fits those changes best solves a
// five-point Poisson equation with Neumann sides, which is always compatible, and as accurate as the changes.
import type { GridMatrix } from '@numerov/core';
import { solveSparse, sparseLu } from '@numerov/linalg';
import { multigridVCycle } from '@numerov/multigrid';
import { TEMPERATURE, VORTICITY } from '../steady/boundary.js';
import type { FlowEquations } from '../steady/equations.js';
import { vectorAt } from '../steady/problem.js';
import { cellIntegral } from './lines.js';

const MOST_DIRECT_NODES = 70_000;

/** ∇H = u × ω − viscosity·curl ω + force + buoyancy·T·ŷ. */
function headGradient(
  equations: FlowEquations,
  state: Float64Array,
  [u, v]: readonly Float64Array[],
): Float64Array[] {
  const { grid, problem } = equations;
  const { viscosity, force = [0, 0], heat: { buoyancy = 0 } = {} } = problem;
  const vorticity = equations.fieldOf(state, VORTICITY);
  const temperature = equations.fieldOf(state, TEMPERATURE);
  const [slopeX, slopeY] = [0, 1].map((axis) => grid.slope(vorticity, axis));
  const [forceX, forceY] = [0, 1].map((axis) => grid.sample((x, y) => vectorAt(force, x, y)[axis]));
  return [
    vorticity.map((omega, node) => v[node] * omega - viscosity * slopeY[node] + forceX[node]),
    vorticity.map(
      (omega, node) =>
        viscosity * slopeX[node] -
        u[node] * omega +
        forceY[node] +
        (buoyancy && buoyancy * temperature[node]),
    ),
  ];
}

/** Edges count for less where their changes are poor: as r⁴ near a singular corner, and far out in a mapped plane. */
function edgeWeights({ boundary, problem }: FlowEquations): (x: number, y: number) => number {
  const corners = boundary.singularCorners();
  const reach = Math.min(...problem.domain.map(([from, to]) => to - from)) / 4;
  return (x, y) =>
    corners.reduce(
      (weight, [cornerX, cornerY]) => {
        const square = (x - cornerX) ** 2 + (y - cornerY) ** 2;
        return weight * (square / (square + reach ** 2)) ** 2;
      },
      1 / (problem.metric?.(x, y) ?? 1),
    );
}

/** It is 0 at the middle of the rectangle. */
export function pressureOf(equations: FlowEquations, state: Float64Array): Float64Array {
  const { grid, problem } = equations;
  const velocity = equations.velocityOf(state);
  const weightAt = edgeWeights(equations);
  const weights = new Float64Array(9 * grid.size);
  const right = new Float64Array(grid.size);
  for (const [axis, gradient] of headGradient(equations, state, velocity).entries()) {
    const [stride, spacing, slot] = [grid.strides[axis], grid.spacing[axis], axis === 0 ? 1 : 3];
    for (let node = 0; node < grid.size; node++) {
      const i = grid.positionOf(node, axis);
      if (i === grid.cells[axis]) continue;
      const change =
        spacing * cellIntegral((k) => gradient[node + (k - i) * stride], i, grid.cells[axis]);
      const middle = grid.placeOf(node);
      middle[axis] += spacing / 2;
      const weight = weightAt(...middle) / spacing ** 2;
      weights[9 * node + 4] += weight;
      weights[9 * node + 4 + slot] -= weight;
      weights[9 * (node + stride) + 4] += weight;
      weights[9 * (node + stride) + 4 - slot] -= weight;
      right[node] -= weight * change;
      right[node + stride] += weight * change;
    }
  }
  // One node fixes the constant.
  weights[9 * ((grid.cells[0] >> 1) + (grid.cells[1] >> 1) * grid.strides[1]) + 4] *= 2;
  const matrix: GridMatrix = {
    structure: 'grid',
    size: grid.size,
    shape: grid.counts.slice(0, 2),
    periodic: [false, false],
    weights,
  };
  const head = solveSparse(matrix, right, {
    solver: grid.size <= MOST_DIRECT_NODES ? sparseLu : multigridVCycle,
    tolerance: 1e-12,
  });
  const metric = grid.sample(problem.metric ?? 1);
  const pressure = head.map(
    (value, node) => value - (velocity[0][node] ** 2 + velocity[1][node] ** 2) / (2 * metric[node]),
  );
  const level = grid.at(
    pressure,
    problem.domain.map(([from, to]) => (from + to) / 2),
  );
  return pressure.map((value) => value - level);
}
