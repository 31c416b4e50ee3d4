import { definePlugin, defineScheme } from '@numerov/core';
import { acceptsUniform, deriveStencil, offsets, stencilOperator } from '@numerov/stencil';

// Seven values and five derivatives leave no weight free: the order conditions fix them all.
const stencil = deriveStencil({ values: offsets(-3, 3), implicit: offsets(-2, 2) });

export const lele10 = defineScheme({
  kind: 'derivative',
  id: 'lele-10',
  summary: 'Pentadiagonal compact scheme of order 10, for periodic lines.',
  source: 'Lele 1992',
  claims: { periodicOrder: 10, stablePeriodic: true },
  accepts: (line) => (line.periodic ? acceptsUniform(line, 7) : 'it has no closures'),
  // It is centred, so the direction of the waves makes no difference.
  first: (line) => stencilOperator(line, stencil),
});

export default definePlugin({ name: 'example-plugin', schemes: [lele10] });
