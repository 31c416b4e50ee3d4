// The implicit solve of a semi-implicit step, with no matrix: GMRES on differences of the stiff rate.
import type { RateFunction, RateSplit } from '@numerov/core';
import { largestOf } from '@numerov/core/internal';
import { Krylov, type LinearMap } from '@numerov/linalg';
import { nodeAt } from '@numerov/stencil';
import { emptyPoint } from './problem.js';
import type { Setup } from './semi-discrete.js';

/** Writes J·v at a state, by a central difference. For a linear rate the step is long, which leaves only rounding error. */
export function jacobianProduct(
  rate: RateFunction,
  size: number,
  isLinear: boolean,
): (time: number, state: Float64Array, v: Float64Array, product: Float64Array) => void {
  const [varied, below] = [new Float64Array(size), new Float64Array(size)];
  return (time, state, v, product) => {
    const step = ((isLinear ? 1 : 1e-5) * (largestOf(state) || 1)) / (largestOf(v) || 1);
    for (let i = 0; i < size; i++) varied[i] = state[i] + step * v[i];
    rate(time, varied, product);
    for (let i = 0; i < size; i++) varied[i] = state[i] - step * v[i];
    rate(time, varied, below);
    for (let i = 0; i < size; i++) product[i] = (product[i] - below[i]) / (2 * step);
  };
}

/** I − factor·J with three-point differences, factored by axis, on each layer. Lines are cut open at a periodic seam. */
class LinePreconditioner {
  private readonly diffusivities: readonly Float64Array[];
  private readonly diagonal: Float64Array;
  private readonly ratios: Float64Array;
  private readonly point = emptyPoint();
  private readonly partials = emptyPoint();

  constructor(private readonly setup: Setup) {
    const { size, lines } = setup.grid;
    this.diffusivities = lines.map(() => new Float64Array(size));
    [this.diagonal, this.ratios] = [new Float64Array(size), new Float64Array(size)];
  }

  update(time: number, state: Float64Array, factor: number): void {
    const { grid, evaluate, boundary } = this.setup;
    const { partials, diffusivities, diagonal } = this;
    for (let node = 0; node < grid.size; node++) {
      evaluate(grid.place(this.point, time, node, state[node]), partials);
      const share = boundary.fixed[node] > 0 ? 0 : factor;
      diagonal[node] = 1 + share * Math.max(0, -partials.u);
      for (let axis = 0; axis < diffusivities.length; axis++) {
        diffusivities[axis][node] =
          (share * Math.max(0, axis === 0 ? partials.uxx : partials.uyy)) / diagonal[node];
      }
    }
  }

  readonly apply: LinearMap = (vector, result) => {
    const { size, shape } = this.setup.grid;
    for (let i = 0; i < vector.length; i++) result[i] = vector[i] / this.diagonal[i % size];
    for (let layer = 0; layer < vector.length; layer += size) {
      for (let first = 0; first < size; first += shape[0])
        this.solveLine(result, layer, 0, first, 1);
      for (let first = 0; shape.length > 1 && first < shape[0]; first++)
        this.solveLine(result, layer, 1, first, shape[0]);
    }
  };

  /** The Thomas algorithm. */
  private solveLine(
    values: Float64Array,
    layer: number,
    axis: number,
    first: number,
    stride: number,
  ): void {
    const { lines, shape } = this.setup.grid;
    const { ratios } = this;
    const line = lines[axis];
    const count = shape[axis];
    for (let i = 0, node = first; i < count; i++, node += stride) {
      const isEnd = !line.periodic && (i === 0 || i === count - 1);
      const before = isEnd ? 1 : line.nodes[i] - nodeAt(line, i - 1);
      const after = isEnd ? 1 : nodeAt(line, i + 1) - line.nodes[i];
      const weight = isEnd ? 0 : (2 * this.diffusivities[axis][node]) / (before + after);
      const lower = weight / before;
      const pivot = 1 + lower + weight / after - (i > 0 ? lower * ratios[i - 1] : 0);
      ratios[i] = weight / after / pivot;
      values[layer + node] =
        (values[layer + node] + (i > 0 ? lower * values[layer + node - stride] : 0)) / pivot;
    }
    for (let i = count - 2; i >= 0; i--)
      values[layer + first + i * stride] += ratios[i] * values[layer + first + (i + 1) * stride];
  }
}

export function implicitSolve(
  setup: Setup,
  stiff: RateFunction,
  size: number,
): NonNullable<RateSplit['solve']> {
  const krylov = new Krylov(size, 60);
  const preconditioner = new LinePreconditioner(setup);
  const product = jacobianProduct(stiff, size, setup.problem.form?.isLinear === true);
  // The stage that is being solved. Keeping it here lets one map serve all of them.
  const stage = { time: 0, factor: 0, state: new Float64Array(size) };
  const map: LinearMap = (v, result) => {
    product(stage.time, stage.state, v, result);
    for (let i = 0; i < size; i++) result[i] = v[i] - stage.factor * result[i];
  };
  return (time, state, factor, vector) => {
    stage.time = time;
    stage.factor = factor;
    stage.state.set(state);
    preconditioner.update(time, state, factor);
    krylov.solve(map, preconditioner.apply, vector, 1e-11);
  };
}
