import type { Paper } from '../paper.js';
import { drawnFlow } from '../solving.js';
import { couetteEigenvalue, steadyCouette } from './couette.js';

/** x = 4y², in units of 0.1 m, under a sound wave whose u has an amplitude of 5e-4. */
const PARABOLA = {
  body: { type: 'parabola', radius: 0.125, to: 1 },
  freestream: {
    mach: 15,
    reynolds: 6026.6,
    temperature: 192.989,
    viscosity: { law: 'sutherland', constant: 110.33 },
  },
  wall: { temperature: 1000 },
  mesh: { cells: [160, 120], wallSpacing: 0.15 },
  forcing: { type: 'fast-acoustic', amplitude: 0.0105, wavenumber: 15, ramp: 0.25 },
  time: { end: 2.5, integrator: 'sirk-4c-l' },
  probes: [{ along: 0, across: 1 }, { along: 0 }],
};

export const dongZhong: Paper = {
  id: 'dong-zhong-2002',
  source: 'Dong & Zhong 2002',
  subject: 'semi-implicit schemes for unsteady compressible flow',
  tables: [steadyCouette(-2, 50, [6.9913e-6, 2.315e-7]), couetteEigenvalue],
  plots: [
    {
      name: 'Parabola',
      shows: 'a sound wave at Mach 15',
      isSlow: true,
      draw: () =>
        drawnFlow(PARABOLA, ({ response }) => {
          const { computed = NaN, linearTheory = NaN } = response?.noseResponse ?? {};
          return `The shock multiplies the wave's pressure by ${computed.toFixed(1)}, and a plane one by ${linearTheory.toFixed(1)} in linear theory.`;
        }),
    },
  ],
};
