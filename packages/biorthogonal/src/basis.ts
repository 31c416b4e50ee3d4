import { checkNumber, Complex, NumerovError } from '@numerov/core';
import type { ContinuousBranch, StabilityProblem } from '@numerov/lst';
import { checkWave, continuousEigenvalue, familyOf, guideFor, waveOf } from '@numerov/lst/internal';
import { quadratureWeights } from '@numerov/mesh';
import { ModeSolver, type ModePair } from './mode-solver.js';
import {
  continuousNorm,
  operatorAt,
  operatorSlope,
  productInLayer,
  selfProduct,
} from './operator-products.js';
import { QUADRATURE_WIDTH } from './sampled-data.js';
import { Superposition } from './superposition.js';
import { COMPONENTS, dot } from './vectors.js';

/**
 * A mode with its adjoint. `direct` holds z = (u, u′, v, p, θ, θ′, w, w′) and `adjoint` holds Y, at the
 * basis's nodes and as exponentials above them.
 */
export interface BasisMode extends ModePair {
  /** α, or ω for a temporal mode. */
  readonly eigenvalue: Complex;
  /** Γ: the product of a discrete mode with its own adjoint, or the factor of δ(K − K′) for a continuous one. */
  readonly norm: Complex;
}

/** Which pair of the free stream's solutions is forced on each branch. */
const FORCED_PAIR = {
  'vorticity-a': 0,
  'fast-acoustic': 1,
  'slow-acoustic': 1,
  entropy: 2,
  'vorticity-b': 3,
};

/** The discrete and continuous modes of one problem with their adjoints, on one mesh. Dispose of it after use. */
export class ModalBasis {
  readonly nodes: Float64Array;
  readonly solver: ModeSolver;
  private readonly weights: Float64Array;

  /** `nodes` may be a number of cells. */
  constructor(
    readonly problem: StabilityProblem,
    nodes: number | Float64Array = 300,
  ) {
    checkWave(problem);
    if (problem.flow.geometry === 'channel') {
      throw new NumerovError('invalid-input', 'is a channel', {
        place: 'flow',
        cure: 'Decomposition needs a boundary layer.',
      });
    }
    this.nodes =
      typeof nodes === 'number'
        ? guideFor(problem).adaptedNodes(
            checkNumber('cells', nodes, { integer: true, min: 8, max: 20_000 }),
          )
        : nodes;
    this.solver = new ModeSolver(problem.flow, this.nodes);
    this.weights = quadratureWeights(this.nodes, QUADRATURE_WIDTH);
  }

  /** The mode of an eigenvalue from `findModes`. It has unit wall pressure, and its adjoint has Y₃ = 1 there. */
  discrete(eigenvalue: Complex): BasisMode {
    const pair = this.solver.discrete(waveOf(this.problem, eigenvalue));
    const slope = operatorSlope(this.solver.nodeOperator, this.problem, eigenvalue);
    return { ...pair, eigenvalue, norm: selfProduct(this.weights, slope, pair) };
  }

  /**
   * The mode of a branch at K = `wavenumber`, or undefined if there is no such branch. Its exp(iKy) part
   * above the edge has unit p (acoustic), θ (entropy), u (vorticity A) or w (vorticity B) at the edge.
   */
  continuous(branch: ContinuousBranch, wavenumber: number): BasisMode | undefined {
    const { problem, solver } = this;
    const eigenvalue = continuousEigenvalue(
      problem,
      branch,
      checkNumber('wavenumber', wavenumber, { above: 0 }),
    );
    if (eigenvalue === undefined) return undefined;
    const neutral = { family: familyOf(branch), wavenumber };
    const pair = solver.continuous(waveOf(problem, eigenvalue), neutral, FORCED_PAIR[branch]);
    return { ...pair, eigenvalue, norm: continuousNorm(solver, problem, eigenvalue, neutral) };
  }

  /** ⟨m, n⟩ = ∫ Yₘ·[H(αₙ) − H(αₘ)]/(αₙ − αₘ) zₙ dy for two modes with different eigenvalues. It should vanish. */
  product(adjoint: BasisMode, direct: BasisMode): Complex {
    const [first, second] = [adjoint, direct].map(({ eigenvalue }) =>
      operatorAt(this.solver.nodeOperator, this.problem, eigenvalue),
    );
    const inLayer = productInLayer(
      this.weights,
      second.map((value, i) => value - first[i]),
      adjoint,
      direct,
    );
    // The integrand is (Y·z)′, so the part above the edge is −Y·z there.
    const edge = COMPONENTS * (this.nodes.length - 1);
    const atEdge = dot(adjoint.adjoint.values, edge, direct.direct.values, edge, COMPONENTS);
    return Complex.div(
      Complex.sub(inLayer, atEdge),
      Complex.sub(direct.eigenvalue, adjoint.eigenvalue),
    );
  }

  /** The complex group velocity dω/dα of a discrete mode. */
  groupVelocity(mode: BasisMode): Complex {
    const { flow, reynolds, beta } = this.problem;
    const { alpha, omega } = mode.wave;
    const through = (problem: StabilityProblem, value: Complex): Complex =>
      selfProduct(this.weights, operatorSlope(this.solver.nodeOperator, problem, value), mode);
    const ratio = Complex.div(
      through({ flow, reynolds, beta, omega }, alpha),
      through({ flow, reynolds, beta, alpha }, omega),
    );
    return Complex.scale(ratio, -1);
  }

  /** An empty sum of modes at the heights y. */
  superposition(y: Float64Array): Superposition {
    return new Superposition(this.nodes, y);
  }

  dispose(): void {
    this.solver.dispose();
  }
}
