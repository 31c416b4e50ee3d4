// Jha & Kumar 2017: ∇²u = G(x, y, u) on nine points, with G sampled between the nodes.
import {
  defineScheme,
  type EllipticSystem,
  type GridNode,
  type RowDerivatives,
  type Scheme,
} from '@numerov/core';
import { interpolationStencil } from '@numerov/mesh';
import { Lattice } from '../lattice.js';
import { coefficientAt, emptyPoint, entryOf } from '../point.js';
import {
  addLine,
  addProduct,
  alongAxis,
  applyDifferences,
  parabolaWeights,
  taylorWeights,
  type LineWeights,
  type Three,
} from '../rows/block.js';
import { joinEquations, type EquationRows } from '../rows/compact.js';
import { constantDiffusion, hasConstantCoefficients, meets } from '../rows/requirements.js';
import {
  offStepPoints,
  parabolaAt,
  type CornerRule,
  type OffStepPoint,
} from './off-step-points.js';

export type JhaKumarOptions = Readonly<{ corners: CornerRule; gradient: 'centred' | 'one-sided' }>;

/** (1, 10, 1)/12 on equal cells. */
function averaging(line: LineWeights): Three {
  const { ratio } = line;
  return taylorWeights(line, (ratio - 1) / 3, (ratio * ratio - ratio + 1) / 12);
}

class OffStepRows implements EquationRows {
  readonly hasOwnDerivatives = true;
  readonly isConstant: boolean;
  private readonly lines: LineWeights[][];
  private readonly diffusion: number[];
  private readonly operator = new Float64Array(9);
  private readonly point: Float64Array;
  private readonly partials: Float64Array;
  /** The lines for which the operator and the points were made. */
  private weighed: readonly LineWeights[] = [];
  private points: OffStepPoint[] = [];
  private values: readonly Float64Array[] = [];

  constructor(
    private readonly system: EllipticSystem,
    private readonly lattice: Lattice,
    private readonly unknown: number,
    private readonly options: JhaKumarOptions,
  ) {
    const equation = system.equations[unknown];
    this.isConstant = hasConstantCoefficients(equation) && !lattice.isUniform.includes(false);
    this.lines = [0, 1].map((axis) => alongAxis(lattice, axis, parabolaWeights));
    this.diffusion = constantDiffusion(equation);
    this.point = emptyPoint(system.equations.length);
    this.partials = emptyPoint(system.equations.length);
  }

  update(values: readonly Float64Array[]): void {
    this.values = values;
  }

  row(node: GridNode, derivatives?: RowDerivatives): number {
    this.weigh(node);
    let sum = applyDifferences(
      this.operator,
      this.values[this.unknown],
      node.index,
      this.lattice.offsets,
    );
    derivatives?.block.set(this.operator);
    for (const at of this.points) {
      sum += at.share * this.forcing(node, at);
      const slope = at.share * this.partials[entryOf(this.unknown)];
      for (let slot = 0; derivatives && slot < 9; slot++)
        derivatives.block[slot] += slope * at.weights[slot];
    }
    return sum;
  }

  /** The paper's eqs. 22 to 25: the first and second derivatives along an axis, corrected by the third. */
  derivativesAlong(axis: number): Float64Array[] {
    const { lattice, diffusion } = this;
    const values = this.values[this.unknown];
    const other = 1 - axis;
    const [first, second] = [1, 2].map((order) => oneSidedOnSides(lattice, values, axis, order));
    const applied = (along: number, weights: Three, index: number): number =>
      [0, 1, 2].reduce(
        (sum, k) => sum + weights[k] * values[index + (k - 1) * lattice.strides[along]],
        0,
      );
    lattice.forEachInner((node) => {
      const [line, cross] = [axis, other].map((each) => this.lines[each][node.position[each]]);
      const { width, ratio } = line;
      const forcingAt = (shift: number): number => {
        const weights = new Float64Array(9);
        addLine(weights, 1, axis, parabolaAt(line, shift));
        return this.forcing(node, { x: shift * other, y: shift * axis, weights });
      };
      const across = (step: number): number =>
        (diffusion[other] *
          applied(other, cross.curvature, node.index + step * lattice.strides[axis])) /
        cross.width ** 2;
      const change =
        this.options.gradient === 'centred'
          ? (across(1) - across(-1)) / (ratio + 1)
          : across(0) - across(-1);
      const third =
        ((2 * (forcingAt(ratio / 2) - forcingAt(-1 / 2))) / (ratio + 1) - change) /
        (width * diffusion[axis]);
      first[node.index] =
        applied(axis, line.slope, node.index) / width - (ratio * width ** 2 * third) / 6;
      second[node.index] =
        applied(axis, line.curvature, node.index) / width ** 2 - ((ratio - 1) * width * third) / 3;
    });
    return [first, second];
  }

  private weigh({ position }: GridNode): void {
    const [x, y] = [this.lines[0][position[0]], this.lines[1][position[1]]];
    if (x === this.weighed[0] && y === this.weighed[1]) return;
    this.weighed = [x, y];
    this.points = offStepPoints(x, y, this.options.corners);
    this.operator.fill(0);
    addProduct(this.operator, -this.diffusion[0] / x.width ** 2, 0, x.curvature, 1, averaging(y));
    addProduct(this.operator, -this.diffusion[1] / y.width ** 2, 0, averaging(x), 1, y.curvature);
  }

  /** G = reaction·u + term − source. Its derivative in u is left in the partials. */
  private forcing(
    { index, position }: GridNode,
    { x, y, weights }: Omit<OffStepPoint, 'share'>,
  ): number {
    const { point, partials, lattice, lines } = this;
    const { reaction, term, source } = this.system.equations[this.unknown];
    point[0] = lattice.axes[0][position[0]] + x * lines[0][position[0]].width;
    point[1] = lattice.axes[1][position[1]] + y * lines[1][position[1]].width;
    for (let k = 0; k < this.values.length; k++)
      point[entryOf(k)] =
        this.values[k][index] + applyDifferences(weights, this.values[k], index, lattice.offsets);
    const own = entryOf(this.unknown);
    const rate = coefficientAt(reaction, point);
    partials[own] = 0;
    const rest = term?.evaluate(point, partials) ?? 0;
    partials[own] += rate;
    return rate * point[own] + rest - coefficientAt(source, point);
  }
}

/** A derivative at the outer nodes, where the paper gives none, from six nodes of each line. */
function oneSidedOnSides(
  lattice: Lattice,
  values: Float64Array,
  axis: number,
  order: number,
): Float64Array {
  const result = new Float64Array(lattice.size);
  const nodes = lattice.axes[axis];
  for (const index of lattice.outerNodes()) {
    const position = lattice.positionOf(index, axis);
    const { start, weights } = interpolationStencil(nodes, nodes[position], 6, order);
    for (const [k, weight] of weights[order].entries())
      result[index] += weight * values[index + (start + k - position) * lattice.strides[axis]];
  }
  return result;
}

const SOLVES = { dimensions: [2], convection: 'none' } as const;

export const jhaKumarOffstep2d: Scheme<'elliptic', JhaKumarOptions> = defineScheme({
  kind: 'elliptic',
  id: 'jha-kumar-offstep-2d',
  summary:
    'Semilinear equations on stretched meshes, with derivatives of the solution. Data may be infinite on the sides.',
  source: 'Jha & Kumar 2017',
  publishedClaim: 'Order 3 at a fixed cell ratio',
  options: {
    corners: {
      type: 'choice',
      choices: ['paper', 'product'],
      default: 'paper',
      summary: "How u is found at the corner points: by the paper's weights, or by parabolas.",
    },
    gradient: {
      type: 'choice',
      choices: ['centred', 'one-sided'],
      default: 'centred',
      summary:
        "The rule for the solution's derivatives. The paper's is one-sided, and an order lower.",
    },
  },
  claims: { solves: SOLVES, order: { uniform: 4, graded: 4, random: 4 }, exactToDegree: 5 },
  accepts: (system) => meets(system, SOLVES),
  discretize(system, options) {
    const lattice = new Lattice(system.axes);
    const parts = system.equations.map(
      (_, unknown) => new OffStepRows(system, lattice, unknown, options),
    );
    return {
      ...joinEquations(system, (unknown) => parts[unknown]),
      derivativesOf(unknown, values) {
        parts[unknown].update(values);
        const [[x, xx], [y, yy]] = [0, 1].map((axis) => parts[unknown].derivativesAlong(axis));
        return { first: [x, y], second: [xx, yy] };
      },
    };
  },
});
