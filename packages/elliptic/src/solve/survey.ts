// What the coefficients are like on a mesh.
import type { EllipticSystem } from '@numerov/core';
import { describePlace, Lattice } from '../lattice.js';
import { emptyPoint, entryOf, leftSideOf } from '../point.js';
import { PointDifferences } from '../rows/point-differences.js';

export interface Survey {
  /** The largest |convection|·(cell width)/diffusion. */
  readonly cellPeclet: number;
  /** The same, had each axis only its finest cell. Above 2, no layer is resolved anywhere. */
  readonly finestCellPeclet: number;
  /** A place where an equation is not elliptic in its own unknown. */
  readonly notElliptic: string | undefined;
}

/** A larger mesh is surveyed at about this many nodes. */
const MOST_NODES = 40_000;

/** By the leading minors of the matrix of −∂F/∂u_dj. */
function isDefinite(partials: Float64Array, unknown: number, dimension: number): boolean {
  const at = (d: number, j: number): number => {
    if (Math.max(d, j) >= dimension) return d === j ? 1 : 0;
    return -partials[entryOf(unknown, d, j)] / (d === j ? 1 : 2);
  };
  const minor = at(0, 0) * at(1, 1) - at(0, 1) ** 2;
  const determinant =
    at(2, 2) * minor -
    at(0, 0) * at(1, 2) ** 2 -
    at(1, 1) * at(0, 2) ** 2 +
    2 * at(0, 1) * at(0, 2) * at(1, 2);
  // Data that are not finite are reported elsewhere.
  return !(at(0, 0) <= 0 || minor <= 0 || determinant <= 0);
}

/** Without values, at zero. */
export function survey(
  system: EllipticSystem,
  values?: readonly Float64Array[],
  isOutside?: Uint8Array,
): Survey {
  const lattice = new Lattice(system.axes);
  const { dimension } = lattice;
  const every = Math.ceil((lattice.innerSize / MOST_NODES) ** (1 / dimension));
  const finest = system.axes.map((nodes) =>
    nodes.reduce(
      (least, node, i) => (i > 0 ? Math.min(least, node - nodes[i - 1]) : least),
      Infinity,
    ),
  );
  let [cellPeclet, finestCellPeclet] = [0, 0];
  let notElliptic: string | undefined;
  for (const unknown of system.equations.keys()) {
    const [point, partials] = [0, 1].map(() => emptyPoint(system.equations.length));
    const side = leftSideOf(system, unknown);
    const differences = new PointDifferences(lattice, side, 3);
    lattice.forEachInner((node) => {
      const { index, position } = node;
      if (isOutside && lattice.offsets.some((offset) => isOutside[index + offset])) return;
      if (values) differences.load(values, node, point);
      side.evaluate(lattice.locate(index, point), partials);
      if (!isDefinite(partials, unknown, dimension))
        notElliptic ??= describePlace(point, dimension);
      for (let axis = 0; axis < dimension; axis++) {
        const diffusion = -partials[entryOf(unknown, axis, axis)];
        const curving = axis === 0 && system.coordinates === 'polar' ? diffusion / point[0] : 0;
        const width = Math.max(
          lattice.width(axis, position[axis]),
          lattice.width(axis, position[axis] + 1),
        );
        const peclet = Math.abs(((partials[entryOf(unknown, axis)] + curving) * width) / diffusion);
        if (!(peclet > 0 && diffusion > 0)) continue;
        cellPeclet = Math.max(cellPeclet, peclet);
        finestCellPeclet = Math.max(finestCellPeclet, (peclet * finest[axis]) / width);
      }
    }, every);
  }
  return { cellPeclet, finestCellPeclet, notElliptic };
}
