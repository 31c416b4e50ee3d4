import type { BvpSystem, MeshSolution } from '@numerov/core';
import { fixedNodes } from './first-mesh.js';
import { stateSize } from './state.js';

const MOST_PARTS = 6;
/** Neighbouring cells differ by at most about this factor. */
const MOST_RATIO = 3;
/** The equations are sampled at this many points, to find sources that fell between a scheme's own. */
const SCAN_POINTS = 3000;

/** Splits each cell into as many equal parts as bring its `local` error down to `target`. */
export function refined(
  nodes: Float64Array,
  local: Float64Array,
  target: number,
  order: number,
): Float64Array {
  const widths = local.map((error, cell) => {
    const parts = Math.min(MOST_PARTS, Math.ceil((error / target) ** (1 / order)) || 1);
    const width = nodes[cell + 1] - nodes[cell];
    return Math.max(width / parts, Math.min(width, 1e-13 * Math.abs(nodes[cell])));
  });
  for (let cell = 1; cell < widths.length; cell++)
    widths[cell] = Math.min(widths[cell], MOST_RATIO * widths[cell - 1]);
  for (let cell = widths.length - 2; cell >= 0; cell--)
    widths[cell] = Math.min(widths[cell], MOST_RATIO * widths[cell + 1]);
  const result = [nodes[0]];
  for (const [cell, wanted] of widths.entries()) {
    const width = nodes[cell + 1] - nodes[cell];
    const parts = Math.min(2 * MOST_PARTS, Math.round(width / wanted));
    for (let part = 1; part < parts; part++) result.push(nodes[cell] + (width * part) / parts);
    result.push(nodes[cell + 1]);
  }
  return Float64Array.from(result);
}

/** Joins pairs of cells whose error would still be far below `target`, as behind a layer that has moved on. */
export function coarsened(
  system: BvpSystem,
  nodes: Float64Array,
  local: Float64Array,
  target: number,
  order: number,
): Float64Array {
  const fixed = fixedNodes(system);
  const widest = (nodes[nodes.length - 1] - nodes[0]) / 12;
  const result = [nodes[0]];
  for (let node = 1; node < nodes.length; node++) {
    const isIdle =
      result.at(-1) === nodes[node - 1] &&
      node + 1 < nodes.length &&
      Math.max(local[node - 1], local[node]) * 2 ** (order + 3) < target;
    const joined = nodes[node + 1] - nodes[node - 1];
    const beside = Math.min(
      node > 1 ? nodes[node - 1] - nodes[node - 2] : Infinity,
      node + 2 < nodes.length ? nodes[node + 2] - nodes[node + 1] : Infinity,
    );
    if (!isIdle || joined > Math.min(widest, MOST_RATIO * beside) || fixed.includes(nodes[node]))
      result.push(nodes[node]);
  }
  return Float64Array.from(result);
}

/**
 * Places where the equations hold something that the solution has not seen. There, the defect is far
 * larger than anywhere around: that of a resolved solution varies gently from point to point.
 */
export function hiddenSources(
  system: BvpSystem,
  { at }: MeshSolution,
  tolerance: number,
): number[] {
  const {
    interval: [from, to],
    orders,
  } = system;
  const size = stateSize(orders);
  const [jet, highest] = [new Float64Array(size + orders.length), new Float64Array(orders.length)];
  const placeOf = (i: number): number => from + ((to - from) * (i + 0.618)) / (SCAN_POINTS + 1);
  const defects = Float64Array.from({ length: SCAN_POINTS }, (_, i) => {
    at(placeOf(i), jet);
    system.evaluate(placeOf(i), jet, highest);
    return highest.reduce(
      (most, value, k) => Math.max(most, Math.abs(value - jet[size + k]) - 1e-12 * Math.abs(value)),
      0,
    );
  });
  const around = (i: number): number =>
    Math.max(
      ...[-9, -7, -5, 5, 7, 9].map(
        (shift) => defects[Math.max(0, Math.min(SCAN_POINTS - 1, i + shift))],
      ),
    );
  const isSpike = (defect: number, i: number): boolean =>
    defect > 1e-3 * tolerance && defect > 1e4 * around(i);
  return [...defects.keys()].filter((i) => isSpike(defects[i], i)).map(placeOf);
}
