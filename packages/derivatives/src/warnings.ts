import type { Line, Scheme } from '@numerov/core';
import { advectionSpectrum, spacingOf } from '@numerov/stencil';

/** Closures act locally, so a long line is judged by this many cells at each end. More make the eigenvalues ill-conditioned. */
const END_CELLS = { derivative: 40, 'multi-layer': 20 };

function shortened(nodes: Float64Array, cells: number): Float64Array {
  const last = nodes.length - 1;
  if (last <= 2 * cells) return nodes;
  const gap = nodes[last - cells] - nodes[cells];
  return Float64Array.from([
    ...nodes.subarray(0, cells),
    ...nodes.subarray(last - cells).map((x) => x - gap),
  ]);
}

/** Warns if waves grow with this scheme, closures and mesh, however short the time step is. */
export function advectionWarnings(
  scheme: Scheme<'derivative' | 'multi-layer'>,
  { nodes, periodic }: Line,
): string[] {
  if (periodic) return [];
  const line = { nodes: shortened(nodes, END_CELLS[scheme.kind]), periodic };
  const operator =
    scheme.kind === 'derivative'
      ? scheme.first(line, 1, scheme.settings)
      : scheme.second(line, 1, scheme.settings);
  const growth =
    spacingOf(line) * Math.max(...advectionSpectrum(operator, false).map(({ re }) => re));
  if (growth < 1e-7) return [];
  const cure =
    scheme.kind === 'derivative' && scheme.nodes
      ? 'Use its own mesh.'
      : 'Use an upwind scheme with its default options.';
  return [
    `With these closures and this mesh, ${scheme.id} is unstable for advection: waves grow by ${growth.toPrecision(2)} for each cell that they cross. ${cure}`,
  ];
}
