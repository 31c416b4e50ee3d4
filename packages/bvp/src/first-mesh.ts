// The first mesh of an adaptive run. No scheme here damps an unresolved layer, so on a mesh that misses one
// the error is everywhere, and says nothing of where to refine. Layers are therefore sought beforehand.
import type { BvpSystem, Feature, StateFunction } from '@numerov/core';
import { stateSize, valuePlaces } from './state.js';

const FIRST_CELLS = 12;
/** A cell that is this many times 1/|λ| wide does not resolve exp(λx). */
const UNRESOLVED = 3;
const MOST_GRADED_CELLS = 4000;

/** Halves every cell for which `isTooWide` holds, until none does. */
export function halveWhile(
  nodes: readonly number[],
  isTooWide: (from: number, to: number) => boolean,
): number[] {
  const result = [nodes[0]];
  const pending = nodes.slice(1).reverse();
  for (let to = pending.pop(); to !== undefined; to = pending.pop()) {
    const from = result[result.length - 1];
    const middle = (from + to) / 2;
    const canHalve =
      to - from > 2e-13 * Math.max(Math.abs(from), Math.abs(to), 1e-100) &&
      result.length < MOST_GRADED_CELLS + nodes.length;
    if (canHalve && isTooWide(from, to)) pending.push(to, middle);
    else result.push(to);
  }
  return result;
}

/** The size of the largest eigenvalue λ of the linearised first-order system, from the traces of its powers. */
function growthRate(system: BvpSystem, guess: StateFunction | undefined): (x: number) => number {
  const { orders } = system;
  const size = stateSize(orders);
  const lasts = valuePlaces(orders).map((place, unknown) => place + orders[unknown] - 1);
  const [jet, highest, jacobian] = [size + orders.length, orders.length, size * orders.length].map(
    (length) => new Float64Array(length),
  );
  let [power, next] = [new Float64Array(size * size), new Float64Array(size * size)];
  const known = new Map<number, number>();
  const compute = (x: number): number => {
    guess?.(x, jet);
    system.evaluate(x, jet, highest, jacobian);
    let rate = 0;
    power.fill(0);
    for (let i = 0; i < size; i++) power[i * (size + 1)] = 1;
    for (let exponent = 1; exponent <= Math.min(size, 2 * Math.max(...orders) + 2); exponent++) {
      let trace = 0;
      for (let row = 0; row < size; row++) {
        const unknown = lasts.indexOf(row);
        for (let column = 0; column < size; column++) {
          let entry = unknown < 0 ? power[(row + 1) * size + column] : 0;
          for (let k = 0; k < size && unknown >= 0; k++)
            entry += jacobian[unknown * size + k] * power[k * size + column];
          next[row * size + column] = entry;
        }
        trace += next[row * (size + 1)];
      }
      [power, next] = [next, power];
      if (Number.isFinite(trace)) rate = Math.max(rate, Math.abs(trace) ** (1 / exponent));
    }
    return rate;
  };
  return (x) => {
    if (!known.has(x)) known.set(x, compute(x));
    return known.get(x) ?? 0;
  };
}

/** Grades a mesh towards the places where a fast solution can start: the ends, breaks, and turning points. */
export function gradeToLayers(
  system: BvpSystem,
  nodes: readonly number[],
  guess: StateFunction | undefined,
): number[] {
  const rateAt = growthRate(system, guess);
  const starts = [...system.interval, ...system.breaks];
  const singularEnds = system.interval.filter((_, side) => system.isSingularAt[side]);
  const shortest = 1e-4 * (system.interval[1] - system.interval[0]);
  return halveWhile(nodes, (from, to) => {
    // Beside a singular end the rate is about 1/distance at any scale.
    if (to - from < shortest && (singularEnds.includes(from) || singularEnds.includes(to)))
      return false;
    const rates = [rateAt(from), rateAt((from + to) / 2), rateAt(to)];
    const fastest = Math.max(...rates);
    if ((to - from) * fastest < UNRESOLVED) return false;
    return starts.includes(from) || starts.includes(to) || Math.min(...rates) < 0.4 * fastest;
  });
}

/** The nodes that every mesh must have. */
export function fixedNodes({ interval, breaks, transfers }: BvpSystem): number[] {
  return [...new Set([...interval, ...breaks, ...transfers.map(({ x }) => x)])].sort(
    (a, b) => a - b,
  );
}

/** A mesh with the fixed nodes added. A node that nearly coincides with one gives way to it. */
export function withFixedNodes(
  system: BvpSystem,
  nodes: ArrayLike<number>,
  fixed: readonly number[] = fixedNodes(system),
): Float64Array {
  if (fixed.length === 2) return Float64Array.from(nodes);
  const all = Float64Array.from(nodes);
  const kept = all.filter(
    (x, i) =>
      i > 0 &&
      i + 1 < all.length &&
      fixed.every((place) => Math.abs(x - place) > 0.1 * Math.min(x - all[i - 1], all[i + 1] - x)),
  );
  return Float64Array.from([...kept, ...fixed]).sort();
}

export function firstMesh(system: BvpSystem, features: readonly Feature[]): number[] {
  const [from, to] = system.interval;
  const even = Array.from({ length: FIRST_CELLS + 1 }, (_, i) =>
    i === FIRST_CELLS ? to : from + ((to - from) * i) / FIRST_CELLS,
  );
  return gradeToFeatures([...withFixedNodes(system, even)], features);
}

export function gradeToFeatures(nodes: readonly number[], features: readonly Feature[]): number[] {
  const narrow = features.filter(({ width }) => width > 0);
  return halveWhile(nodes, (left, right) =>
    narrow.some(
      ({ x, width }) => right - left > Math.max(4 * width, 1.01 * Math.max(left - x, x - right)),
    ),
  );
}
