// The equation and its gradient, for a state of u, u_x and u_y.
import type { LayeredOperator, PlaneTerm, Scheme } from '@numerov/core';
import { along, spacingOf, tensorProduct, type GridOperator } from '@numerov/stencil';
import { LayerBoundary } from './layer-boundary.js';
import { emptyPoint } from './problem.js';
import type { SemiDiscrete, Setup } from './semi-discrete.js';

/** Operators, each with the array that it is applied to. */
type Sum = readonly (readonly [GridOperator, Float64Array])[];

/** Arrays that are each a sum over earlier ones, computed in order. */
class Derived {
  private readonly steps: { readonly sum: Sum; readonly result: Float64Array }[] = [];
  private readonly work: Float64Array;

  constructor(size: number) {
    this.work = new Float64Array(size);
  }

  add(sum: Sum): Float64Array {
    const result = new Float64Array(this.work.length);
    if (sum.length > 0) this.steps.push({ sum, result });
    return result;
  }

  update(): void {
    const { work } = this;
    for (const { sum, result } of this.steps) {
      result.fill(0);
      for (const term of sum) {
        term[0].apply(term[1], work);
        for (let i = 0; i < work.length; i++) result[i] += work[i];
      }
    }
  }

  dispose(): void {
    for (const [operator] of this.steps.flatMap(({ sum }) => sum)) operator.dispose();
  }
}

export function multiLayer(setup: Setup, scheme: Scheme<'multi-layer'>): SemiDiscrete {
  const { grid, evaluate, boundary } = setup;
  const { lines, shape, size } = grid;
  const isPlane = lines.length > 1;
  const edges = new LayerBoundary(setup, scheme);
  const all = new Float64Array(3 * size);
  const isFixed = new Uint8Array(3 * size);
  const layers = [0, 1, 2].map((layer) => all.subarray(layer * size, (layer + 1) * size));
  const [u, ux, uy] = layers;

  const derived = new Derived(size);
  const second = (
    axis: number,
    direction: 0 | 1,
    values: Float64Array,
    gradients: Float64Array,
    isNeeded = true,
  ): Float64Array => {
    if (axis >= lines.length || !isNeeded) return derived.add([]);
    const operator: LayeredOperator = scheme.second(lines[axis], direction, scheme.settings);
    return derived.add([
      [along(shape, axis, operator.values), values],
      [along(shape, axis, operator.gradients), gradients],
    ]);
  };
  const plane = isPlane ? scheme.plane([lines[0], lines[1]], scheme.settings) : undefined;
  const inPlane = (terms: readonly PlaneTerm[] = []): Float64Array =>
    derived.add(terms.map((term) => [tensorProduct(shape, term.lines), layers[term.layer]]));
  const [uxx, upwindX, uyy, upwindY] = [
    second(0, 0, u, ux),
    second(0, 1, u, ux),
    second(1, 0, u, uy),
    second(1, 1, u, uy),
  ];
  const [uxy, dampingX, dampingY] = [
    inPlane(plane?.cross),
    inPlane(plane?.damping[0]),
    inPlane(plane?.damping[1]),
  ];
  // Third derivatives are the central scheme again, on a gradient and its derivative.
  const [alongX, alongY] = boundary.diffuses;
  const [uxxx, uxxy] = [second(0, 0, ux, uxx, alongX), second(0, 0, uy, uxy, alongX && isPlane)];
  const [uxyy, uyyy] = [second(1, 0, ux, uxy, alongY), second(1, 0, uy, uyy, alongY)];

  const [hx, hy = 1] = lines.map(spacingOf);
  const [point, F] = [emptyPoint(), emptyPoint()];
  return {
    initial: edges.initial(),
    rate(time, state, rate, convects) {
      all.set(state);
      edges.impose(time, all, isFixed);
      derived.update();
      for (let node = 0; node < size; node++) {
        grid.place(point, time, node, u[node]);
        point.ux = convects ? ux[node] : 0;
        point.uy = convects ? uy[node] : 0;
        point.uxx = uxx[node];
        point.uyy = uyy[node];
        rate[node] = evaluate(point, F);
        if (!convects) F.ux = F.uy = 0;
        const crossings = Math.sqrt((F.ux / hx) ** 2 + (F.uy / hy) ** 2);
        const convectionX =
          F.ux * uxx[node] +
          F.uy * uxy[node] -
          Math.abs(F.ux) * (upwindX[node] - uxx[node]) -
          crossings * dampingX[node];
        rate[size + node] =
          F.x + F.u * ux[node] + convectionX + F.uxx * uxxx[node] + F.uyy * uxyy[node];
        if (!isPlane) continue;
        const convectionY =
          F.ux * uxy[node] +
          F.uy * uyy[node] -
          Math.abs(F.uy) * (upwindY[node] - uyy[node]) -
          crossings * dampingY[node];
        rate[2 * size + node] =
          F.y + F.u * uy[node] + convectionY + F.uxx * uxxy[node] + F.uyy * uyyy[node];
      }
      for (let index = 0; index < rate.length; index++) {
        if (isFixed[index] > 0) rate[index] = 0;
      }
    },
    impose(time, state) {
      edges.impose(time, state, isFixed);
    },
    dispose() {
      derived.dispose();
    },
  };
}
