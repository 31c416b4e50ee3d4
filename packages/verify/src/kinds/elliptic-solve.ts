// A plain solver for one equation with given sides, so that a scheme is judged by its rows alone.
import type {
  Discretization,
  EllipticRows,
  EllipticSystem,
  GridNode,
  Scheme,
  SpatialField,
} from '@numerov/core';
import { solveSparse, SparseBuilder } from '@numerov/linalg';
import { demand } from '../claim.js';

type Entry = readonly [index: number, weight: number];

interface Mesh {
  readonly places: readonly (readonly number[])[];
  readonly inner: readonly GridNode[];
  /** From a node to each of its block. */
  readonly offsets: readonly number[];
  readonly colours: readonly number[];
}

function meshOf({ axes }: EllipticSystem): Mesh {
  let [positions, offsets, stride]: [number[][], number[], number] = [[[]], [0], 1];
  for (const nodes of axes) {
    positions = [...nodes.keys()].flatMap((i) => positions.map((position) => [...position, i]));
    offsets = [-1, 0, 1].flatMap((step) => offsets.map((offset) => offset + step * stride));
    stride *= nodes.length;
  }
  const inner = positions.flatMap((position, index) =>
    position.every((i, axis) => i > 0 && i < axes[axis].length - 1)
      ? { index, position: Int32Array.from([0, 1, 2], (axis) => position.at(axis) ?? 0) }
      : [],
  );
  return {
    places: positions.map((position) =>
      [0, 1, 2].map((axis) => axes.at(axis)?.[position[axis]] ?? 0),
    ),
    inner,
    offsets,
    colours: positions.map((position) => position.reduce((colour, i) => 3 * colour + (i % 3), 0)),
  };
}

function givenEntries(rows: EllipticRows, node: GridNode, { offsets }: Mesh): Entry[] {
  const entries: Entry[] = [];
  const block = new Float64Array(offsets.length);
  rows(0, node, { block, add: (_, index, weight) => void entries.push([index, weight]) });
  return [...entries, ...offsets.map((offset, slot): Entry => [node.index + offset, block[slot]])];
}

/** Nodes of one colour never share a block, so they are varied together. */
function differencedEntries(
  discretization: Discretization,
  values: Float64Array,
  mesh: Mesh,
): Entry[][] {
  const { inner, offsets, colours } = mesh;
  const residualsAt = (varied: Float64Array): number[] => {
    const rows = discretization.rowsAt([varied]);
    return inner.map((node) => rows(0, node));
  };
  const base = residualsAt(values);
  const shifted = offsets.map((_, colour) =>
    residualsAt(values.map((value, index) => value + (colours[index] === colour ? 1e-7 : 0))),
  );
  return inner.map(({ index }, row) =>
    offsets.map((offset): Entry => [
      index + offset,
      (shifted[colours[index + offset]][row] - base[row]) / 1e-7,
    ]),
  );
}

/** The largest error at the nodes. Newton's method starts from the exact values, and must converge as only it does. */
export function nodalError(
  scheme: Scheme<'elliptic'>,
  system: EllipticSystem,
  exact: SpatialField,
): number {
  const answer = scheme.accepts(system, scheme.settings);
  demand(answer === true, `it refuses an equation of its class: ${String(answer)}`);
  const discretization = scheme.discretize(system, scheme.settings);
  const mesh = meshOf(system);
  const wanted = Float64Array.from(mesh.places, ([x, y, z]) => exact(x, y, z));
  const values = wanted.slice();
  const rowOf = new Map(mesh.inner.map(({ index }, row) => [index, row]));
  const findEntries = (): Entry[][] => {
    if (!discretization.hasDerivatives) return differencedEntries(discretization, values, mesh);
    const rows = discretization.rowsAt([values]);
    return mesh.inner.map((node) => givenEntries(rows, node, mesh));
  };
  discretization.refresh?.([values]);
  const builder = new SparseBuilder(mesh.inner.length);
  for (const entries of findEntries()) {
    for (const [index, weight] of entries) {
      const column = rowOf.get(index);
      if (column !== undefined) builder.add(column, weight);
    }
    builder.endRow();
  }
  const jacobian = builder.finish();
  const [first, second] = [0, 1].map(() => {
    const rows = discretization.rowsAt([values]);
    const step = solveSparse(
      jacobian,
      mesh.inner.map((node) => rows(0, node)),
    );
    for (const [row, { index }] of mesh.inner.entries()) values[index] -= step[row];
    return step.reduce((most, change) => Math.max(most, Math.abs(change)), 0);
  });
  demand(
    second <= first * (1e-4 + first) + 1e-12,
    'the derivatives that its rows give are not those of its residuals',
  );
  return values.reduce((most, value, index) => Math.max(most, Math.abs(value - wanted[index])), 0);
}
