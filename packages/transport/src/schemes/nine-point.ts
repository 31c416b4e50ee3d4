// Forward Euler steps on a cross of nine nodes in each direction, with convection weighted towards upwind.
import {
  Complex,
  defineScheme,
  type Line,
  type Scheme,
  type TransportClaims,
  type TransportMarch,
  type TransportSystem,
} from '@numerov/core';
import { along, derivativeWeights, offsets, spacingOf, tensorProduct } from '@numerov/stencil';
import { emptyPoint } from '../problem.js';
import { acceptsBox, coefficientsAt } from './linear.js';

export type NinePointOptions = Readonly<{
  variant: 'ftcs' | 'upwind' | 'weighted' | 'corrected';
  stencils: 'printed' | 'eighth';
  weight: number | undefined;
}>;

/** Undivided first and second differences, from offset −reach. */
type Differences = readonly [ArrayLike<number>, ArrayLike<number>];

/** The paper's weights, which it calls eighth order. They are fourth. */
const PRINTED: Differences = [
  [1, 36, 686, -6524, 0, 6524, -686, -36, -1].map((weight) => weight / 10080),
  [-1, -48, -1372, 26096, -49350, 26096, -1372, -48, -1].map((weight) => weight / 20160),
];

/** The stencil narrows towards the boundary. The paper's extrapolation there does not converge. */
function differencesAt(distance: number, { stencils }: NinePointOptions): Differences {
  if (stencils === 'printed' && distance >= 4) return PRINTED;
  const reach = Math.min(distance, stencils === 'printed' ? 2 : 4);
  const [, first, second] = derivativeWeights(offsets(-reach, reach), 0, 2);
  return [first, second];
}

/** The Courant and diffusion numbers of an axis. */
function numbersOf(system: TransportSystem, axis: number, dt: number): [number, number] {
  const { ux, uy, uxx, uyy } = coefficientsAt(
    system,
    system.lines[0].nodes[0],
    system.lines[1].nodes[0],
  );
  const spacing = spacingOf(system.lines[axis]);
  return [(-[ux, uy][axis] * dt) / spacing, ([uxx, uyy][axis] * dt) / spacing ** 2];
}

/** The weights of −C·[φ·B + (1 − φ)·D1] + S·D2, where B is the upwind difference. */
function changeWeights(
  [first, second]: Differences,
  [courant, diffusion]: readonly number[],
  { variant, weight }: NinePointOptions,
): number[] {
  const share = variant === 'ftcs' ? 0 : variant === 'upwind' ? 1 : (weight ?? Math.abs(courant));
  const centre = (first.length - 1) / 2;
  const weights = Array.from(
    first,
    (value, k) => diffusion * second[k] - courant * (1 - share) * value,
  );
  weights[centre] -= Math.abs(courant) * share;
  weights[centre - Math.sign(courant)] += Math.abs(courant) * share;
  return weights;
}

/** The largest |G| over the waves of the interior scheme. The paper's bounds test single waves, and are wrong. */
function largestGrowth(system: TransportSystem, dt: number, options: NinePointOptions): number {
  const angles = offsets(-48, 48).map((k) => (Math.PI * k * Math.abs(k)) / 48 ** 2);
  const numbers = [0, 1].map((axis) => numbersOf(system, axis, dt));
  const [alongX, alongY] = numbers.map((each) => {
    const weights = changeWeights(differencesAt(4, options), each, options);
    return angles.map((angle) =>
      weights
        .map((weight, k) => ({
          re: weight * Math.cos((k - 4) * angle),
          im: weight * Math.sin((k - 4) * angle),
        }))
        .reduce(Complex.add),
    );
  });
  const cross = options.variant === 'corrected' ? numbers[0][0] * numbers[1][0] : 0;
  const growthAt = (i: number, j: number): number =>
    Math.hypot(
      1 + alongX[i].re + alongY[j].re - cross * Math.sin(angles[i]) * Math.sin(angles[j]),
      alongX[i].im + alongY[j].im,
    );
  return Math.max(...angles.flatMap((_, i) => angles.map((_, j) => growthAt(i, j))));
}

function stableStep(system: TransportSystem, options: NinePointOptions): number {
  const rates = [0, 1].flatMap((axis) => numbersOf(system, axis, 1).map(Math.abs));
  let [stable, unstable] = [0, 1 / Math.max(...rates)];
  for (let halving = 0; halving < 24; halving++) {
    const middle = (stable + unstable) / 2;
    if (largestGrowth(system, middle, options) <= 1 + 1e-12) stable = middle;
    else unstable = middle;
  }
  return stable;
}

function march(system: TransportSystem, dt: number, options: NinePointOptions): TransportMarch {
  const { lines } = system;
  const shape = lines.map(({ nodes }) => nodes.length);
  const numbers = [0, 1].map((axis) => numbersOf(system, axis, dt));
  const operatorOf = (
    { nodes }: Line,
    weightsAt: (distance: number) => number[],
  ): { rows: { start: number; weights: number[] }[] } => ({
    rows: Array.from(nodes, (_, row) => {
      const distance = Math.min(row, nodes.length - 1 - row);
      const weights = distance === 0 ? [0] : weightsAt(distance);
      return { start: row - (weights.length - 1) / 2, weights };
    }),
  });
  const parts = lines.map((line, axis) =>
    along(
      shape,
      axis,
      operatorOf(line, (distance) =>
        changeWeights(differencesAt(distance, options), numbers[axis], options),
      ),
    ),
  );
  if (options.variant === 'corrected') {
    parts.push(
      tensorProduct(
        shape,
        lines.map((line, axis) =>
          operatorOf(line, () => [-numbers[axis][0] / 2, 0, numbers[axis][0] / 2]),
        ),
      ),
    );
  }
  const step = parts.reduce((sum, part) => sum.plus(part));
  const change = new Float64Array(step.size);
  const point = emptyPoint();
  return {
    advance(time, values) {
      step.apply(values, change);
      point.t = time;
      for (let node = 0; node < values.length; node++) {
        point.x = lines[0].nodes[node % shape[0]];
        point.y = lines[1].nodes[Math.floor(node / shape[0])];
        point.u = values[node];
        values[node] += change[node] + dt * system.evaluate(point);
      }
      system.impose(time + dt, values);
    },
    dispose() {
      step.dispose();
    },
  };
}

function claimsFor({ variant, weight }: Omit<NinePointOptions, 'stencils'>): TransportClaims {
  const isFirstOrder = variant === 'upwind' || (variant !== 'ftcs' && (weight ?? 0) > 0);
  return { solves: 'plane', order: { uniform: isFirstOrder ? 1 : 2 } };
}

export const weightedNinePointExplicit: Scheme<'transport', NinePointOptions> = defineScheme({
  kind: 'transport',
  id: 'weighted-nine-point-explicit',
  summary:
    'Explicit and first order in time, for convection and diffusion with constant coefficients in 2D.',
  source: 'Al-Saif & Al-Humedi 2010',
  publishedClaim: 'order 8 in space and 2 in time',
  options: {
    variant: {
      type: 'choice',
      choices: ['ftcs', 'upwind', 'weighted', 'corrected'],
      default: 'corrected',
      summary: 'The upwind share is 0, 1, or the Courant number; the last adds the cross term.',
    },
    stencils: {
      type: 'choice',
      choices: ['printed', 'eighth'],
      default: 'printed',
      summary: "The paper's weights, of order 4, or those of order 8.",
    },
    weight: {
      type: 'number',
      min: 0,
      max: 1,
      summary: 'A fixed upwind share, in place of the Courant number.',
    },
  },
  claims: claimsFor({ variant: 'corrected', weight: undefined }),
  claimsFor,
  accepts(system) {
    const box = acceptsBox(system, 2, 8);
    if (box !== true) return box;
    const { uxx, uyy } = coefficientsAt(system, system.lines[0].nodes[0], system.lines[1].nodes[0]);
    return (
      (system.form.hasConstantCoefficients === true && uxx > 0 && uyy > 0) ||
      'it needs constant coefficients, with diffusion along both axes'
    );
  },
  stableStep,
  march,
});
