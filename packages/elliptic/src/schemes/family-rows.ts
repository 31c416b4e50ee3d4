// The rows of any scheme of the nine-point family.
import type { Discretization, EllipticSystem, GridNode, RowDerivatives } from '@numerov/core';
import { Lattice } from '../lattice.js';
import { CompactStencil, joinEquations, type EquationRows } from '../rows/compact.js';
import {
  DeferredPade,
  nodalDerivatives,
  type DerivativeRule,
  type NodalDerivatives,
} from '../rows/nodal-derivatives.js';
import { nodalReaction, nodalVelocities, type NodalTerm } from '../rows/nodal-terms.js';
import {
  constantDiffusion,
  hasConstantCoefficients,
  hasConstantConvection,
} from '../rows/requirements.js';
import { sample, type Nodal } from '../sample.js';
import { AxisFlow, type Closure } from './closures.js';
import { weighCommonStencil } from './common-stencil.js';
import { hermiteSourceWeights } from './fitting.js';

export interface FamilyMember {
  readonly closure: Closure;
  readonly derivatives: DerivativeRule;
  /** Default: as `derivatives`. */
  readonly sourceDerivatives?: DerivativeRule;
  /** The right side is Sanyasiraju & Mishra's, from f and its slopes at the neighbours. */
  readonly hasHermiteSource?: boolean;
  /** The closure reads `isFast`. */
  readonly isSwitched?: boolean;
}

/** A switch that follows the solution can flip for ever, so it is held after this many Newton steps. */
const MOST_SWITCHES = 8;

class FamilyRows implements EquationRows {
  readonly hasOwnDerivatives: boolean;
  readonly isConstant: boolean;
  private readonly axes: AxisFlow[];
  private readonly stencil: CompactStencil;
  private readonly reaction: NodalTerm | undefined;
  private readonly velocities: NodalTerm[];
  private readonly velocityDerivatives: NodalDerivatives[];
  private readonly source: Nodal;
  private readonly sourceDerivatives: NodalDerivatives;
  private readonly hasFixedStencil: boolean;
  private readonly hermite = new Float64Array(6);
  /** The velocities that decide the switch. */
  private switching: Nodal[];
  private refreshes = 0;
  private downwindRows = 0;
  private values: Float64Array = new Float64Array(0);
  declare refresh?: (values: readonly Float64Array[]) => void;

  constructor(
    system: EllipticSystem,
    private readonly lattice: Lattice,
    private readonly unknown: number,
    private readonly member: FamilyMember,
  ) {
    const equation = system.equations[unknown];
    const { derivatives, sourceDerivatives = derivatives } = member;
    const isLinearFlow = equation.velocity === undefined;
    this.hasOwnDerivatives = isLinearFlow;
    this.isConstant = hasConstantCoefficients(equation);
    this.hasFixedStencil = hasConstantConvection(equation);
    this.axes = constantDiffusion(equation).map(
      (a, axis) => new AxisFlow(a, lattice.width(axis, 1)),
    );
    this.stencil = new CompactStencil(lattice);
    this.reaction = nodalReaction(system, lattice, unknown);
    this.velocities = nodalVelocities(system, lattice, unknown);
    this.switching = this.velocities.map(({ value }) => value);
    const isDeferred = !isLinearFlow && derivatives !== 'central';
    this.velocityDerivatives = this.velocities.map(({ value }, axis) =>
      isDeferred
        ? new DeferredPade(value, lattice)
        : nodalDerivatives(equation.convection[axis], value, lattice, derivatives),
    );
    this.source = sample(equation.source, lattice);
    this.sourceDerivatives = nodalDerivatives(
      equation.source,
      this.source,
      lattice,
      sourceDerivatives,
    );
    if (this.hasFixedStencil) this.weigh(-lattice.offsets[0]);
    if (isDeferred || (!isLinearFlow && member.isSwitched === true)) {
      this.refresh = (values) => {
        this.renew(values);
      };
    }
  }

  update(values: readonly Float64Array[]): void {
    this.values = values[this.unknown];
    this.downwindRows = 0;
    this.reaction?.update(values);
    for (const velocity of this.velocities) velocity.update(values);
  }

  row({ index }: GridNode, derivatives?: RowDerivatives): number {
    if (!this.hasFixedStencil) this.weigh(index);
    const right =
      this.member.hasHermiteSource === true ? this.hermiteSource(index) : this.taylorSource(index);
    return this.stencil.leftSide(this.values, this.reaction, index, derivatives) - right;
  }

  warnings(): string[] {
    if (this.downwindRows === 0) return [];
    return [
      `The corrected diffusion is negative at ${this.downwindRows} nodes, which makes their rows downwind. Use the guard, or more cells.`,
    ];
  }

  private renew(values: readonly Float64Array[]): void {
    this.update(values);
    for (const derivatives of this.velocityDerivatives) {
      if (derivatives instanceof DeferredPade) derivatives.refresh();
    }
    if (this.refreshes++ < MOST_SWITCHES)
      this.switching = this.velocities.map(({ value }) => value.copy());
  }

  private weigh(index: number): void {
    const { axes } = this;
    for (let d = 0; d < axes.length; d++) {
      const axis = axes[d];
      axis.speed = this.velocities[d].value.at(index);
      // The upwind fit divides by the speed, so a held switch lets go of a flow that has nearly stopped.
      const decisive = Math.min(Math.abs(this.switching[d].at(index)), 2 * Math.abs(axis.speed));
      axis.isFast = decisive * axis.width > 2 * axis.given;
      for (let j = 0; j < axes.length; j++) {
        axis.slopes[j] = this.velocityDerivatives[d].first(j, index);
        axis.curvatures[j] = this.velocityDerivatives[d].second(j, index);
      }
    }
    this.member.closure(axes);
    if (axes.some(({ crossDiffusion }) => crossDiffusion < 0)) this.downwindRows++;
    weighCommonStencil(axes, this.stencil);
  }

  private taylorSource(index: number): number {
    const { axes, sourceDerivatives } = this;
    let sum = axes[0].k0 * this.source.at(index);
    if (this.source.isConstant) return sum;
    for (let d = 0; d < axes.length; d++) {
      if (axes[d].k1 !== 0) sum += axes[d].k1 * sourceDerivatives.first(d, index);
      sum += axes[d].k2 * sourceDerivatives.second(d, index);
    }
    return sum;
  }

  private hermiteSource(index: number): number {
    const { axes, source, sourceDerivatives, hermite } = this;
    let sum = (1 - axes.length) * source.at(index);
    for (let d = 0; d < axes.length; d++) {
      const { crossConvection, crossDiffusion, width } = axes[d];
      hermiteSourceWeights((crossConvection * width) / crossDiffusion, hermite);
      for (let k = 0; k < 3; k++) {
        const at = index + (k - 1) * this.lattice.strides[d];
        const slope = sourceDerivatives.firstAnywhere?.(d, at) ?? sourceDerivatives.first(d, at);
        sum += hermite[k] * source.at(at) + width * hermite[3 + k] * slope;
      }
    }
    return sum;
  }
}

export function discretizeFamily(system: EllipticSystem, member: FamilyMember): Discretization {
  const lattice = new Lattice(system.axes);
  return joinEquations(system, (unknown) => new FamilyRows(system, lattice, unknown, member));
}
