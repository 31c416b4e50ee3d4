// Limits on the step that the eigenvalues of the explicit part do not show.
import type { Scheme } from '@numerov/core';
import { uniformMesh } from '@numerov/mesh';
import { advectionSpectrum, largestStableStep, spacingOf } from '@numerov/stencil';
import type { Setup } from './semi-discrete.js';

const MODEL_CELLS = 24;

const dampingRates = new WeakMap<Scheme<'derivative'>, number>();

/** The fastest decay of a periodic wave for each cell that it crosses, as a rate of at most 0. It is found once for a scheme. */
function strongestDamping(scheme: Scheme<'derivative'>): number {
  const known = dampingRates.get(scheme);
  if (known !== undefined) return known;
  const model = { periodic: true, nodes: uniformMesh.nodes([0, MODEL_CELLS], MODEL_CELLS, {}) };
  const modes =
    scheme.accepts(model, scheme.settings) === true
      ? advectionSpectrum(scheme.first(model, 1, scheme.settings), true)
      : [];
  const damping = Math.min(0, ...modes.map(({ re }) => re));
  dampingRates.set(scheme, damping);
  return damping;
}

/**
 * The step at which the upwind damping of the sawtooth turns into growth. With an inflow the operator is far
 * from normal, and its eigenvalues miss that: waves grow hugely before they leave.
 */
export function sawtoothStep(
  setup: Setup,
  scheme: Scheme<'derivative'>,
  integrator: Scheme<'integrator'>,
  time: number,
  values: Float64Array,
): number {
  const damping = strongestDamping(scheme);
  if (damping === 0) return Infinity;
  const [hx, hy = 1] = setup.grid.lines.map(spacingOf);
  const crossings = setup.scan.largest(
    time,
    values,
    ({ ux, uy }) => Math.abs(ux) / hx + Math.abs(uy) / hy,
  );
  return largestStableStep(integrator, [{ re: damping * crossings, im: 0 }]);
}

/** Fewer steps than any explicit scheme needs. It takes no operators, so a hopeless run is refused at once. */
export function leastExplicitSteps(setup: Setup, end: number, values: Float64Array): number {
  const [hx, hy = 1] = setup.grid.lines.map(spacingOf);
  return (
    (end / 4) *
    setup.scan.largest(
      0,
      values,
      ({ ux, uy, uxx, uyy }) =>
        Math.abs(ux) / hx + Math.abs(uy) / hy + uxx / hx ** 2 + uyy / hy ** 2,
    )
  );
}
