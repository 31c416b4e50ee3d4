import { largestOf } from '@numerov/core/internal';
import type { Grid } from '../steady/grid.js';

export interface Vortex {
  readonly x: number;
  readonly y: number;
  readonly psi: number;
  readonly vorticity: number;
}

/** `primary` is the strongest. The others are named by their quarter, such as `bottomLeft`, and then `bottomLeft2`. */
export type Vortices = Readonly<Record<string, Vortex>>;

/** A weaker extreme of ψ, relative to the largest, may be rounding error. */
const FAINTEST = 1e-12;

/** Newton's method on the gradient of the interpolant, within the cells around a node. */
function centreNear(grid: Grid, stream: Float64Array, node: number): [number, number] {
  const start = grid.placeOf(node);
  let [x, y] = start;
  for (let step = 0; step < 6; step++) {
    const [px, py, pxx, pxy, pyy] = [
      [1, 0],
      [0, 1],
      [2, 0],
      [1, 1],
      [0, 2],
    ].map((orders) => grid.at(stream, [x, y], orders));
    const determinant = pxx * pyy - pxy * pxy;
    x -= (pyy * px - pxy * py) / determinant;
    y -= (pxx * py - pxy * px) / determinant;
    if (!(Math.abs(x - start[0]) <= grid.spacing[0] && Math.abs(y - start[1]) <= grid.spacing[1]))
      return start;
  }
  return [x, y];
}

/** Where fluid passes through, the walls have different ψ. A vortex is as strong as it differs from its own wall. */
function nearestOuterValue(grid: Grid, stream: Float64Array, { x, y }: Vortex): number {
  const [xs, ys] = grid.axes;
  const feet = [
    [xs[0], y],
    [xs[xs.length - 1], y],
    [x, ys[0]],
    [x, ys[ys.length - 1]],
  ];
  const distance = ([footX, footY]: number[]): number => Math.hypot(footX - x, footY - y);
  return grid.at(
    stream,
    feet.reduce((nearest, foot) => (distance(foot) < distance(nearest) ? foot : nearest)),
  );
}

/** Such as `bottomLeft`. On a centre line it is `bottom` or `left`, and on both, `centre`. */
function quarterOf({ axes }: Grid, { x, y }: Vortex): string {
  const [across, up] = [x, y].map((coordinate, axis) => {
    const [from, to] = [axes[axis][0], axes[axis][axes[axis].length - 1]];
    const offset = (coordinate - from) / (to - from) - 1 / 2;
    return Math.abs(offset) < 1e-3 ? 1 : 1 + Math.sign(offset);
  });
  const names = [
    ['bottomLeft', 'bottom', 'bottomRight'],
    ['left', 'centre', 'right'],
    ['topLeft', 'top', 'topRight'],
  ];
  return names[up][across];
}

export function findVortices(grid: Grid, stream: Float64Array, vorticity: Float64Array): Vortices {
  const found: Vortex[] = [];
  const faintest = FAINTEST * largestOf(stream);
  grid.forEachInner(({ index }) => {
    const sign = Math.sign(stream[index] - stream[index - 1]);
    // Of two equal neighbours, as in a symmetric flow, the first counts.
    const isBeyond = (offset: number): boolean =>
      sign * (stream[index] - stream[index + offset]) > (offset < 0 ? 0 : -Number.MIN_VALUE);
    if (
      Math.abs(stream[index] - stream[index - 1]) + Math.abs(stream[index] - stream[index + 1]) <=
        faintest ||
      !grid.offsets.every(isBeyond)
    )
      return;
    const [x, y] = centreNear(grid, stream, index);
    found.push({ x, y, psi: grid.at(stream, [x, y]), vorticity: grid.at(vorticity, [x, y]) });
  });
  // Rounding must not decide which of two twins is the primary one.
  const strength = (vortex: Vortex): number =>
    Number(Math.abs(vortex.psi - nearestOuterValue(grid, stream, vortex)).toPrecision(7));
  const counts = new Map<string, number>();
  const named = found
    .sort((a, b) => strength(b) - strength(a))
    .map((vortex, rank) => {
      const name = rank === 0 ? 'primary' : quarterOf(grid, vortex);
      const count = (counts.get(name) ?? 0) + 1;
      counts.set(name, count);
      return [count === 1 ? name : `${name}${count}`, vortex] as const;
    });
  return Object.fromEntries(named);
}
