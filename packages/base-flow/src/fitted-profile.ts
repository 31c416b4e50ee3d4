import type { FlowPoint, Jet } from '@numerov/core';
import { gaussLegendre, smoothFit } from '@numerov/mesh';
import { mapRows, requireEnoughRows, type Rows } from './table-rows.js';

export type PointFunction = (y: number) => FlowPoint;

/** A table as smooth functions, in its own units. */
export interface FittedProfile {
  readonly height: number;
  readonly at: PointFunction;
  /** Fits to the even and to the odd rows: each has half the resolution, and its own noise. */
  readonly halves: readonly [PointFunction, PointFunction];
  /** ∫(1 − u/uₑ) dy, a smooth measure by which neighbouring profiles are aligned. */
  readonly thickness: number;
  /** The root mean square of the fit's relative residuals. Rounding can bias both halves alike by this much. */
  readonly noise: number;
  readonly warnings: readonly string[];
}

const LEAST_POINTS_IN_LAYER = 25;
const COARSE_FIT = 2e-3;

function fitRows(rows: Rows, height: number): PointFunction {
  const { y } = rows;
  // A velocity is zero at the wall, even where the table does not go down to it.
  const velocityFit = (values: Float64Array): ((at: number) => Jet) =>
    y[0] > 0
      ? smoothFit(Float64Array.from([0, ...y]), Float64Array.from([0, ...values]))
      : smoothFit(y, values);
  const fits = [
    velocityFit(rows.u),
    velocityFit(rows.w),
    smoothFit(y, rows.temperature),
    smoothFit(y, rows.pressure),
  ];
  const [u, w, temperature, pressure] = fits.map((fit) => {
    const [value, slope] = fit(height);
    // A neighbour in a blend may ask a little above the top.
    return (at: number): Jet =>
      at <= height ? fit(at) : [value + slope * (at - height), slope, 0];
  });
  return (at) => ({ u: u(at), w: w(at), temperature: temperature(at), pressure: pressure(at) });
}

function noiseOf(
  { y, u, temperature }: Rows,
  at: PointFunction,
  speed: number,
  height: number,
): number {
  let integral = 0;
  for (let i = 1; i < y.length && y[i] <= height; i++) {
    const point = at(y[i]);
    const squared =
      ((point.u[0] - u[i]) / speed) ** 2 + (point.temperature[0] / temperature[i] - 1) ** 2;
    integral += squared * (y[i] - y[i - 1]);
  }
  return Math.sqrt(integral / height);
}

/** Fits the rows up to `height`, and one beyond it if it falls between two. */
export function fitProfile(
  all: Rows,
  height: number,
  earlierWarnings: readonly string[],
): FittedProfile {
  const count = all.y.findIndex((y) => y >= height) + 1;
  const rows = mapRows(all, (values) => values.subarray(0, count));
  requireEnoughRows(rows);
  const half = (parity: number): PointFunction =>
    fitRows(
      mapRows(rows, (values) =>
        values.filter((_, i) => i % 2 === parity || i === 0 || i === count - 1),
      ),
      height,
    );
  const at = fitRows(rows, height);
  const halves = [half(0), half(1)] as const;

  const speed = rows.u.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const edgeSpeed = at(height).u[0];
  const { points, weights } = gaussLegendre(48, [0, height]);
  let thickness = 0;
  let spread = 0;
  for (const [k, y] of points.entries()) {
    const { u, temperature } = at(y);
    thickness += weights[k] * (1 - u[0] / edgeSpeed);
    for (const other of halves.map((fit) => fit(y))) {
      spread = Math.max(
        spread,
        Math.abs(other.u[0] - u[0]) / speed,
        Math.abs(other.temperature[0] / temperature[0] - 1),
      );
    }
  }
  const inLayer = rows.u.findIndex((value) => Math.abs(value) >= 0.99 * speed);
  const warnings = [...earlierWarnings];
  if (inLayer < LEAST_POINTS_IN_LAYER || spread > COARSE_FIT) {
    warnings.push(
      `The profile is too coarse or too noisy for precise results: it has ${inLayer} points in the layer, ` +
        `and half of them give a profile that differs by ${spread.toPrecision(1)}.`,
    );
  }
  return { height, at, halves, thickness, noise: noiseOf(rows, at, speed, height), warnings };
}
