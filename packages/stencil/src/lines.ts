// Operators on one mesh line.
import {
  checkIncreasing,
  checkNumber,
  NumerovError,
  type Acceptance,
  type Line,
  type LineOperator,
  type LineRow,
} from '@numerov/core';
import type { Stencil, StencilTerm } from './derive.js';
import { derivativeWeights } from './weights.js';

/** The number of values on a line. */
export function lineSize({ nodes, periodic }: Line): number {
  return nodes.length - (periodic ? 1 : 0);
}

/** The mean width of its cells. */
export function spacingOf({ nodes }: Line): number {
  return (nodes[nodes.length - 1] - nodes[0]) / (nodes.length - 1);
}

/** For a scheme's `accepts`. */
export function acceptsUniform(line: Line, leastCells: number): Acceptance {
  const { nodes } = line;
  const spacing = spacingOf(line);
  if (nodes.length <= leastCells) return `it needs at least ${leastCells} cells`;
  return (
    nodes.every(
      (x, i) => Math.abs(x - nodes[0] - i * spacing) <= 1e-9 * spacing + 1e-15 * Math.abs(x),
    ) || 'it needs a uniform mesh'
  );
}

/** Node number `index`, which on a periodic line may lie beyond an end. */
export function nodeAt({ nodes, periodic }: Line, index: number): number {
  const cells = nodes.length - 1;
  const turns = periodic ? Math.floor(index / cells) : 0;
  return nodes[index - turns * cells] + turns * (nodes[cells] - nodes[0]);
}

/** The first of `width` nodes around a row. They slide inwards at an end, and an extra one lies to the left. */
export function windowStart({ nodes, periodic }: Line, row: number, width: number): number {
  const centred = row - Math.floor(width / 2);
  return periodic ? centred : Math.max(0, Math.min(centred, nodes.length - width));
}

export interface DifferenceOptions {
  /** Default 1. */
  readonly derivative?: number;
  /** It holds on any mesh, however rough, since order + derivative nodes are used. */
  readonly order: number;
}

/** A derivative from the polynomial through the nearest nodes. */
export function differenceOperator(
  line: Line,
  { derivative = 1, order }: DifferenceOptions,
): LineOperator {
  const width =
    checkNumber('order', order, { integer: true, min: 1, max: 64 }) +
    checkNumber('derivative', derivative, { integer: true, min: 0, max: 64 });
  checkIncreasing('nodes', line.nodes, width);
  const isUniform = acceptsUniform(line, 1) === true;
  const spacing = spacingOf(line);
  const rows = Array.from({ length: lineSize(line) }, (_, row) => {
    const start = windowStart(line, row, width);
    // On a uniform line, exact distances give rows with equal weights, which are applied together.
    const distances = Array.from({ length: width }, (_, k) =>
      isUniform ? (start + k - row) * spacing : nodeAt(line, start + k) - line.nodes[row],
    );
    return { start, weights: derivativeWeights(distances, 0, derivative)[derivative] };
  });
  return { rows };
}

/** Terms at whole offsets from a row. With `side` −1 they are reflected. */
export function rowOf(
  terms: readonly Pick<StencilTerm, 'offset' | 'weight'>[],
  row: number,
  factor: number,
  side = 1,
): LineRow {
  if (!terms.every(({ offset }) => Number.isInteger(offset))) {
    throw new NumerovError('invalid-input', 'has an offset between the nodes', {
      place: 'stencil',
      cure: 'Use whole offsets.',
    });
  }
  const places = terms.map(({ offset }) => side * offset);
  const first = Math.min(0, ...places);
  const weights = new Float64Array(Math.max(0, ...places) - first + 1);
  for (const [k, { weight }] of terms.entries()) weights[places[k] - first] += factor * weight;
  return { start: row + first, weights };
}

/** For each row of a uniform line, its stencil, and −1 where that is a closure reflected to the right end. */
export function stencilsOfRows(
  line: Line,
  inner: Stencil,
  closures: readonly Stencil[],
): [Stencil, 1 | -1][] {
  const size = lineSize(line);
  return Array.from({ length: size }, (_, row) => {
    if (line.periodic) return [inner, 1];
    const distance = Math.min(row, size - 1 - row);
    const [stencil, side] =
      distance < closures.length ? [closures[distance], distance === row ? 1 : -1] : [inner, 1];
    const columns = [...stencil.values, ...stencil.gradients, ...stencil.implicit].map(
      ({ offset }) => row + side * offset,
    );
    if (columns.every((column) => column >= 0 && column < size))
      return [stencil, side > 0 ? 1 : -1];
    throw new NumerovError('invalid-input', `the stencil of row ${row} reaches past an end`, {
      place: 'closures',
      cure: 'Give a closure for that row, or more cells.',
    });
  });
}

/** A stencil on a uniform line. `closures` are those of the first rows; the last rows take their reflections. */
export function stencilOperator(
  line: Line,
  inner: Stencil,
  closures: readonly Stencil[] = [],
): LineOperator {
  const fit = acceptsUniform(line, 1);
  if (fit !== true || inner.gradients.length > 0) {
    throw new NumerovError('invalid-input', fit === true ? 'takes gradients too' : fit, {
      place: 'stencil',
      cure: 'Use a uniform line, and a stencil of values.',
    });
  }
  const chosen = stencilsOfRows(line, inner, closures);
  const spacing = spacingOf(line);
  const rows = chosen.map(([{ values, derivative }, side], row) =>
    rowOf(values, row, (side / spacing) ** derivative, side),
  );
  if (chosen.every(([{ implicit }]) => implicit.length === 1)) return { rows };
  return {
    rows,
    implicit: chosen.map(([{ implicit }, side], row) => rowOf(implicit, row, 1, side)),
  };
}

/** The operator as seen from the other end of its line, times `factor`. For a first derivative, −1 reverses the wind. */
export function mirrored(
  { rows, implicit }: LineOperator,
  periodic: boolean,
  factor: number,
): LineOperator {
  // On a periodic line the reflection keeps row 0 in place.
  const last = rows.length - (periodic ? 0 : 1);
  const reflect = (all: readonly LineRow[], scale: number): LineRow[] =>
    all.map((_, row) => {
      const source = (last - row) % all.length;
      const { start, weights } = all[source];
      return {
        start: row + source - start - weights.length + 1,
        weights: Float64Array.from(weights, (weight) => scale * weight).reverse(),
      };
    });
  return { rows: reflect(rows, factor), implicit: implicit && reflect(implicit, 1) };
}
