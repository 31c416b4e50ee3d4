// Products of modes through the first-order operator H.
import { Complex, complex } from '@numerov/core';
import type { StabilityProblem } from '@numerov/lst';
import { UniformStream, waveOf, type SampledOperator } from '@numerov/lst/internal';
import { PATTERN, type ModePair, type ModeSolver } from './mode-solver.js';
import type { NeutralFamily } from './stream-basis.js';
import { addMultiple, COMPONENTS, dot, sum } from './vectors.js';

/** The derivative of an analytic function from its values on a small circle. The error is O(radius⁴). */
export function derivativeOnCircle(
  valuesAt: (point: Complex) => Float64Array,
  centre: Complex,
  radius: number,
): Float64Array {
  const steps = [complex(radius), complex(0, radius), complex(-radius), complex(0, -radius)];
  const samples = steps.map((step) => valuesAt(Complex.add(centre, step)));
  const derivative = new Float64Array(samples[0].length);
  for (const [k, step] of steps.entries()) {
    addMultiple(
      derivative,
      0,
      Complex.div(complex(0.25), step),
      samples[k],
      0,
      derivative.length / 2,
    );
  }
  return derivative;
}

export function operatorAt(
  operator: SampledOperator,
  problem: StabilityProblem,
  eigenvalue: Complex,
): Float64Array {
  operator.setWave(waveOf(problem, eigenvalue));
  return operator.firstOrderEntries();
}

/** ∂H/∂α, or ∂H/∂ω for temporal modes, at each of the operator's heights. */
export function operatorSlope(
  operator: SampledOperator,
  problem: StabilityProblem,
  eigenvalue: Complex,
): Float64Array {
  return derivativeOnCircle((value) => operatorAt(operator, problem, value), eigenvalue, 1e-3);
}

/** The matrix number `place` of `entries`, times the vector that starts at entry `first` of z. */
export function applyOperator(
  entries: Float64Array,
  place: number,
  z: Float64Array,
  first: number,
): Float64Array {
  const image = new Float64Array(2 * COMPONENTS);
  for (const [entry, [row, column]] of PATTERN.entries()) {
    addMultiple(
      image,
      row,
      Complex.at(entries, place * PATTERN.length + entry),
      z,
      first + column,
      1,
    );
  }
  return image;
}

/** ∫ Y·M z dy within the layer, for matrices M at the nodes. */
export function productInLayer(
  weights: Float64Array,
  matrices: Float64Array,
  { adjoint }: ModePair,
  { direct }: ModePair,
): Complex {
  const terms = Array.from(weights, (weight, node) => {
    const image = applyOperator(matrices, node, direct.values, node * COMPONENTS);
    return Complex.scale(dot(adjoint.values, node * COMPONENTS, image, 0, COMPONENTS), weight);
  });
  return sum(terms);
}

/**
 * ∫₀^∞ Y·M z dy for a discrete mode and its own adjoint, with matrices M at the nodes and then above the
 * edge. The part above is in closed form; without it the product can be wrong by half.
 */
export function selfProduct(
  weights: Float64Array,
  matrices: Float64Array,
  mode: ModePair,
): Complex {
  const above = mode.direct.tail.flatMap((term) => {
    const image = applyOperator(matrices, weights.length, term.vector, 0);
    return mode.adjoint.tail.map(({ rate, vector }) =>
      Complex.div(dot(vector, 0, image, 0, COMPONENTS), Complex.add(rate, term.rate)),
    );
  });
  return Complex.sub(productInLayer(weights, matrices, mode, mode), sum(above));
}

/** ⟨K, K′⟩ = Γδ(K − K′) with Γ = 2π dλ/dα, at λ = iK. */
export function continuousNorm(
  solver: ModeSolver,
  problem: StabilityProblem,
  eigenvalue: Complex,
  { family, wavenumber }: NeutralFamily,
): Complex {
  const rateSquared = (value: Complex): Float64Array =>
    Complex.interleave([
      new UniformStream(solver.flow, waveOf(problem, value)).rateSquared(family),
    ]);
  const slope = Complex.at(derivativeOnCircle(rateSquared, eigenvalue, 1e-3), 0);
  return Complex.div(Complex.scale(slope, Math.PI), complex(0, wavenumber));
}
