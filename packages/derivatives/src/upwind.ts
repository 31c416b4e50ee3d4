// First derivatives on centred stencils, biased upwind by one free moment (Zhong 1997).
import {
  defineScheme,
  type Acceptance,
  type DerivativeClaims,
  type Line,
  type LineOperator,
  type Scheme,
} from '@numerov/core';
import {
  acceptsUniform,
  deriveStencil,
  differenceOperator,
  mirrored,
  offsets,
  stencilOperator,
  type Stencil,
} from '@numerov/stencil';

type Closure = 'explicit' | 'compact';

export type UpwindOptions = Readonly<{
  alpha: number;
  closure: Closure;
  closureOrders: readonly number[] | undefined;
}>;

interface Family {
  readonly id: string;
  readonly summary: string;
  /** The half widths of the values, and of the derivatives on the left side. */
  readonly reach: readonly [number, number];
  readonly alpha: number;
  readonly closure: Closure;
  /** Of rows 0, 1, …. */
  readonly closureOrders: readonly number[];
}

/** The one formula of that order on the first nodes. */
function closureOf(closure: Closure, row: number, order: number): Stencil {
  const implicit = closure === 'explicit' ? [] : row === 0 ? [1] : [-1, 1];
  return deriveStencil({ values: offsets(-row, order - implicit.length - row), implicit });
}

function defineUpwind(family: Family): Scheme<'derivative', UpwindOptions> {
  const { id, summary, reach } = family;
  const order = 2 * (reach[0] + reach[1]) - 1;
  const dampingSign = order % 4 === 3 ? 1 : -1;
  const isCentral = family.alpha === 0;

  function claimsFor({
    alpha,
    closure,
    closureOrders = family.closureOrders,
  }: UpwindOptions): DerivativeClaims {
    const periodicOrder = alpha === 0 ? order + 1 : order;
    const least = Math.min(periodicOrder, ...closureOrders);
    const isPublished =
      alpha === family.alpha &&
      closure === family.closure &&
      closureOrders.join() === family.closureOrders.join();
    return {
      order: { uniform: least },
      periodicOrder,
      exactToDegree: least,
      stablePeriodic: true,
      stableWithInflow: isPublished && !isCentral,
    };
  }

  function accepts(
    line: Line,
    { closureOrders = family.closureOrders }: UpwindOptions,
  ): Acceptance {
    if (line.periodic) return acceptsUniform(line, order + 1);
    if (
      closureOrders.length < reach[0] ||
      closureOrders.length > 8 ||
      !closureOrders.every((each) => Number.isInteger(each) && each >= 3 && each <= 12)
    ) {
      return `closureOrders needs whole orders of 3 to 12, for ${reach[0]} to 8 rows`;
    }
    return acceptsUniform(line, Math.max(order + 1, 2 * closureOrders.length, ...closureOrders));
  }

  function first(
    line: Line,
    direction: 1 | -1,
    { alpha, closure, closureOrders = family.closureOrders }: UpwindOptions,
  ): LineOperator {
    const inner = deriveStencil({
      values: offsets(-reach[0], reach[0]),
      implicit: offsets(-reach[1], reach[1]),
      alpha,
    });
    const operator = stencilOperator(
      line,
      inner,
      closureOrders.map((each, row) => closureOf(closure, row, each)),
    );
    return direction === 1 ? operator : mirrored(operator, line.periodic, -1);
  }

  return defineScheme({
    kind: 'derivative',
    id,
    summary,
    source: 'Zhong 1997',
    options: {
      alpha: {
        type: 'number',
        ...(dampingSign > 0 ? { min: 0 } : { max: 0 }),
        default: family.alpha,
        summary: 'The dissipation. 0 is the central scheme, of one order more.',
      },
      closure: {
        type: 'choice',
        choices: ['explicit', 'compact'],
        default: family.closure,
        summary: 'The kind of the rows at an end.',
      },
      closureOrders: {
        type: 'numbers',
        summary: `The orders of those rows. Default ${family.closureOrders.join(', ')}.`,
      },
    },
    claims: claimsFor({ ...family, closureOrders: undefined }),
    claimsFor,
    accepts,
    first,
    // A centred stencil of 2m + 1 nodes. The central scheme is applied twice instead, as in the paper.
    ...(!isCentral && {
      second: (line: Line) =>
        differenceOperator(line, {
          derivative: 2,
          order: line.periodic ? order : Math.min(order, 5),
        }),
    }),
  });
}

type Upwind = Scheme<'derivative', UpwindOptions>;

export const upwindCompact3: Upwind = defineUpwind({
  id: 'upwind-compact-3',
  summary: 'Third order on three nodes.',
  reach: [1, 1],
  alpha: 0.25,
  closure: 'explicit',
  closureOrders: [3, 3],
});

export const upwindExplicit3: Upwind = defineUpwind({
  id: 'upwind-explicit-3',
  summary: 'Third order on five nodes, with little dissipation.',
  reach: [2, 0],
  alpha: 0.25,
  closure: 'explicit',
  closureOrders: [3, 3],
});

export const upwindCompact5: Upwind = defineUpwind({
  id: 'upwind-compact-5',
  summary: 'Fifth order on five nodes, with fine resolution.',
  reach: [2, 1],
  alpha: -1,
  closure: 'compact',
  closureOrders: [4, 4],
});

export const upwindExplicit5: Upwind = defineUpwind({
  id: 'upwind-explicit-5',
  summary: 'Fifth order on seven nodes. The default, and the safest for systems.',
  reach: [3, 0],
  alpha: -6,
  closure: 'explicit',
  closureOrders: [4, 4, 4],
});

export const upwindCompact7: Upwind = defineUpwind({
  id: 'upwind-compact-7',
  summary: 'Seventh order inside, sixth with its closures. It needs short steps.',
  reach: [3, 1],
  alpha: 36,
  closure: 'explicit',
  closureOrders: [5, 5, 5],
});

export const upwindExplicit7: Upwind = defineUpwind({
  id: 'upwind-explicit-7',
  summary: 'Seventh order inside, sixth with its closures.',
  reach: [4, 0],
  alpha: 36,
  closure: 'explicit',
  closureOrders: [5, 5, 5, 5],
});

export const centralCompact6: Upwind = defineUpwind({
  id: 'central-compact-6',
  summary: 'For viscous terms. Its closures are unstable for advection.',
  reach: [2, 1],
  alpha: 0,
  closure: 'compact',
  closureOrders: [6, 6],
});
