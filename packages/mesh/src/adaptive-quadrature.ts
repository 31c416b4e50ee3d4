import { gaussLegendre, type QuadratureRule } from './gauss-legendre.js';

const MAX_DEPTH = 60;
const MAX_PANELS = 4000;
let rule: QuadratureRule | undefined;

interface Panel {
  readonly from: number;
  readonly to: number;
  readonly integral: number;
  /** The integral of |f|. */
  readonly size: number;
}

function panelOf(f: (x: number) => number, from: number, to: number): Panel {
  const { points, weights } = (rule ??= gaussLegendre(12, [0, 1]));
  let integral = 0;
  let size = 0;
  for (let k = 0; k < points.length; k++) {
    const term = weights[k] * (to - from) * f(from + points[k] * (to - from));
    integral += term;
    size += Math.abs(term);
  }
  return { from, to, integral, size };
}

/**
 * ∫f to about 13 digits, by halving Gauss panels; NaN if that cannot be reached. It never evaluates f at
 * an end, so integrable singularities may stand there. The first panels shrink towards both ends,
 * where kernels are usually sharp.
 */
export function adaptiveQuadrature(f: (x: number) => number, from: number, to: number): number {
  const ends = [0, 1e-6, 1e-4, 1e-2, 0.5, 1 - 1e-2, 1 - 1e-4, 1 - 1e-6, 1].map(
    (share) => from + share * (to - from),
  );
  const stack = ends.slice(1).map((end, i) => ({ panel: panelOf(f, ends[i], end), depth: 0 }));
  let size = stack.reduce((sum, { panel }) => sum + panel.size, 0);
  let total = 0;
  for (let count = 0, top = stack.pop(); top !== undefined; count++, top = stack.pop()) {
    const { panel, depth } = top;
    const middle = (panel.from + panel.to) / 2;
    const halves = [panelOf(f, panel.from, middle), panelOf(f, middle, panel.to)];
    const finer = halves[0].integral + halves[1].integral;
    const change = Math.abs(finer - panel.integral);
    size = Math.max(size, halves[0].size + halves[1].size);
    if (change <= 1e-14 * size || (depth === MAX_DEPTH && change <= 1e-11 * size)) total += finer;
    else if (!Number.isFinite(change) || depth === MAX_DEPTH || count > MAX_PANELS) return NaN;
    else stack.push(...halves.map((half) => ({ panel: half, depth: depth + 1 })));
  }
  return total;
}
