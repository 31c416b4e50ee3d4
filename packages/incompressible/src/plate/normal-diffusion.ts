// ∂²/∂y² with the conditions at the wall and the top built in.
import { createMatrix, factorize } from '@numerov/linalg';
import { withResource } from '@numerov/wasm';
import { denseRows, type PlateGrid, type Rows } from './grid.js';

/** ∂²/∂y² on the inner nodes, for f = 0 at the wall and f′ = 0 at the top. */
export interface ClosedSecond {
  readonly rows: Rows;
  /** The value at the top, as weights of the inner ones. */
  readonly top: Float64Array;
}

export function closedSecond({ y }: PlateGrid): ClosedSecond {
  const last = y.nodes.length - 1;
  const slope = denseRows(y.first)[last];
  const top = slope.slice(1, last).map((weight) => -weight / slope[last]);
  const rows = denseRows(y.second)
    .slice(1, last)
    .map((weights) => top.map((share, k) => weights[k + 1] + share * weights[last]));
  return { rows, top };
}

/** ∂²ω/∂y² for long waves, whose wall vorticity is the curvature there of ψ, with ψ_yy = ω. */
export function wallDiffusion(grid: PlateGrid): Rows {
  const { rows } = closedSecond(grid);
  const size = rows.length;
  const shape = { structure: 'dense', field: 'real', size } as const;
  const curvature = rows[0].map((_, k) => grid.wallCurvature.at(k + 1) ?? 0);
  const transposed = createMatrix(shape, (row, column) => rows[column][row]);
  const wall = withResource(factorize(transposed), (factors) => factors.solve(curvature));
  return denseRows(grid.y.second)
    .slice(1, -1)
    .map((weights) => wall.map((share, k) => weights[k + 1] + share * weights[0]));
}
