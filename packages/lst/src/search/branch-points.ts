import { Complex, complex } from '@numerov/core';
import { findComplexRoot } from '@numerov/linalg';
import { waveOf, type StabilityProblem } from '../problem.js';
import { UniformStream } from '../uniform-stream.js';
import type { WallResponse } from '../wall-response.js';

/**
 * The mode that leaves an acoustic branch point, if it is near. At low frequencies F and S lie so
 * close to theirs that the admittance, with its square root, defeats a search in the eigenvalue. It is
 * smooth in t = √(distance from the branch point), signed so that Re t > 0 decays in the free stream.
 */
export function modeBesideBranchPoint(
  response: WallResponse,
  problem: StabilityProblem,
  branchPoint: Complex,
): Complex | undefined {
  const { flow } = problem;
  const step = 1e-6 * Complex.abs(branchPoint);
  const beside = waveOf(problem, Complex.add(branchPoint, complex(step)));
  const slope = new UniformStream(flow, beside).rateSquared('acoustic');
  // λ² is near |slope|·t² at the eigenvalue branchPoint + direction·t².
  const direction = Complex.scale(Complex.conj(slope), 1 / Complex.abs(slope));
  const eigenvalue = (t: Complex): Complex =>
    Complex.add(branchPoint, Complex.mul(direction, Complex.mul(t, t)));
  const reach = Math.sqrt(Complex.abs(branchPoint) / Math.max(1, flow.mach));
  const { converged, root } = findComplexRoot(
    (t) => response.admittance(waveOf(problem, eigenvalue(t))),
    complex(0.1 * reach),
    { tolerance: 1e-4, maxStep: 0.3 * reach, maxEvaluations: 10, abandon: (t) => t.re < 0 },
  );
  return converged && root.re > 0 ? eigenvalue(root) : undefined;
}
