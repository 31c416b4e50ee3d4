import { defineScheme, type Parity, type RelaxationPass, type Scheme } from '@numerov/core';

export type Smoother = Scheme<'smoother'>;

/** All parities, from all even to all odd, with that along x varying fastest. */
export function paritiesOf(dimensions: number): Parity[] {
  return Array.from({ length: 2 ** dimensions }, (_, bits) =>
    Array.from({ length: dimensions }, (__, axis) => ((bits >> axis) & 1) as 0 | 1),
  );
}

function oddCount(parity: Parity): number {
  return parity.filter((bit) => bit === 1).length;
}

/** The parities whose sum is even (0) or odd (1). */
function checkerboard(dimensions: number, colour: number): Parity[] {
  return paritiesOf(dimensions).filter((parity) => oddCount(parity) % 2 === colour);
}

/** Lines along an axis in two colours. Those through the coarse nodes come first. */
function zebraPasses(dimensions: number, line: number): RelaxationPass[] {
  if (dimensions === 1) return [{ line }];
  return [0, 1].map((colour) => ({
    line,
    parities: checkerboard(dimensions, colour).filter((parity) => parity[line] === 0),
  }));
}

function axesOf(dimensions: number): number[] {
  return [0, 1, 2].slice(0, dimensions);
}

export const redBlack: Smoother = defineScheme({
  kind: 'smoother',
  id: 'red-black',
  summary:
    'Gauss-Seidel on the nodes with i + j even, then on the others, each row by row in place.',
  source: 'Gupta, Kouatchou & Zhang 1997',
  claims: { smoothingFactor: 0.25 },
  passes: (dimensions) => [0, 1].map((colour) => ({ parities: checkerboard(dimensions, colour) })),
});

export const fourColour: Smoother = defineScheme({
  kind: 'smoother',
  id: 'four-colour',
  summary: 'Gauss-Seidel by parities: (odd, odd), (even, even), (odd, even), (even, odd).',
  source: 'Adams & Jordan 1986',
  claims: { smoothingFactor: 0.25 },
  passes: (dimensions) =>
    [...checkerboard(dimensions, 0).reverse(), ...checkerboard(dimensions, 1)].map((parity) => ({
      parities: [parity],
    })),
});

export const fourColourOddFirst: Smoother = defineScheme({
  kind: 'smoother',
  id: 'four-colour-odd-first',
  summary: 'Gauss-Seidel by parities: (odd, odd), (odd, even), (even, odd), (even, even).',
  source: 'Gupta, Kouatchou & Zhang 1997',
  claims: { smoothingFactor: 0.25 },
  passes: (dimensions) =>
    paritiesOf(dimensions)
      .reverse()
      .map((parity) => ({ parities: [parity.toReversed()] })),
});

export const lexicographic: Smoother = defineScheme({
  kind: 'smoother',
  id: 'lexicographic',
  summary: 'Gauss-Seidel on the nodes in their order.',
  source: 'Brandt 1977',
  claims: { smoothingFactor: 0.5 },
  passes: () => [{}],
});

export const jacobi: Scheme<'smoother', Readonly<{ weight: number }>> = defineScheme({
  kind: 'smoother',
  id: 'jacobi',
  summary: 'Damped corrections of all nodes at once.',
  source: 'Stüben & Trottenberg 1982',
  options: {
    weight: { type: 'number', above: 0, below: 1, default: 0.8, summary: 'The damping, ω.' },
  },
  claims: { smoothingFactor: 0.6 },
  claimsFor: ({ weight }) => ({ smoothingFactor: Math.max(1 - weight / 2, 2 * weight - 1) }),
  passes: (_, { weight }) => [{ simultaneous: true, weight }],
});

function zebra(name: string, axis: number): Smoother {
  return defineScheme({
    kind: 'smoother',
    id: `zebra-${name}`,
    summary: `Solves every other line along ${name}, then the rest: for strong coupling along ${name}.`,
    source: 'Stüben & Trottenberg 1982',
    claims: { smoothingFactor: 0.25 },
    // Along an axis that the box lacks, a line is a single node.
    passes: (dimensions) =>
      axis < dimensions ? zebraPasses(dimensions, axis) : redBlack.passes(dimensions, {}),
  });
}

export const zebraX: Smoother = zebra('x', 0);
export const zebraY: Smoother = zebra('y', 1);
export const zebraZ: Smoother = zebra('z', 2);

export const zebraAlternating: Smoother = defineScheme({
  kind: 'smoother',
  id: 'zebra-alternating',
  summary: 'Zebra lines along each axis in turn: for anisotropy that changes direction.',
  source: 'Stüben & Trottenberg 1982',
  claims: { smoothingFactor: 0.05 },
  passes: (dimensions) => axesOf(dimensions).flatMap((axis) => zebraPasses(dimensions, axis)),
});

export const lineSweeps: Smoother = defineScheme({
  kind: 'smoother',
  id: 'line-sweeps',
  summary:
    'Lines in their order and back, along each axis in turn: for convection in any direction.',
  source: 'Wesseling 1992',
  claims: { smoothingFactor: 0.023 },
  passes: (dimensions) =>
    axesOf(dimensions).flatMap((line) => [{ line }, { line, backward: true }]),
});

export const builtInSmoothers: readonly Smoother[] = [
  redBlack,
  fourColour,
  fourColourOddFirst,
  lexicographic,
  jacobi,
  zebraX,
  zebraY,
  zebraZ,
  zebraAlternating,
  lineSweeps,
];
