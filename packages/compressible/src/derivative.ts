// The derivatives of an axis, laid out for the kernels of kernels/differences.ts.
import type { Workspace } from '@numerov/wasm';
import type { GridAxis, Row } from './axis.js';
import { kernels } from './kernels.js';

/**
 * - `split`: of a flux, from the planes of 2F₊ and 2F₋;
 * - `gradient`: central, of planes that a mirror treats as it does a state. The first is left out;
 * - `flux`: central, of the planes of a flux through the mirror.
 */
export type DerivativeKind = 'split' | 'gradient' | 'flux';

interface PackedTerm {
  readonly weights: readonly number[];
  readonly offset: number;
}

const TERM_BYTES = 48;
const REACH = 3;

/** The seven weights of a row around its own node, if it reaches no further and meets no end. */
function sevenWeights(rows: readonly Row[], index: number): number[] | undefined {
  if (index < REACH || index >= rows.length - REACH) return undefined;
  const weights = new Array<number>(2 * REACH + 1).fill(0);
  for (const { column, weight, odd } of rows[index]) {
    if (odd !== 0 || Math.abs(column - index) > REACH) return undefined;
    weights[column - index + REACH] += weight;
  }
  return weights;
}

/** The rows around the middle that share one seven-point formula and its mirror image. */
function sevenPointRun({ forward, backward }: GridAxis): [number, number, number[]] {
  const middle = forward.length >> 1;
  const weights = sevenWeights(forward, middle);
  if (weights === undefined) return [0, 0, []];
  const mirrored = weights.map((weight) => -weight).reverse();
  const matches = (index: number): boolean =>
    sevenWeights(forward, index)?.every((weight, k) => weight === weights[k]) === true &&
    sevenWeights(backward, index)?.every((weight, k) => weight === mirrored[k]) === true;
  let [first, end] = [middle, middle];
  while (matches(end)) end++;
  while (end > middle && matches(first - 1)) first--;
  return [first, end, weights];
}

/** In a mirror, a flux through it changes sign where the state does not, and its two halves swap. */
function termsOf(
  axis: GridAxis,
  kind: DerivativeKind,
  index: number,
  offsetOf: (column: number) => number,
  plane: number,
): PackedTerm[] {
  const rows =
    kind === 'split' ? [axis.forward[index], axis.backward[index]] : [axis.central[index]];
  return rows.flatMap((row, half) =>
    row.map(({ column, weight, odd }) => {
      const isMirrored = odd !== 0;
      const sign = isMirrored && kind !== 'gradient' ? -1 : 1;
      const shared = (sign * weight) / rows.length;
      const source = kind === 'split' && isMirrored ? 1 - half : half;
      return {
        weights: [0, 1, 2, 3].map((k) => (isMirrored && k === odd ? -shared : shared)),
        offset: offsetOf(column) + 4 * plane * source,
      };
    }),
  );
}

function loadTerms(workspace: Workspace, terms: readonly PackedTerm[]): number {
  const packed = new DataView(new ArrayBuffer(TERM_BYTES * terms.length));
  for (const [index, { weights, offset }] of terms.entries()) {
    for (const [k, weight] of weights.entries()) {
      packed.setFloat64(TERM_BYTES * index + 8 * k, weight, true);
    }
    packed.setUint32(TERM_BYTES * index + 32, offset, true);
  }
  return workspace.int32From(new Int32Array(packed.buffer)).address;
}

function loadWeights(workspace: Workspace, kind: DerivativeKind, weights: number[]): number {
  const other = (k: number): number => (kind === 'split' ? 0 : weights[2 * REACH - k]);
  return workspace.float64From(weights.map((weight, k) => (weight - other(k)) / 2)).address;
}

/** Writes the ξ derivative at one station, from the array of all stations. Both are addresses. */
export type AlongDerivative = (target: number, source: number, station: number) => void;

/** The source may be a ring, in which station i has line i modulo `slots`. A gradient's may not. */
export function alongDerivative(
  workspace: Workspace,
  axis: GridAxis,
  kind: DerivativeKind,
  plane: number,
  slots = axis.nodes.length,
): AlongDerivative {
  const { splitSevenPoint, centralSevenPoint, rowAlong } = kernels();
  const step = (kind === 'split' ? 8 : 4) * plane;
  const offsetOf = (station: number): number => step * (station % slots);
  const [first, end, formula] = kind === 'flux' ? [0, 0, []] : sevenPointRun(axis);
  const weights = loadWeights(workspace, kind, formula);
  const rows = axis.central.map((_, station) =>
    station >= first && station < end ? [] : termsOf(axis, kind, station, offsetOf, plane),
  );
  const terms = loadTerms(workspace, rows.flat());
  const starts = [0];
  for (const row of rows) starts.push(starts[starts.length - 1] + row.length);
  return (target, source, station) => {
    const line = source + offsetOf(station);
    if (station < first || station >= end) {
      const count = starts[station + 1] - starts[station];
      rowAlong(target, source, plane, terms + TERM_BYTES * starts[station], count);
    } else if (kind === 'split') {
      splitSevenPoint(
        target,
        source + offsetOf(station - 3),
        source + offsetOf(station - 2),
        source + offsetOf(station - 1),
        line,
        source + offsetOf(station + 1),
        source + offsetOf(station + 2),
        source + offsetOf(station + 3),
        4 * plane,
        weights,
      );
    } else {
      centralSevenPoint(target + plane, line + plane, step, 3 * plane, weights);
    }
  };
}

/** Writes the η derivative of one line. */
export type AcrossDerivative = (target: number, line: number) => void;

export function acrossDerivative(
  workspace: Workspace,
  axis: GridAxis,
  kind: 'split' | 'gradient',
  plane: number,
): AcrossDerivative {
  const { splitAdjacent, centralSevenPoint, rowsAcross } = kernels();
  const [first, end, formula] = sevenPointRun(axis);
  const weights = loadWeights(workspace, kind, formula);
  const others = [...axis.central.keys()].filter((node) => node < first || node >= end);
  const rows = others.map((node) => termsOf(axis, kind, node, (column) => 8 * column, plane));
  const terms = loadTerms(workspace, rows.flat());
  const table = workspace.int32From(others.flatMap((node, k) => [node, rows[k].length])).address;
  // One run covers all planes. The rows between them, which it spoils, are written afterwards.
  const start = 8 * first + (kind === 'split' ? 0 : plane);
  const bytes = 3 * plane + 8 * end - start;
  const count = others.length;
  return (target, line) => {
    if (end > first && kind === 'split') {
      splitAdjacent(target + start, line + start, line + start + 4 * plane, bytes, weights);
    } else if (end > first) {
      centralSevenPoint(target + start, line + start, 8, bytes, weights);
    }
    rowsAcross(target, line, plane, table, count, terms);
  };
}
