// Second derivatives from values and gradients, by explicit Hermite formulas (Bai & Zhong 2019).
import {
  defineScheme,
  type DerivativeClaims,
  type LayeredOperator,
  type Line,
  type Scheme,
} from '@numerov/core';
import {
  acceptsUniform,
  deriveStencil,
  offsets,
  rowOf,
  spacingOf,
  stencilsOfRows,
  type Stencil,
} from '@numerov/stencil';
import { planeOperators } from './multi-layer-plane.js';

export type MultiLayerOptions = Readonly<{ alpha: number; damping: boolean }>;

/** A label has four digits: how far the values reach to the left and right, and how far the gradients do. */
export function multiLayerStencil(label: string, alpha = 0): Stencil {
  const [left, right, gradientsLeft, gradientsRight] = Array.from(label, Number);
  return deriveStencil({
    derivative: 2,
    values: offsets(-left, right),
    gradients: offsets(-gradientsLeft, gradientsRight),
    alpha,
  });
}

/** `closures` are the stencils of the first rows. The last rows take their reflections. */
export function layeredOperator(
  line: Line,
  inner: Stencil,
  closures: readonly Stencil[],
): LayeredOperator {
  const chosen = stencilsOfRows(line, inner, closures);
  const spacing = spacingOf(line);
  return {
    values: {
      rows: chosen.map(([{ values }, side], row) => rowOf(values, row, 1 / spacing ** 2, side)),
    },
    gradients: {
      rows: chosen.map(([{ gradients }, side], row) => rowOf(gradients, row, side / spacing, side)),
    },
  };
}

function defineMultiLayer(
  label: string,
  published: number,
  closureLabels: readonly string[],
  summary: string,
): Scheme<'multi-layer', MultiLayerOptions> {
  const degreeOf = (each: string): number =>
    Array.from(each, Number).reduce((sum, reach) => sum + reach, 1);
  const order = degreeOf(label) - 2;
  const claimsFor = ({ alpha }: Pick<MultiLayerOptions, 'alpha'>): DerivativeClaims => {
    const periodicOrder = alpha === 0 ? order + 1 : order;
    const exactToDegree = Math.min(periodicOrder + 1, ...closureLabels.map(degreeOf));
    return {
      order: { uniform: exactToDegree - 1 },
      periodicOrder,
      exactToDegree,
      stablePeriodic: true,
      stableWithInflow: alpha === published,
    };
  };
  return defineScheme({
    kind: 'multi-layer',
    id: `mlc-${label}`,
    summary,
    source: 'Bai & Zhong 2019',
    options: {
      alpha: {
        type: 'number',
        ...(published > 0 ? { min: 0 } : { max: 0 }),
        default: published,
        summary: 'The dissipation. 0 is the central scheme, of one order more.',
      },
      damping: {
        type: 'boolean',
        default: true,
        summary: 'Stops the slow growth of oblique waves in 2D. The paper has none.',
      },
    },
    claims: claimsFor({ alpha: published }),
    claimsFor,
    accepts: (line) => acceptsUniform(line, 4),
    second: (line, direction, { alpha }) =>
      layeredOperator(
        line,
        multiLayerStencil(label, direction * alpha),
        closureLabels.map((each) => multiLayerStencil(each)),
      ),
    wallGradient() {
      const { values, gradients } = deriveStencil({
        values: offsets(0, Math.ceil(order / 2)),
        gradients: offsets(1, Math.floor(order / 2)),
      });
      return {
        values: values.map(({ weight }) => weight),
        gradients: gradients.map(({ weight }) => weight),
      };
    },
    plane: (lines, { alpha, damping }) =>
      planeOperators(lines, multiLayerStencil(label), multiLayerStencil(label, alpha), damping),
  });
}

type MultiLayer = Scheme<'multi-layer', MultiLayerOptions>;

export const mlc1111: MultiLayer = defineMultiLayer(
  '1111',
  1.5,
  ['0201'],
  'Third order on three nodes, which tends to fourth.',
);

export const mlc2211: MultiLayer = defineMultiLayer(
  '2211',
  -1,
  ['0202', '1211'],
  'Fifth order, from five values and three gradients.',
);

export const mlc1122: MultiLayer = defineMultiLayer(
  '1122',
  -1,
  ['0202', '1112'],
  'Fifth order, from three values and five gradients.',
);

export const mlc2222: MultiLayer = defineMultiLayer(
  '2222',
  12,
  ['0303', '1212'],
  'Seventh order on five nodes.',
);
