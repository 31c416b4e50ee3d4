// The solve of a semi-implicit step, by approximate factorisation:
//   I − c·J ≈ (I − c·Jx)(I − c·Jy),
// where Jx is convection at the inflow's speed with diffusion along x, and Jy is diffusion along y with the wall's
// response. This changes the path to a steady state, and not the state.
import type { LineOperator } from '@numerov/core';
import { createMatrix, factorize } from '@numerov/linalg';
import { along, type GridOperator } from '@numerov/stencil';
import { withResource } from '@numerov/wasm';
import { denseRows, lineOperatorOf, type PlateGrid, type Rows } from './grid.js';
import { wallDiffusion } from './normal-diffusion.js';

/** Factors are made again once c has changed by this fraction. */
const REUSE = 0.2;

interface Factors {
  readonly factor: number;
  /** One for each height. */
  readonly streamwise: readonly GridOperator[];
  readonly normal: GridOperator;
}

export class ImplicitSolve {
  private readonly made: Factors[] = [];
  private readonly line: Float64Array;

  constructor(
    private readonly grid: PlateGrid,
    private readonly speeds: readonly number[],
  ) {
    this.line = new Float64Array(grid.shape[0]);
  }

  solve(factor: number, vector: Float64Array): void {
    const { streamwise, normal } = this.factorsNear(factor);
    const { line } = this;
    for (let j = 1; j < streamwise.length - 1; j++) {
      for (let i = 0; i < line.length; i++) line[i] = vector[j * line.length + i];
      vector.set(streamwise[j].apply(line, line), j * line.length);
    }
    normal.apply(vector, vector);
  }

  dispose(): void {
    for (const { streamwise, normal } of this.made) {
      for (const operator of [normal, ...streamwise]) operator.dispose();
    }
  }

  private factorsNear(factor: number): Factors {
    const found = this.made.find((made) => Math.abs(factor / made.factor - 1) < REUSE);
    if (found !== undefined) return found;
    const { grid } = this;
    const forward = denseRows(grid.x.forward);
    const streamwise = this.speeds.map((speed) =>
      along(
        [grid.shape[0]],
        0,
        streamwiseInverse(grid.streamwiseDiffusion, forward, speed, factor),
      ),
    );
    const normal = along(grid.shape, 1, normalInverse(wallDiffusion(grid), factor));
    this.made.push({ factor, streamwise, normal });
    return { factor, streamwise, normal };
  }
}

function streamwiseInverse(
  diffusion: Rows,
  forward: Rows,
  speed: number,
  factor: number,
): LineOperator {
  const matrix = forward.map((weights, row) =>
    weights.map((weight, k) => {
      const jacobian = row === 0 ? 0 : diffusion[row][k] - speed * weight;
      return (k === row ? 1 : 0) - factor * jacobian;
    }),
  );
  return {
    rows: matrix.map((_, start) => ({ start, weights: [1] })),
    implicit: lineOperatorOf(matrix).rows,
  };
}

/** The matrix is dense, so its inverse is formed, with empty rows and columns for the wall and the top. */
function normalInverse(diffusion: Rows, factor: number): LineOperator {
  const size = diffusion.length;
  const transposed = createMatrix(
    { structure: 'dense', field: 'real', size },
    (row, column) => (row === column ? 1 : 0) - factor * diffusion[column][row],
  );
  const inverse = withResource(factorize(transposed), (factors) =>
    diffusion.map((weights, row) =>
      Float64Array.of(0, ...factors.solve(weights.map((_, k) => (k === row ? 1 : 0)))),
    ),
  );
  const empty = new Float64Array(1);
  return lineOperatorOf([empty, ...inverse, empty]);
}
