import type { Entry, Paper, Reason } from '../paper.js';
import { solvedFlow } from '../solving.js';

const NODES: Reason = {
  cause: 'paper',
  text: 'It gives the last node before the zero (42.891° is 61 cells of 256), and we interpolate.',
};
const COARSE: Reason = {
  cause: 'unstated',
  text: 'It gives no velocities on the sides, which matter on a coarse mesh.',
};

function cylinder(
  reynolds: number,
  cells: number,
  prandtl?: number,
): ReturnType<typeof solvedFlow> {
  return solvedFlow({ problem: 'cylinder', reynolds, prandtl, outerRadius: 120.023 }, cells);
}

export const rajuSekhar: Paper = {
  id: 'raju-sekhar-2011',
  source: 'Raju & Sekhar 2011',
  subject: 'steady flow and heat transfer round a cylinder',
  tables: [
    {
      name: 'Table 1',
      shows: 'the drag at Re = 20',
      within: { relative: 0.001 },
      async *entries(): AsyncIterable<Entry> {
        yield ['32 cells', [1.96844, COARSE], (await cylinder(20, 32)).drag];
        yield ['48 cells', 2.01082, (await cylinder(20, 48)).drag];
        yield ['64 cells', 2.01832, (await cylinder(20, 64)).drag];
      },
    },
    {
      name: 'Tables 1, 2, 4 and 5',
      shows: 'the flow at Re = 20 and Pr = 5, on 128 cells',
      within: { relative: 0.002 },
      async *entries(): AsyncIterable<Entry> {
        const flow = await cylinder(20, 128, 5);
        yield ['drag', 2.02049, flow.drag];
        yield ['wake length', [1.797, NODES], flow.wakeLength];
        yield ['separation angle', [42.891, NODES], flow.separationAngle];
        yield ['front pressure', 1.266, flow.frontPressure];
        yield ['rear pressure', -0.565, flow.rearPressure];
        yield ['Nusselt number', 4.6006, flow.nusselt];
      },
    },
  ],
};
