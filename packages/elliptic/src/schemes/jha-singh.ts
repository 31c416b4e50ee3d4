// Jha & Singh 2019: Σ diffusion·u_dd = ψ(x, u, ∇u) on stretched meshes.
import {
  defineScheme,
  type EllipticSystem,
  type GridNode,
  type RowDerivatives,
  type Scheme,
  type StateTerm,
} from '@numerov/core';
import { Lattice, stepOf } from '../lattice.js';
import { emptyPoint, entryOf, orderOf } from '../point.js';
import { addLine, addProduct, alongAxis, applyDifferences, BLOCK_STRIDES } from '../rows/block.js';
import { CompactStencil, joinEquations, type EquationRows } from '../rows/compact.js';
import { loadValues, nodalReaction, nodalVelocities, type NodalTerm } from '../rows/nodal-terms.js';
import {
  constantDiffusion,
  hasConstantCoefficients,
  hasConvection,
  meets,
} from '../rows/requirements.js';
import { sample, type Nodal } from '../sample.js';
import {
  basisLine,
  polynomialCentreWeight,
  weighBasis,
  type BasisLine,
} from './exponential-basis.js';

export type JhaSinghOptions = Readonly<{ frequencies: readonly number[] }>;

const ACROSS = Float64Array.of(-1, 0, 1);

class BasisRows implements EquationRows {
  readonly hasOwnDerivatives = true;
  readonly isConstant: boolean;
  private readonly diffusion: number[];
  private readonly allLines: BasisLine[][];
  /** Those of the node in hand, for which the stencil is weighed. */
  private readonly lines: BasisLine[] = [];
  private readonly stencil: CompactStencil;
  private readonly source: Nodal;
  private readonly reaction: NodalTerm | undefined;
  private readonly velocities: NodalTerm[];
  private readonly gradientTerm: StateTerm | undefined;
  private readonly hasGradient: boolean;
  /** For each slot, its offset along each of three axes. */
  private readonly steps: Int32Array;
  /** For each axis: ϑ·h, and the weights of u in the bracket that corrects the centre's gradient. */
  private readonly gains = new Float64Array(3);
  private readonly brackets: Float64Array[];
  /** For each slot: ψ, ∂ψ/∂u, and ∂ψ/∂u_d for three axes. */
  private readonly psi: Float64Array;
  private readonly psiByValue: Float64Array;
  private readonly psiByGradient: Float64Array;
  private readonly gradient = new Float64Array(3);
  private readonly point: Float64Array;
  private readonly partials: Float64Array;
  private values: readonly Float64Array[] = [];

  constructor(
    system: EllipticSystem,
    private readonly lattice: Lattice,
    private readonly unknown: number,
    frequencies: readonly number[],
  ) {
    const equation = system.equations[unknown];
    const slots = lattice.offsets.length;
    this.isConstant = hasConstantCoefficients(equation) && !lattice.isUniform.includes(false);
    this.diffusion = constantDiffusion(equation);
    this.allLines = lattice.axes.map((_, axis) =>
      alongAxis(lattice, axis, (width, ratio) =>
        basisLine(width, ratio, frequencies.at(axis) ?? frequencies[0]),
      ),
    );
    this.stencil = new CompactStencil(lattice);
    this.source = sample(equation.source, lattice);
    this.reaction = nodalReaction(system, lattice, unknown);
    this.velocities = nodalVelocities(system, lattice, unknown);
    this.gradientTerm = orderOf(equation.term) > 0 ? equation.term : undefined;
    this.hasGradient = hasConvection(equation) || this.gradientTerm !== undefined;
    this.steps = Int32Array.from({ length: 3 * slots }, (_, k) => stepOf(Math.floor(k / 3), k % 3));
    this.brackets = lattice.axes.map(() => new Float64Array(slots));
    this.psi = new Float64Array(slots);
    this.psiByValue = new Float64Array(slots);
    this.psiByGradient = new Float64Array(3 * slots);
    this.point = emptyPoint(system.equations.length);
    this.partials = emptyPoint(system.equations.length);
  }

  update(values: readonly Float64Array[]): void {
    this.values = values;
    this.reaction?.update(values);
    for (const velocity of this.velocities) velocity.update(values);
  }

  row({ index, position }: GridNode, derivatives?: RowDerivatives): number {
    const { stencil, psi, gradient } = this;
    const { offsets, centre, dimension } = this.lattice;
    const own = this.values[this.unknown];
    this.weigh(position);
    const left = stencil.leftSide(
      own,
      this.hasGradient ? undefined : this.reaction,
      index,
      derivatives,
    );
    if (!this.hasGradient) return left - stencil.averageOf(this.source, index);

    let sum = left;
    for (let slot = 0; slot < offsets.length; slot++) {
      if (slot === centre || !this.isSampled(slot)) continue;
      this.findGradient(index, slot);
      this.findPsi(index, slot);
      sum += stencil.average[slot] * psi[slot];
    }
    this.findGradient(index, centre);
    for (let d = 0; d < dimension; d++) {
      const change = psi[centre + BLOCK_STRIDES[d]] - psi[centre - BLOCK_STRIDES[d]];
      gradient[d] +=
        this.gains[d] * (change + applyDifferences(this.brackets[d], own, index, offsets));
    }
    this.findPsi(index, centre);
    if (derivatives) this.differentiatePsi(derivatives.block);
    return sum + stencil.average[centre] * psi[centre];
  }

  /** The nodes next to the centre correct its gradient, even where they have no weight of their own. */
  private isSampled(slot: number): boolean {
    return (
      this.stencil.average[slot] !== 0 ||
      BLOCK_STRIDES.includes(Math.abs(slot - this.lattice.centre))
    );
  }

  private weigh(position: Int32Array): void {
    const { lines, allLines, diffusion } = this;
    let isSame = true;
    for (let d = 0; d < allLines.length; d++) {
      isSame &&= lines[d] === allLines[d][position[d]];
      lines[d] = allLines[d][position[d]];
    }
    if (isSame) return;
    weighBasis(lines, diffusion, this.stencil);
    const centreWeight = polynomialCentreWeight(lines);
    for (let d = 0; d < lines.length && this.hasGradient; d++) {
      const { ratio, width, frequency } = lines[d];
      // The paper prints ϑ without its minus sign.
      this.gains[d] =
        (-width * (ratio * ratio + ratio + 1)) / (36 * diffusion[d] * (ratio + 1) * centreWeight);
      const bracket = this.brackets[d].fill(0);
      addLine(bracket, -diffusion[d] * frequency * frequency, d, ACROSS);
      for (let j = 0; j < lines.length; j++) {
        if (j !== d)
          addProduct(
            bracket,
            -diffusion[j] / lines[j].width ** 2,
            d,
            ACROSS,
            j,
            lines[j].curvature,
          );
      }
    }
  }

  /** At a slot, from the three nodes of the block on each of its lines. */
  private findGradient(index: number, slot: number): void {
    const { offsets, strides, dimension } = this.lattice;
    const own = this.values[this.unknown];
    for (let d = 0; d < dimension; d++) {
      const step = this.steps[3 * slot + d];
      const middle = index + offsets[slot] - step * strides[d];
      const weights = this.lines[d].slopes[step + 1];
      const change =
        weights[0] * (own[middle - strides[d]] - own[middle]) +
        weights[2] * (own[middle + strides[d]] - own[middle]);
      this.gradient[d] = change / this.lines[d].width;
    }
  }

  private findPsi(index: number, slot: number): void {
    const { reaction, velocities, gradient, gradientTerm, point, partials, unknown } = this;
    const at = index + this.lattice.offsets[slot];
    let value = (reaction?.value.at(at) ?? 0) - this.source.at(at);
    let byValue = reaction?.slope.at(at) ?? 0;
    if (gradientTerm) {
      loadValues(this.values, at, this.lattice.locate(at, point));
      for (let d = 0; d < velocities.length; d++) point[entryOf(unknown, d)] = gradient[d];
      value += gradientTerm.evaluate(point, partials);
      byValue += partials[entryOf(unknown)];
    }
    for (let d = 0; d < velocities.length; d++) {
      const speed = velocities[d].value.at(at);
      value += speed * gradient[d];
      byValue += velocities[d].slope.at(at) * gradient[d];
      this.psiByGradient[3 * slot + d] = speed + partials[entryOf(unknown, d)];
    }
    this.psi[slot] = value;
    this.psiByValue[slot] = byValue;
  }

  private differentiatePsi(block: Float64Array): void {
    const { average } = this.stencil;
    const { centre, dimension } = this.lattice;
    for (let slot = 0; slot < block.length; slot++) {
      if (average[slot] !== 0) this.addPsi(block, slot, average[slot]);
    }
    for (let d = 0; d < dimension; d++) {
      const share = average[centre] * this.psiByGradient[3 * centre + d] * this.gains[d];
      this.addPsi(block, centre + BLOCK_STRIDES[d], share);
      this.addPsi(block, centre - BLOCK_STRIDES[d], -share);
      for (let slot = 0; slot < block.length; slot++) block[slot] += share * this.brackets[d][slot];
    }
  }

  /** Adds share × the derivatives of ψ at a slot, with its gradient uncorrected. */
  private addPsi(block: Float64Array, slot: number, share: number): void {
    block[slot] += share * this.psiByValue[slot];
    for (let d = 0; d < this.lines.length; d++) {
      const step = this.steps[3 * slot + d];
      const { slopes, width } = this.lines[d];
      const factor = (share * this.psiByGradient[3 * slot + d]) / width;
      addLine(block, factor, d, slopes[step + 1], slot - step * BLOCK_STRIDES[d]);
    }
  }
}

function jhaSingh(
  id: string,
  dimensions: readonly (1 | 2 | 3)[],
  source: string,
): Scheme<'elliptic', JhaSinghOptions> {
  const solves = { dimensions, convection: 'variable' } as const;
  const order = { uniform: 4, graded: 4 };
  return defineScheme({
    kind: 'elliptic',
    id,
    summary:
      'Compact, on stretched meshes, for equations that are nonlinear in u and its gradient.',
    source,
    options: {
      frequencies: {
        type: 'numbers',
        default: [0],
        summary:
          'For all axes or for each: exp(±frequency·x) is exact. For a layer, convection over diffusion.',
      },
    },
    claims: { solves, order, exactToDegree: 5 },
    claimsFor: ({ frequencies }) => ({
      solves,
      order,
      exactToDegree: frequencies.some(Boolean) ? 0 : 5,
    }),
    accepts(system, { frequencies }) {
      if (frequencies.length !== 1 && frequencies.length !== system.axes.length)
        return 'it needs one frequency, or one for each axis';
      return meets(system, { ...solves, takesGradients: true });
    },
    discretize(system, { frequencies }) {
      const lattice = new Lattice(system.axes);
      return joinEquations(
        system,
        (unknown) => new BasisRows(system, lattice, unknown, frequencies),
      );
    },
  });
}

export const jhaSinghExponential3d: Scheme<'elliptic', JhaSinghOptions> = jhaSingh(
  'jha-singh-exponential-3d',
  [2, 3],
  'Jha & Singh 2019',
);

export const jhaSinghExponential2d: Scheme<'elliptic', JhaSinghOptions> = jhaSingh(
  'jha-singh-exponential-2d',
  [1, 2],
  'After Jha & Singh 2019',
);
