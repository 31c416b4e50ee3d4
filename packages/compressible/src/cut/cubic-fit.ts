// A cubic in two variables, fitted to the active nodes near a place by weighted least squares.
import type { NodeClasses } from './node-classes.js';
import type { Place } from './shape.js';

/** The monomials up to degree 3, in order of degree. */
export const TERMS = 10;
/** How many of them have each degree or less, from 3 down. */
const TERMS_OF_DEGREES = [10, 6, 3, 1];
/** In cells: a fit takes no node that is farther along a grid line. */
export const FIT_REACH = 5;
/** The nodes that it tries to take. */
const FIT_NODES = 24;
/** A pivot below this share of its diagonal entry means that the nodes do not determine the term. */
const LEAST_PIVOT = 1e-7;

/** Writes the monomials at (a, b), then their derivatives by a, and then those by b. */
export function writeMonomials(target: Float64Array, a: number, b: number): void {
  const aa = a * a;
  const ab = a * b;
  const bb = b * b;
  target[0] = target[TERMS + 1] = target[2 * TERMS + 2] = 1;
  target[1] = target[2 * TERMS + 4] = a;
  target[2] = target[TERMS + 4] = b;
  target[3] = target[2 * TERMS + 7] = aa;
  target[4] = ab;
  target[5] = target[TERMS + 8] = bb;
  target[6] = aa * a;
  target[7] = aa * b;
  target[8] = a * bb;
  target[9] = bb * b;
  target[TERMS + 3] = 2 * a;
  target[TERMS + 6] = 3 * aa;
  target[TERMS + 7] = target[2 * TERMS + 8] = 2 * ab;
  target[2 * TERMS + 5] = 2 * b;
  target[2 * TERMS + 9] = 3 * bb;
}

export interface CubicFit {
  /** The origin of the monomials. */
  readonly centre: Place;
  readonly nodes: readonly Place[];
  /** For each node, what its value adds to each coefficient. */
  readonly projector: Float64Array;
  /** The inverse of the normal matrix. A constraint changes the coefficients along its image. */
  readonly inverse: Float64Array;
  /** Whether the nodes, in a gap or a corner, were too few for a cubic. */
  readonly isReduced: boolean;
}

/** Those that active nodes join to the seeds, so that none lies behind a thin solid. Nearest first. */
function nodesAround(classes: NodeClasses, centre: Place, seeds: readonly Place[]): Place[] {
  const distance = ([i, j]: Place): number => Math.hypot(i - centre[0], j - centre[1]);
  const found = new Map(seeds.map((node) => [node.join(), node]));
  for (const node of found.values()) {
    for (const next of classes.activeNeighbours(node)) {
      const isOutward = distance(next) > distance(node) - 0.5;
      if (isOutward && distance(next) <= FIT_REACH) found.set(next.join(), next);
    }
  }
  const sorted = [...found.values()].sort((a, b) => distance(a) - distance(b));
  return sorted.slice(0, FIT_NODES);
}

/** The inverse of the leading block of a positive matrix, by Gauss and Jordan, unless it is singular. */
function invertLeading(matrix: Float64Array, size: number): Float64Array | undefined {
  const isKept = (k: number): boolean => k % TERMS < size && k < size * TERMS;
  const work = matrix.map((value, k) => (isKept(k) ? value : 0));
  for (let pivot = 0; pivot < size; pivot++) {
    const diagonal = pivot * (TERMS + 1);
    const value = work[diagonal];
    if (!(value > LEAST_PIVOT * matrix[diagonal])) return undefined;
    work[diagonal] = 1;
    for (let k = 0; k < size; k++) work[pivot * TERMS + k] /= value;
    for (let row = 0; row < size; row++) {
      if (row === pivot) continue;
      const factor = work[row * TERMS + pivot];
      work[row * TERMS + pivot] = 0;
      for (let k = 0; k < size; k++) work[row * TERMS + k] -= factor * work[pivot * TERMS + k];
    }
  }
  return work;
}

/** target = matrix·(the `TERMS` values of `vector` from `first` on). */
export function multiply(
  target: Float64Array,
  matrix: Float64Array,
  vector: Float64Array,
  first = 0,
): void {
  for (let row = 0; row < TERMS; row++) {
    let sum = 0;
    for (let k = 0; k < TERMS; k++) sum += matrix[row * TERMS + k] * vector[first + k];
    target[row] = sum;
  }
}

/** `seeds` are active nodes next to the centre. There must be one. */
export function cubicFit(classes: NodeClasses, centre: Place, seeds: readonly Place[]): CubicFit {
  const nodes = nodesAround(classes, centre, seeds);
  const normal = new Float64Array(TERMS * TERMS);
  const weighted = nodes.map(([i, j]) => {
    const [a, b] = [i - centre[0], j - centre[1]];
    const monomials = new Float64Array(3 * TERMS);
    writeMonomials(monomials, a, b);
    const weight = (1 + a * a + b * b) ** -2;
    for (let k = 0; k < normal.length; k++) {
      normal[k] += weight * monomials[Math.floor(k / TERMS)] * monomials[k % TERMS];
    }
    return monomials.map((value) => weight * value);
  });
  const inverses = TERMS_OF_DEGREES.map((size) => invertLeading(normal, size));
  const inverse = inverses.find((each) => each !== undefined) ?? new Float64Array(TERMS * TERMS);
  const projector = new Float64Array(TERMS * nodes.length);
  for (const [k, row] of weighted.entries()) multiply(projector.subarray(k * TERMS), inverse, row);
  return { centre, nodes, projector, inverse, isReduced: inverses[0] === undefined };
}
