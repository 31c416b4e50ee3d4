import { NumerovError, type Scheme } from '@numerov/core';
import { uniformMesh } from '@numerov/mesh';
import { hasConstantCoefficients } from '../rows/requirements.js';
import type { CheckedProblem } from '../problem.js';
import { systemOn } from './meshes.js';

/** The most that one solve may take. It is what the kernels can address. */
export const MOST_BYTES: number = 2 ** 32;

/** For each unknown at a node: with one shared row, and otherwise in 1D, 2D and 3D. */
const SHARED_ROW_BYTES = 64;
const ROW_BYTES = [600, 800, 1000];

/** Whether a scheme gives the problem one row for all nodes, as a small uniform mesh shows. */
export function sharesRows(problem: CheckedProblem, scheme: Scheme<'elliptic'>): boolean {
  const system = systemOn(
    problem,
    problem.domain.map((interval) => uniformMesh.nodes(interval, 8, {})),
  );
  return (
    scheme.accepts(system, scheme.settings) === true &&
    scheme.discretize(system, scheme.settings).isConstant === true
  );
}

/** An estimate, from the problem's class alone. */
export function bytesNeeded(
  { equations, coordinates }: CheckedProblem,
  cells: readonly number[],
  hasSharedRow: boolean,
): number {
  const [first] = equations;
  const isPlain =
    hasSharedRow &&
    cells.length > 1 &&
    coordinates === 'cartesian' &&
    equations.length === 1 &&
    hasConstantCoefficients(first) &&
    first.sides.every((side) => typeof side === 'object' && side.slope === 0);
  const couplings = 3 ** cells.length * 20 * (equations.length - 1);
  const perNode = isPlain
    ? SHARED_ROW_BYTES
    : equations.length * (ROW_BYTES[cells.length - 1] + couplings);
  return cells.reduce((product, count) => product * (count + 1), perNode);
}

export function requireMemory(bytes: number): void {
  if (bytes <= MOST_BYTES) return;
  throw new NumerovError('limit-exceeded', `need about ${(bytes / 2 ** 30).toPrecision(3)} GiB`, {
    place: 'cells',
    cure: `The limit is ${MOST_BYTES / 2 ** 30} GiB: use fewer.`,
  });
}
