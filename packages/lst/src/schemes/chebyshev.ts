import {
  defineScheme,
  type Collocation,
  type Scheme,
  type StabilityDiscretization,
  type SystemShape,
} from '@numerov/core';
import { arcsineNodes, gaussLegendre } from '@numerov/mesh';
import { derivativeWeights } from '@numerov/stencil';
import { CollocatedDiscretization } from './collocated.js';

function isChebyshevMesh(nodes: Float64Array): boolean {
  const cells = nodes.length - 1;
  const wanted = arcsineNodes([nodes[0], nodes[cells]], cells, 0);
  return nodes.every((node, i) => Math.abs(node - wanted[i]) <= 1e-9 * (nodes[cells] - nodes[0]));
}

/**
 * One polynomial of degree N, collocated at the N Gauss points. That leaves exactly the rows that
 * the end conditions need, so no equation is dropped (Driscoll & Hale 2016).
 */
function discretize(shape: SystemShape, nodes: Float64Array): StabilityDiscretization {
  const n = shape.size;
  const cells = nodes.length - 1;
  const { points } = gaussLegendre(cells, [nodes[0], nodes[cells]]);
  return new CollocatedDiscretization(shape, {
    points,
    stencils: Array.from(points, (point) => ({
      start: 0,
      weights: derivativeWeights(nodes, point, 1),
    })),
    matrix: { structure: 'dense', field: 'complex', size: n * (cells + 1) },
    firstRow: n / 2,
    conditionRows: { wall: 0, top: n * cells + n / 2, step: 1 },
  });
}

function chebyshevCollocation(cells: number): Collocation {
  const nodes = arcsineNodes([0, 1], cells, 0);
  const rows = Array.from(nodes, (node) => derivativeWeights(nodes, node, 2));
  const matrix = (order: number): Float64Array =>
    Float64Array.from(rows.flatMap((weights) => [...weights[order]]));
  return { nodes, first: matrix(1), second: matrix(2) };
}

export const lstChebyshev: Scheme<'stability', { readonly spectrumCells: number }> = defineScheme({
  kind: 'stability',
  id: 'lst-chebyshev',
  summary: 'Dense Chebyshev collocation: slow, but a cross-check that gives the whole spectrum.',
  source: 'Malik 1990; Driscoll & Hale 2016',
  options: {
    spectrumCells: {
      type: 'number',
      integer: true,
      min: 16,
      max: 250,
      default: 70,
      summary: 'The degree of the polynomials from which the whole spectrum is computed.',
    },
  },
  claims: { spectral: true, exactToDegree: 8 },
  cellRange: () => ({ initial: 48, most: 250 }),
  nodes: ({ domain }, cells) => arcsineNodes(domain, cells, 0),
  accepts: (_, nodes) => isChebyshevMesh(nodes) || 'it needs its own mesh, so leave out mesh.type',
  discretize,
  wholeSpectrum: ({ spectrumCells }) => chebyshevCollocation(spectrumCells),
});
