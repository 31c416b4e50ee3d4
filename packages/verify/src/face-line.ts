// A gas on a line of equal cells, advanced by a finite-volume scheme's flux and nothing else of its package.
import type { Scheme } from '@numerov/core';

/** ρ, ρu, ρv and ρe, or their fluxes. */
export type Conserved = readonly number[];

export interface FaceLine {
  readonly scheme: Scheme<'finite-volume'>;
  readonly gamma: number;
  /** Of the faces' normal, along which the cells follow each other. */
  readonly angle: number;
  /** The faces' velocity. */
  readonly u: number;
  readonly v: number;
  /** Otherwise its end cells repeat. */
  readonly isPeriodic: boolean;
  readonly isInLayer: boolean;
}

export interface Gas {
  readonly density: number;
  readonly u: number;
  readonly v: number;
  readonly pressure: number;
}

export function conservedOf({ density, u, v, pressure }: Gas, gamma: number): Conserved {
  return [
    density,
    density * u,
    density * v,
    pressure / (gamma - 1) + (density * (u * u + v * v)) / 2,
  ];
}

/** Through the face before each cell, and that after the last. */
export function faceFluxes(line: FaceLine, cells: readonly Conserved[]): Conserved[] {
  const { scheme, gamma, angle, u, v, isPeriodic, isInLayer } = line;
  const count = cells.length + 1;
  const stride = count + 4;
  const [faces, flux, work] = [4 * stride, 8 * stride, 12 * stride];
  const values = new Float64Array(20 * stride);
  const geometry = [Math.cos(angle), Math.sin(angle), u, v];
  for (let slot = 0; slot < stride; slot++) {
    const index = isPeriodic
      ? (slot - 2 + cells.length) % cells.length
      : Math.max(0, Math.min(cells.length - 1, slot - 2));
    for (let k = 0; k < 4; k++) {
      values[k * stride + slot] = cells[index][k];
      values[faces + k * stride + slot] = geometry[k];
    }
  }
  const layout = { stride, count, cells: [0, 1, 2, 3] as const, faces, flux, work };
  scheme.flux({ values, gamma, isInLayer, ...layout }, scheme.settings);
  return Array.from({ length: count }, (_, face) =>
    [0, 1, 2, 3].map((k) => values[flux + k * stride + face]),
  );
}

/** `ratio` is the step over a cell's width. */
export function eulerStep(line: FaceLine, cells: readonly Conserved[], ratio: number): Conserved[] {
  const fluxes = faceFluxes(line, cells);
  return cells.map((cell, i) =>
    cell.map((value, k) => value - ratio * (fluxes[i + 1][k] - fluxes[i][k])),
  );
}

/** By the explicit trapezoidal rule. */
export function afterSteps(
  line: FaceLine,
  start: readonly Conserved[],
  ratio: number,
  steps: number,
): readonly Conserved[] {
  let cells = start;
  for (let step = 0; step < steps; step++) {
    const twice = eulerStep(line, eulerStep(line, cells, ratio), ratio);
    cells = cells.map((cell, i) => cell.map((value, k) => (value + twice[i][k]) / 2));
  }
  return cells;
}
