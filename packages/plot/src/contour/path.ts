import type { Point } from '../figure.js';
import type { Curve } from './trace.js';

/** In pixels. */
const TOLERANCE = 0.1;

function distanceToSegment([x, y]: Point, [x0, y0]: Point, [x1, y1]: Point): number {
  const dx = x1 - x0;
  const dy = y1 - y0;
  const along = ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy || 1);
  const share = Math.min(Math.max(along, 0), 1);
  return Math.hypot(x - x0 - share * dx, y - y0 - share * dy);
}

/** Drops the points that the eye would not miss (Douglas & Peucker 1973). */
function simplify(curve: Curve): Curve {
  const isKept = curve.map((_, index) => index === 0 || index === curve.length - 1);
  const spans = [[0, curve.length - 1]];
  for (let span = spans.pop(); span !== undefined; span = spans.pop()) {
    const [first, last] = span;
    let [farthest, greatest] = [first, TOLERANCE];
    for (let index = first + 1; index < last; index++) {
      const distance = distanceToSegment(curve[index], curve[first], curve[last]);
      if (distance > greatest) [farthest, greatest] = [index, distance];
    }
    if (farthest === first) continue;
    isKept[farthest] = true;
    spans.push([first, farthest], [farthest, last]);
  }
  return curve.filter((_, index) => isKept[index]);
}

/** Short SVG path data for curves. */
export function pathData(curves: readonly Curve[], toPixels: (point: Point) => Point): string {
  const text = ([x, y]: Point): string => `${Math.round(10 * x) / 10},${Math.round(10 * y) / 10}`;
  return curves.map((curve) => `M${simplify(curve.map(toPixels)).map(text).join(' ')}`).join('');
}
