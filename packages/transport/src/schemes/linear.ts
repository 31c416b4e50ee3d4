// What the schemes for linear convection and diffusion share.
import type { Acceptance, TransportPoint, TransportSystem } from '@numerov/core';
import { acceptsUniform } from '@numerov/stencil';
import { emptyPoint } from '../problem.js';

/** The coefficients of u and its derivatives in F, at a place. */
export function coefficientsAt(system: TransportSystem, x: number, y = 0): TransportPoint {
  const partials = emptyPoint();
  system.evaluate({ ...emptyPoint(), x, y }, partials);
  return partials;
}

export function acceptsBox(
  { lines, isDirichlet }: TransportSystem,
  dimensions: number,
  leastCells: number,
): Acceptance {
  if (lines.length !== dimensions) return `it is for equations in ${dimensions}D`;
  if (!isDirichlet) return 'it needs the value of u on every side';
  return (
    lines.map((line) => acceptsUniform(line, leastCells)).find((answer) => answer !== true) ?? true
  );
}
