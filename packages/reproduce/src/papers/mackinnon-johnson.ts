import { Complex, complex } from '@numerov/core';
import type { Entry, Paper, Printed, Reason } from '../paper.js';
import { solvedEquation, SQUARE } from '../solving.js';

const SPEED = 80;

const OTHER_NODE: Reason = {
  cause: 'paper',
  text: 'These are not the largest errors: 0.2579 is also in table I, which follows a single node.',
};
const TRANSPOSED: Reason = { cause: 'text', text: 'Two digits seem to have changed places.' };

/** The sine series of the solution. It cancels like exp(d/2), and keeps six digits at 45°. */
function exactAt(x: number, y: number, c: number, d: number): number {
  const { add, div, exp, mul } = Complex;
  let sum = 0;
  for (let n = 1; n <= 700; n++) {
    const s = complex(-d / 2, n * Math.PI);
    const moment = add(mul(exp(s), add(s, complex(-2))), add(s, complex(2)));
    const coefficient = 8 * div(moment, mul(s, mul(s, s))).im;
    const rate = Math.hypot(n * Math.PI, SPEED / 2);
    const decay =
      (Math.exp((c / 2 - rate) * x) * Math.expm1(-2 * rate * (1 - x))) / Math.expm1(-2 * rate);
    sum += coefficient * decay * Math.sin(n * Math.PI * y);
  }
  return Math.exp((d * y) / 2) * sum;
}

async function largestError(scheme: string, degrees: number, cells: number): Promise<number> {
  const angle = (degrees * Math.PI) / 180;
  const [c, d] = [SPEED * Math.cos(angle), SPEED * Math.sin(angle)];
  const inner = Array.from({ length: cells - 1 }, (_, i) => (i + 1) / cells);
  const nodes = inner.flatMap((x) => inner.map((y) => [x, y]));
  const { probes } = await solvedEquation<{ probes: number[] }>({
    equation: '-u_xx - u_yy + c*u_x + d*u_y = 0',
    parameters: { c, d },
    domain: SQUARE,
    boundary: { left: 'u = 4*y*(1 - y)', all: 'u = 0' },
    scheme,
    mesh: { cells },
    probes: nodes,
  });
  return Math.max(...nodes.map(([x, y], k) => Math.abs(probes[k] - exactAt(x, y, c, d))));
}

const ROWS: readonly (readonly [scheme: string, degrees: number, ...printed: Printed[]])[] = [
  ['compact-nine-point', 0, [0.3405, OTHER_NODE], [0.2579, OTHER_NODE], 0.0891],
  ['compact-nine-point', 22.5, 0.4507, 0.2496, 0.0737],
  ['compact-nine-point', 45, [0.3206, TRANSPOSED], 0.1931, 0.0437],
  ['fitted-nine-point', 0, 0.0213, 0.0051, 0.0011],
  ['fitted-nine-point', 22.5, 0.1102, 0.0335, 0.0075],
  ['fitted-nine-point', 45, 0.1229, 0.0501, 0.0144],
];

export const mackinnonJohnson: Paper = {
  id: 'mackinnon-johnson-1991',
  source: 'MacKinnon & Johnson 1991',
  subject: 'truncation errors represented by the differential equation',
  tables: [
    {
      name: 'Table II',
      shows: 'the largest error in a skew stream',
      async *entries(): AsyncIterable<Entry> {
        for (const [scheme, degrees, ...printed] of ROWS) {
          for (const [k, cells] of [4, 8, 16].entries()) {
            const computed = await largestError(scheme, degrees, cells);
            yield [`${scheme}, ${degrees}°, ${cells} cells`, printed[k], computed];
          }
        }
      },
    },
  ],
};
