import type { TransportPoint } from '@numerov/core';
import type { Grid } from './grid.js';
import { emptyPoint, type Evaluator } from './problem.js';

/** A number made from the derivatives of F at a node. */
export type Measure = (partials: Readonly<TransportPoint>) => number;

/** Searches the nodes for the largest speed, diffusivity or growth. It keeps its points, so a step can use it. */
export class PartialScan {
  private readonly point = emptyPoint();
  private readonly partials = emptyPoint();

  constructor(
    private readonly grid: Grid,
    private readonly evaluate: Evaluator,
  ) {}

  /** At least 0. */
  largest(time: number, values: Float64Array, measure: Measure): number {
    const { grid, evaluate, point, partials } = this;
    let largest = 0;
    for (let node = 0; node < grid.size; node++) {
      evaluate(grid.place(point, time, node, values[node]), partials);
      largest = Math.max(largest, measure(partials) || 0);
    }
    return largest;
  }
}
