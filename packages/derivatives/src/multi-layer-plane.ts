// The multi-layer schemes in two dimensions, as sums of tensor products.
import type { Line, LineOperator, PlaneOperators, PlaneTerm } from '@numerov/core';
import {
  deriveStencil,
  lineSize,
  offsets,
  rowOf,
  spacingOf,
  stencilOperator,
  type Stencil,
} from '@numerov/stencil';

type Lines = readonly [Line, Line];
type Weights = readonly { readonly offset: number; readonly weight: number }[];
type Layers = Readonly<Record<'values' | 'gradients', Weights>>;

/** The damping keeps this many more nodes from a wall. Any closer, it makes the closures unstable. */
const DAMPING_GAP = 3;

/** Empties the rows that are closer than `reach` to an end, and scales the rest. */
function inside(line: Line, { rows }: LineOperator, reach: number, factor: number): LineOperator {
  const fits = (row: number): boolean =>
    line.periodic || (row >= reach && row < rows.length - reach);
  return {
    rows: rows.map(({ start, weights }, row) => ({
      start,
      weights: fits(row) ? Array.from(weights, (weight) => factor * weight) : [],
    })),
  };
}

function everywhere(line: Line, terms: Weights): LineOperator {
  return { rows: Array.from({ length: lineSize(line) }, (_, row) => rowOf(terms, row, 1)) };
}

/** Central differences. Near a wall they take four nodes: with the paper's three, oblique waves grow there. */
function central(line: Line, reach: number): LineOperator {
  const closures = offsets(0, reach - 1).map((row) =>
    deriveStencil({ values: offsets(-row, reach + 1 - row) }),
  );
  return stencilOperator(line, deriveStencil({ values: offsets(-reach, reach) }), closures);
}

/** u_xy = Dy·u_x + Dx·u_y − Dx·Dy·u. */
function tensorCross(lines: Lines, reach: number): PlaneTerm[] {
  const [sameX, sameY] = lines.map((line) => everywhere(line, [{ offset: 0, weight: 1 }]));
  const [alongX, alongY] = lines.map((line) => central(line, reach));
  return [
    { layer: 1, lines: [sameX, alongY] },
    { layer: 2, lines: [alongX, sameY] },
    { layer: 0, lines: [inside(lines[0], alongX, 0, -1), alongY] },
  ];
}

/** factor·(S₊ + parity·S₋), where S± is the stencil along the nodes (i + l, j ± l), at least `reach` from the walls. */
function diagonals(
  lines: Lines,
  { values, gradients }: Layers,
  reach: number,
  parity: number,
  factor: number,
): PlaneTerm[] {
  const termsOf = (
    layer: PlaneTerm['layer'],
    weights: Weights,
    scale: number,
    sign: number,
  ): PlaneTerm[] =>
    weights
      .filter(({ offset, weight }) => weight !== 0 && (offset !== 0 || sign > 0))
      .map(({ offset, weight }) => {
        const x = everywhere(lines[0], [{ offset, weight }]);
        const y = everywhere(lines[1], [
          { offset, weight: 1 },
          { offset: -offset, weight: sign },
        ]);
        return {
          layer,
          lines: [inside(lines[0], x, reach, factor * scale), inside(lines[1], y, reach, 1)],
        };
      });
  return [
    ...termsOf(0, values, 1, parity),
    ...termsOf(1, gradients, spacingOf(lines[0]), parity),
    ...termsOf(2, gradients, spacingOf(lines[1]), -parity),
  ];
}

/** The paper's upwind schemes grow slowly for oblique waves. Their own dissipation, taken along the diagonals, stops that. */
export function planeOperators(
  lines: Lines,
  centred: Stencil,
  upwind: Stencil,
  isDamped: boolean,
): PlaneOperators {
  const [hx, hy] = lines.map(spacingOf);
  const reach = (Math.max(centred.values.length, centred.gradients.length) - 1) / 2;
  // The rule along the diagonals is the paper's for unequal reaches. It has no stable closure.
  const isDiagonal =
    centred.values.length !== centred.gradients.length && lines.every(({ periodic }) => periodic);
  const cross = isDiagonal
    ? diagonals(lines, centred, reach, -1, 1 / (4 * hx * hy))
    : tensorCross(lines, reach);
  if (!isDamped) return { cross, damping: [[], []] };
  const excess = (part: keyof Layers): Weights =>
    upwind[part].map(({ offset, weight }, k) => ({
      offset,
      weight: weight - centred[part][k].weight,
    }));
  const dissipation = { values: excess('values'), gradients: excess('gradients') };
  return {
    cross,
    damping: [
      diagonals(lines, dissipation, reach + DAMPING_GAP, 1, 1 / (4 * hx)),
      diagonals(lines, dissipation, reach + DAMPING_GAP, -1, 1 / (4 * hy)),
    ],
  };
}
