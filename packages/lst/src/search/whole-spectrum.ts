import { complex, type Collocation, type Complex } from '@numerov/core';
import { polynomialEigenvalues } from '@numerov/linalg';
import type { StencilRow } from '@numerov/stencil';
import { withResource, withWorkspace } from '@numerov/wasm';
import { surveyOf } from '../flow-survey.js';
import { FIELDS_OF_SIZE, PrimitivePencil } from '../operator/primitive-pencil.js';
import { isSpatial, waveScale, type StabilityProblem } from '../problem.js';

/** y(ξ) on 0 ≤ ξ ≤ 1, with ξ′(y) and ξ″(y). */
type Mapping = (xi: number) => { y: number; slope: number; curvature: number };

/** A boundary layer takes y = aξ/(b − ξ), which puts half of the nodes within it (Malik 1990). */
function mappingOf(problem: StabilityProblem): Mapping {
  const { flow } = problem;
  const [wall, top] = flow.domain;
  if (flow.geometry === 'channel') {
    return (xi) => ({ y: wall + (top - wall) * xi, slope: 1 / (top - wall), curvature: 0 });
  }
  const thickness = surveyOf(flow).heightOfSpeed(0.99) - wall;
  const height = Math.min(Math.max(3 * thickness, 2 / waveScale(problem)), 40 * thickness);
  const median = 0.8 * thickness;
  const a = (median * height) / (height - 2 * median);
  const b = 1 + a / height;
  return (xi) => {
    const slope = (b - xi) ** 2 / (a * b);
    return { y: wall + (a * xi) / (b - xi), slope, curvature: (-2 * slope * (b - xi)) / (a * b) };
  };
}

function mappedStencils({ nodes, first, second }: Collocation, mapping: Mapping): StencilRow[] {
  const count = nodes.length;
  return Array.from(nodes, (xi, row) => {
    const { slope, curvature } = mapping(xi);
    const inXi = first.subarray(row * count, (row + 1) * count);
    const weights = [
      nodes.map((_, k) => (k === row ? 1 : 0)),
      inXi.map((weight) => slope * weight),
      inXi.map((weight, k) => slope * slope * second[row * count + k] + curvature * weight),
    ];
    return { start: 0, weights };
  });
}

/**
 * Every finite eigenvalue of the densely collocated primitive equations. They include spurious ones
 * and points of the continuous spectrum.
 */
export function wholeSpectrum(problem: StabilityProblem, collocation: Collocation): Complex[] {
  const { flow, beta = 0 } = problem;
  const mapping = mappingOf(problem);
  const nodes = collocation.nodes.map((xi) => mapping(xi).y);
  if (flow.geometry === 'channel') nodes[nodes.length - 1] = flow.domain[1];
  const systemSize = surveyOf(flow).systemSize(beta);
  const size = FIELDS_OF_SIZE[systemSize].length * nodes.length;
  const shape = { structure: 'dense', field: 'complex', size } as const;
  const equations = new PrimitivePencil(
    flow,
    nodes,
    mappedStencils(collocation, mapping),
    systemSize,
  );
  const coefficients = withResource(equations, () =>
    withWorkspace((workspace) => {
      const powers = isSpatial(problem) ? 3 : 2;
      const matrices = Array.from({ length: powers }, () => workspace.complex(size * size));
      equations.assemble(problem, shape, matrices);
      return matrices.map((matrix) => ({ ...shape, values: matrix.copy() }));
    }),
  );
  // The shift is on the unstable side, where eigenvalues are rare.
  const scale = waveScale(problem);
  const shift = isSpatial(problem)
    ? complex(1.1 * scale, -0.1 * scale)
    : complex(0.9 * scale, 0.1 * scale);
  return polynomialEigenvalues(coefficients, shift);
}
