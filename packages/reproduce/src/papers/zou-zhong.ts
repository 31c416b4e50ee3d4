import type { Entry, Paper } from '../paper.js';
import { modesOf } from '../solving.js';

export const zouZhong: Paper = {
  id: 'zou-zhong-2024',
  source: 'Zou & Zhong 2024',
  subject: 'stability analysis and bi-orthogonal decomposition of hypersonic layers',
  tables: [
    {
      name: 'Table 1',
      shows:
        'the wavenumbers at Mach 4.5, from a search with no guess. Its three columns differ by 0.15%',
      within: { relative: 0.0015 },
      async *entries(): AsyncIterable<Entry> {
        const flow = { type: 'flat-plate', mach: 4.5, stagnationTemperature: 311 };
        const modes = await modesOf({ flow, reynolds: 1000, omega: 0.2, beta: 0.12 });
        for (const [name, re, im] of [
          ['S', 0.21813, 2.9734e-4],
          ['F', 0.21245, 0.012886],
        ] as const) {
          const alpha = modes.find(({ label }) => label === name)?.alpha ?? [NaN, NaN];
          yield [`mode ${name}, real part`, re, alpha[0]];
          yield [`mode ${name}, imaginary part`, im, alpha[1]];
        }
      },
    },
  ],
};
