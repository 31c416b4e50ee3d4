// The mesh lines of the plate, with their derivatives.
import { requireAcceptance, type Interval, type LineOperator } from '@numerov/core';
import { sparseRow } from '@numerov/linalg';
import { arcsineNodes } from '@numerov/mesh';
import { along, derivativeWeights } from '@numerov/stencil';
import type { PlateSettings } from './settings.js';

/** A small dense matrix. */
export type Rows = readonly Float64Array[];

export interface Axis {
  readonly nodes: Float64Array;
  /** d/dx, upwind for flow towards the last node. */
  readonly forward: LineOperator;
  /** d/dx, upwind for flow towards the first node. */
  readonly backward: LineOperator;
  readonly first: LineOperator;
  readonly second: LineOperator;
}

export interface PlateGrid {
  readonly x: Axis;
  readonly y: Axis;
  /** The nodes along x and y. */
  readonly shape: readonly [number, number];
  readonly size: number;
  /** ∂²/∂x² over Re. Its outflow row is zero: the paper drops the term there. */
  readonly streamwiseDiffusion: Rows;
  /** The weights of f″(0) for a function of y with f(0) = f′(0) = 0. */
  readonly wallCurvature: Float64Array;
}

export function denseRows(line: LineOperator): Float64Array[] {
  const size = line.rows.length;
  const matrix = along([size], 0, line).assemble();
  return line.rows.map((_, row) => {
    const weights = new Float64Array(size);
    for (const [column, weight] of sparseRow(matrix, row)) weights[column] = weight;
    return weights;
  });
}

/** The operator of a matrix, without the zeros at the ends of its rows. */
export function lineOperatorOf(rows: Rows): LineOperator {
  const isUsed = (weight: number): boolean => weight !== 0;
  return {
    rows: rows.map((weights, row) => {
      const start = weights.findIndex(isUsed);
      if (start < 0) return { start: row, weights: [0] };
      return { start, weights: weights.slice(start, weights.findLastIndex(isUsed) + 1) };
    }),
  };
}

function meanOf(left: Rows, right: Rows): Rows {
  return left.map((weights, row) => weights.map((weight, k) => (weight + right[row][k]) / 2));
}

function squareOf(rows: Rows): Rows {
  return rows.map((weights) =>
    weights.map((_, column) => weights.reduce((sum, left, k) => sum + left * rows[k][column], 0)),
  );
}

function buildAxis(settings: PlateSettings, interval: Interval, axis: 0 | 1): Axis {
  const { convection, central } = settings;
  const nodes = arcsineNodes(interval, settings.cells[axis], settings.alphas[axis]);
  const line = { nodes, periodic: false };
  for (const scheme of [convection, central]) {
    requireAcceptance(scheme, scheme.accepts(line, scheme.settings));
  }
  const unbiased = meanOf(
    denseRows(central.first(line, 1, central.settings)),
    denseRows(central.first(line, -1, central.settings)),
  );
  return {
    nodes,
    forward: convection.first(line, 1, convection.settings),
    backward: convection.first(line, -1, convection.settings),
    first: lineOperatorOf(unbiased),
    second: central.second?.(line, central.settings) ?? lineOperatorOf(squareOf(unbiased)),
  };
}

/** The paper's compact wall formula: f = y²·q, so f″(0) = 2q(0), with q extrapolated from `count` nodes. */
function wallCurvatureWeights(nodes: Float64Array, count: number): Float64Array {
  const inner = nodes.subarray(1, count + 1);
  const [extrapolation] = derivativeWeights(inner, 0, 0);
  return Float64Array.of(0, ...inner.map((y, k) => (2 * extrapolation[k]) / y ** 2));
}

export function buildGrid(settings: PlateSettings): PlateGrid {
  const x = buildAxis(settings, settings.x, 0);
  const y = buildAxis(settings, [0, settings.height], 1);
  const streamwiseDiffusion = denseRows(x.second).map((weights) =>
    weights.map((weight) => weight / settings.reynolds),
  );
  streamwiseDiffusion[settings.cells[0]].fill(0);
  return {
    x,
    y,
    shape: [x.nodes.length, y.nodes.length],
    size: x.nodes.length * y.nodes.length,
    streamwiseDiffusion,
    wallCurvature: wallCurvatureWeights(y.nodes, settings.order),
  };
}
