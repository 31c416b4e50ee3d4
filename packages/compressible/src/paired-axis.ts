// A multi-layer scheme (Bai & Zhong 2019) on one direction of the grid. A point's value and gradient are
// carried as the values at two nodes close beside it, so the rest of the solver sees ordinary rows.
import {
  checkNumber,
  Complex,
  complex,
  requireAcceptance,
  type LayeredOperator,
  type LineRow,
  type Scheme,
} from '@numerov/core';
import { derivativeWeights } from '@numerov/stencil';
import { DEFAULT_WAVENUMBER, meanOf, type GridAxis, type Row } from './axis.js';
import { oddComponentOf, type Side } from './sides.js';

/**
 * From a point to each of its nodes, in cells. As this vanishes, the rows become the scheme's own, but
 * rounding error grows with its inverse cube. The order is the same for any distance.
 */
const HALF_GAP = 1 / 16;

/**
 * The scheme's own closures need the gradient on a side to be given, and grow without it. These are the
 * weights of p⁗ in p″ at the first point, for waves that enter and that leave. They come from a search
 * for stable advection and trapped sound, and from runs on bow shocks.
 */
const FIRST_POINT = { entering: 0.06, leaving: -0.03 };
/** The second point has `mlc-1111`: this is its α/5!. */
const SECOND_POINT = 1.5 / 120;

/** The closures of both ends, and a point between them. */
const LEAST_CELLS = 6;

/** A node, with its place in cells. On a ring or in a mirror, that may lie beyond an end. */
interface Member {
  readonly place: number;
  readonly column: number;
  readonly odd: number;
}

/** One term of a rule: the weight of a derivative of p at a place. */
interface Sample {
  readonly place: number;
  readonly derivative: number;
  readonly weight: number;
}

/** The points of a line. One on a side has a single node, and its gradient comes from its neighbours. */
class Points {
  readonly isRing: boolean;
  readonly odd: readonly number[];

  constructor(
    readonly cells: number,
    ends: readonly [Side, Side],
  ) {
    this.isRing = ends[0].type === 'periodic';
    this.odd = ends.map(oddComponentOf);
  }

  membersOf(point: number): Member[] {
    const { cells, isRing, odd } = this;
    if (!isRing && (point < 0 || point > cells)) {
      const [mirror, component] = point < 0 ? [0, odd[0]] : [cells, odd[1]];
      return this.membersOf(2 * mirror - point).map(({ place, column }) => ({
        place: 2 * mirror - place,
        column,
        odd: component,
      }));
    }
    if (!isRing && (point === 0 || point === cells)) {
      return [{ place: point, column: Math.max(0, 2 * point - 1), odd: 0 }];
    }
    const first = isRing ? 2 * ((point + cells) % cells) : 2 * point - 1;
    return [-1, 1].map((side, k) => ({
      place: point + side * HALF_GAP,
      column: first + k,
      odd: 0,
    }));
  }

  /** A rule, applied to the polynomial p through the nodes of the points that it takes. */
  rowOf(samples: readonly Sample[]): Row {
    const points = new Set(samples.map(({ place }) => Math.round(place)));
    const members = [...points].sort((a, b) => a - b).flatMap((point) => this.membersOf(point));
    const places = members.map(({ place }) => place);
    const weights = new Float64Array(members.length);
    for (const { place, derivative, weight } of samples) {
      const own = derivativeWeights(places, place, derivative)[derivative];
      for (const k of weights.keys()) weights[k] += this.cells * weight * own[k];
    }
    return members.map(({ column, odd }, k) => ({ column, odd, weight: weights[k] }));
  }
}

function samplesOf({ start, weights }: LineRow, derivative: 0 | 1, shift: number): Sample[] {
  return Array.from(weights, (weight, k) => ({ place: start + k - shift, derivative, weight }));
}

/** The scheme's p″ at a point, on a line that begins `shift` points earlier. */
function secondAt({ values, gradients }: LayeredOperator, point: number, shift: number): Sample[] {
  return [
    ...samplesOf(values.rows[point + shift], 0, shift),
    ...samplesOf(gradients.rows[point + shift], 1, shift),
  ];
}

/** At a node d from its point, u′ + d·u″ is p′ there plus d times the error of the scheme's u″. */
function pairRow(points: Points, point: number, place: number, second: readonly Sample[]): Row {
  const distance = place - point;
  return points.rowOf([
    { place, derivative: 1, weight: 1 },
    { place: point, derivative: 2, weight: -distance },
    ...second.map((sample) => ({ ...sample, weight: distance * sample.weight })),
  ]);
}

/** The largest |z| of the modes of advection, which satisfy z² + Bz − A = 0. */
function largestRate(second: readonly Sample[]): number {
  const { abs, add, exp, mul, scale, sqrt, sub } = Complex;
  let largest = 0;
  for (let angle = 0; angle <= Math.PI; angle += Math.PI / 32) {
    const [a, b] = [0, 1].map((derivative) =>
      second
        .filter((sample) => sample.derivative === derivative)
        .map(({ place, weight }) => scale(exp(complex(0, angle * place)), weight))
        .reduce(add, complex(0)),
    );
    const root = sqrt(add(mul(b, b), scale(a, 4)));
    largest = Math.max(largest, abs(add(root, b)) / 2, abs(sub(root, b)) / 2);
  }
  return largest;
}

/** Makes a rule's polynomial pass through the nodes of these points too. */
function including(points: readonly number[]): Sample[] {
  return points.map((place) => ({ place, derivative: 0, weight: 0 }));
}

/**
 * The rule at one of the three points nearest to a side that is no mirror: p′ on the side, and else p″.
 * A slip wall's p′ has order 2, since the entropy at a stagnation point grows with any higher.
 */
function closureAt(point: number, end: number, side: Side, direction: 1 | -1): Sample[] {
  const inward = end === 0 ? 1 : -1;
  const from = (...steps: number[]): Sample[] =>
    including(steps.map((step) => end + inward * step));
  const own = (derivative: number, weight = 1): Sample => ({ place: point, derivative, weight });
  if (point === end) return [own(1), ...(side.type === 'slip' ? from(1) : from(1, 2))];
  if (point === end + 2 * inward) return [own(2), own(5, direction * SECOND_POINT), ...from(1, 3)];
  const weight = direction === inward ? FIRST_POINT.entering : FIRST_POINT.leaving;
  return [own(2), own(4, weight), ...from(0, 2)];
}

export function pairedAxis(
  scheme: Scheme<'multi-layer'>,
  cells: number,
  ends: readonly [Side, Side],
): GridAxis {
  checkNumber('cells', cells, { min: LEAST_CELLS });
  const points = new Points(cells, ends);
  const { isRing, odd } = points;
  const [before, after] = odd.map((component) => (component > 0 ? cells : 0));
  const nodes = Float64Array.from({ length: before + cells + after + 1 }, (_, k) => k);
  const line = { nodes, periodic: isRing };
  requireAcceptance(scheme, scheme.accepts(line, scheme.settings));
  const own = Array.from({ length: isRing ? cells : cells + 1 }, (_, point) => point).flatMap(
    (point) => points.membersOf(point).map(({ place }) => ({ point, place })),
  );

  function rowsFor(direction: 1 | -1): Row[] {
    const operator = scheme.second(line, direction, scheme.settings);
    return own.map(({ point, place }) => {
      const [nearest, end] = point < cells / 2 ? [0, 0] : [1, cells];
      if (!isRing && odd[nearest] === 0 && Math.abs(point - end) <= 2) {
        const closure = closureAt(point, end, ends[nearest], direction);
        return point === end ? points.rowOf(closure) : pairRow(points, point, place, closure);
      }
      const second = secondAt(operator, point, before);
      if (place !== point) return pairRow(points, point, place, second);
      const taken = including(second.map((sample) => sample.place));
      return points.rowOf([{ place, derivative: 1, weight: 1 }, ...taken]);
    });
  }

  const [forward, backward] = [rowsFor(1), rowsFor(-1)];
  const inner = secondAt(scheme.second(line, 1, scheme.settings), cells >> 1, before);
  return {
    nodes: Float64Array.from(own, ({ place }) => place / cells),
    forward,
    backward,
    central: forward.map((row, i) => meanOf(row, backward[i])),
    stiffness: new Float64Array(own.length).fill((cells * largestRate(inner)) / DEFAULT_WAVENUMBER),
  };
}
