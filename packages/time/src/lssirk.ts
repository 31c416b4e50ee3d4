import { defineScheme, type Scheme } from '@numerov/core';
import { solvableSplit } from './split.js';
import { addScaled, vectors } from './vectors.js';

/** Y = y + shift·k; (I − dt·implicit·J(Y))·d = dt·[f(y) + g(Y)]; k ← keep·k + d; y ← y + weight·k. */
const STAGES = [
  { time: 0, shift: 0, implicit: 2.2675968132845608, keep: 0, weight: 1 / 4 },
  {
    time: 1 / 4,
    shift: -1.1430970339461366,
    implicit: 2.685297589634163,
    keep: -1 / 4,
    weight: 2 / 9,
  },
  {
    time: 5 / 12,
    shift: -2.0312192083887903,
    implicit: 2.309749357551433,
    keep: -29 / 27,
    weight: 3,
  },
];

export const lssirk3c: Scheme<'integrator'> = defineScheme({
  kind: 'integrator',
  id: 'lssirk-3c',
  summary: 'Semi-implicit, with one register between its stages. Its error constants are large.',
  source: 'Dong & Zhong 2002',
  publishedClaim: 'order 3',
  claims: { order: { general: 2, commuting: 3 }, stiffAngle: 89.3, stiffDecay: true },
  stepper(system) {
    const split = solvableSplit(system);
    const [register, change, stiffRate] = vectors(3, system.size);
    return {
      step(time, dt, state, next) {
        next.set(state);
        register.fill(0);
        for (const stage of STAGES) {
          const now = time + stage.time * dt;
          split.explicit(now, next, change);
          // Y takes the place of y for a moment.
          addScaled(next, stage.shift, register);
          split.stiff(now, next, stiffRate);
          for (let i = 0; i < change.length; i++) change[i] = dt * (change[i] + stiffRate[i]);
          split.solve(now, next, dt * stage.implicit, change);
          addScaled(next, -stage.shift, register);
          for (let i = 0; i < change.length; i++)
            register[i] = stage.keep * register[i] + change[i];
          addScaled(next, stage.weight, register);
        }
      },
      dispose: split.dispose,
    };
  },
});
