import type { Scheme, TransportSystem } from '@numerov/core';
import fc from 'fast-check';
import { between } from '../arbitraries.js';
import { claim, demand, demandSmall, type ClaimCheckers } from '../claim.js';
import { recipeNodes } from '../meshes.js';
import { demandOrder } from '../order.js';

const END = 0.05;

/** The largest error for u_t + c·(u_x − u_y/2) = ∇²u/2, with a decaying wave as its solution and dt = h²/5 or so. */
function errorOn(scheme: Scheme<'transport'>, cells: number, speed: number, phase: number): number {
  const isPlane = scheme.claims.solves === 'plane';
  const nodes = recipeNodes({ grading: 0, roughness: [1] }, cells);
  const places = [...(isPlane ? nodes : [0])].flatMap((y) =>
    [...nodes].map((x) => ({ x, y, isEdge: x * (1 - x) === 0 || (isPlane && y * (1 - y) === 0) })),
  );
  const across = isPlane ? 2 : 0;
  const exactAt = (t: number, { x, y }: { x: number; y: number }): number =>
    Math.exp((-(16 + across ** 2) * t) / 2) *
    Math.sin(4 * (x - speed * t) + across * (y + (speed * t) / 2) + phase);
  const system: TransportSystem = {
    lines: Array.from({ length: isPlane ? 2 : 1 }, () => ({ nodes, periodic: false })),
    form: { isLinear: true, hasSteadyCoefficients: true, hasConstantCoefficients: true },
    isDirichlet: true,
    evaluate({ ux, uy, uxx, uyy }, partials) {
      if (partials)
        Object.assign(partials, {
          x: 0,
          y: 0,
          u: 0,
          ux: -speed,
          uy: speed / 2,
          uxx: 0.5,
          uyy: 0.5,
        });
      return (uxx + uyy) / 2 - speed * (ux - uy / 2);
    },
    impose(time, values) {
      for (const [node, place] of places.entries()) {
        if (place.isEdge) values[node] = exactAt(time, place);
      }
    },
  };
  const answer = scheme.accepts(system, scheme.settings);
  demand(answer === true, `it refuses an equation of its class: ${String(answer)}`);
  const steps = cells ** 2 / 4;
  demand(
    END / steps <= scheme.stableStep(system, scheme.settings),
    'its stable step is below h²/5',
  );
  const march = scheme.march(system, END / steps, scheme.settings);
  const values = Float64Array.from(places, (place) => exactAt(0, place));
  march.start?.(0, values);
  for (let step = 0; step < steps; step++) march.advance((step * END) / steps, values);
  march.dispose?.();
  return Math.max(...places.map((place, node) => Math.abs(values[node] - exactAt(END, place))));
}

const speeds = fc.oneof(between(1, 3), between(-1, -3));
const phases = between(0, 3);

export const transportCheckers: ClaimCheckers<'transport'> = {
  solves: (scheme, solves) => [
    claim(
      `solves convection and diffusion in a ${solves}`,
      fc.property(speeds, phases, (speed, phase) => {
        demandSmall('the error on 16 cells', errorOn(scheme, 16, speed, phase), 0.1);
      }),
    ),
  ],
  order: (scheme, { uniform }) => [
    claim(
      `order ${uniform} on uniform meshes`,
      fc.property(speeds, phases, (speed, phase) => {
        demandOrder(
          Math.log2(errorOn(scheme, 20, speed, phase) / errorOn(scheme, 40, speed, phase)),
          uniform,
        );
      }),
    ),
  ],
};
