import { defineScheme, type Scheme } from '@numerov/core';
import { additiveStepper, ImplicitStage } from './additive.js';
import { ADDITIVE_TABLES } from './additive-tables.js';
import { solvableSplit } from './split.js';
import { addScaled, vectors } from './vectors.js';

/** y⁺ = y + dt·(3f − f⁻)/2 + dt·(g + g⁺)/2. */
export const abCn: Scheme<'integrator'> = defineScheme({
  kind: 'integrator',
  id: 'ab-cn',
  summary: 'Adams-Bashforth with Crank-Nicolson, for equal steps. It does not damp stiff errors.',
  source: 'Classical; Dong & Zhong 2002',
  claims: {
    order: { general: 2, commuting: 2 },
    explicitLimits: { real: 0.95, imaginary: 0 },
    stiffAngle: 90,
  },
  stepper(system) {
    const split = solvableSplit(system);
    const starter = additiveStepper({ ...system, split }, ADDITIVE_TABLES['asirk-2c']);
    const newton = new ImplicitStage(split, system.size);
    const [earlier, current, known] = vectors(3, system.size);
    const last = { end: NaN, dt: NaN };
    return {
      isMultistep: true,
      step(time, dt, state, next) {
        split.explicit(time, state, current);
        if (dt === last.dt && Math.abs(time - last.end) < 1e-6 * Math.abs(dt)) {
          split.stiff(time, state, known);
          for (let i = 0; i < known.length; i++)
            known[i] = (dt * (3 * current[i] - earlier[i] + known[i])) / 2;
          newton.solve(time + dt, dt / 2, state, 1, known, next);
          addScaled(next, 1, state);
        } else {
          starter.step(time, dt, state, next);
        }
        earlier.set(current);
        last.end = time + dt;
        last.dt = dt;
      },
      dispose: split.dispose,
    };
  },
});
