// Values on tensor meshes, stored with the first axis varying fastest.
import { interpolationStencil } from './interpolate.js';

/** Weights of the values on a line, from number `start` on. */
export interface LineWindow {
  readonly start: number;
  readonly weights: ArrayLike<number>;
}

/** On a node, that node alone: rounding must not bring in its neighbours, which may lie beyond a layer. */
export function interpolationWindow(
  nodes: Float64Array,
  coordinate: number,
  width: number,
): LineWindow {
  const { start, weights } = interpolationStencil(nodes, coordinate, width);
  const own = weights[0].findIndex((weight, k) => {
    const spacing = Math.abs(nodes[start + k] - nodes[start + (k === 0 ? 1 : k - 1)]);
    return weight > 0.5 && Math.abs(coordinate - nodes[start + k]) <= 1e-9 * spacing;
  });
  return own < 0 ? { start, weights: weights[0] } : { start: start + own, weights: [1] };
}

/** Maps the values along each axis in turn. The result has a node for each window. */
export function applyWindows(
  shape: readonly number[],
  values: Float64Array,
  windows: readonly (readonly LineWindow[])[],
): Float64Array {
  let [current, inner] = [values, 1];
  for (const [axis, count] of shape.entries()) {
    const along = windows[axis];
    const lines = current.length / (inner * count);
    const next = new Float64Array(inner * along.length * lines);
    for (let line = 0; line < lines; line++) {
      for (let i = 0; i < along.length; i++) {
        const { start, weights } = along[i];
        const target = inner * (i + line * along.length);
        for (let k = 0; k < weights.length; k++) {
          const source = inner * (start + k + line * count);
          for (let m = 0; m < inner; m++) next[target + m] += weights[k] * current[source + m];
        }
      }
    }
    [current, inner] = [next, inner * along.length];
  }
  return current;
}

/** The values on other nodes, by polynomials through `width` nodes along each axis. */
export function resample(
  axes: readonly Float64Array[],
  values: Float64Array,
  targets: readonly ArrayLike<number>[],
  width: number,
): Float64Array {
  const windows = axes.map((nodes, axis) =>
    Array.from(targets[axis], (coordinate) => interpolationWindow(nodes, coordinate, width)),
  );
  return applyWindows(
    axes.map(({ length }) => length),
    values,
    windows,
  );
}

/** The nodes behind the value at one place, each with its weight. `orders` makes it a derivative. */
export function interpolationTerms(
  axes: readonly Float64Array[],
  place: readonly number[],
  width: number,
  orders: readonly number[] = [],
): { index: number; weight: number }[] {
  let [terms, stride] = [[{ index: 0, weight: 1 }], 1];
  for (const [axis, nodes] of axes.entries()) {
    const order = orders.at(axis) ?? 0;
    const stencil = order > 0 ? interpolationStencil(nodes, place[axis], width, order) : undefined;
    const { start, weights } = stencil
      ? { ...stencil, weights: stencil.weights[order] }
      : interpolationWindow(nodes, place[axis], width);
    terms = terms.flatMap(({ index, weight }) =>
      Array.from(weights, (factor, k) => ({
        index: index + (start + k) * stride,
        weight: weight * factor,
      })),
    );
    stride *= nodes.length;
  }
  return terms;
}
