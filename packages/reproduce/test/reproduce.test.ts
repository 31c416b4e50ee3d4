import { expect, test } from 'vitest';
import {
  papers,
  papersNamed,
  reproduce,
  reproductionReport,
  summarizeReproduction,
  type Paper,
} from '../src/index.js';

test.each(papers.map((paper) => [paper.id, paper]))(
  '%s: every entry agrees or has its reason, and none has a reason that it does not need',
  { tags: 'slow' },
  async (_, paper) => {
    const excused = new Set<string>();
    const tables = paper.tables?.map((table) => ({
      ...table,
      async *entries() {
        for await (const entry of table.entries()) {
          if (typeof entry[1] !== 'number') excused.add(`${table.shows} ${entry[0]}`);
          yield entry;
        }
      },
    }));
    const result = await reproduce({ ...paper, tables });
    const entries = result.tables.flatMap(({ shows, entries }) =>
      entries.map((entry) => ({ ...entry, isExcused: excused.has(`${shows} ${entry.label}`) })),
    );
    const drawn = result.plots.flatMap(({ drawing }) => drawing ?? []);
    expect(entries.length + drawn.length).toBeGreaterThan(0);
    expect(entries.filter(({ verdict }) => verdict === 'unexplained')).toEqual([]);
    expect(entries.filter(({ verdict, isExcused }) => isExcused && verdict === 'agrees')).toEqual(
      [],
    );
    for (const { finding, figures } of drawn) {
      expect(finding).not.toMatch(/NaN|none|undefined/);
      expect(figures.length).toBeGreaterThan(0);
    }
  },
);

const reason = { cause: 'text', text: 'A <digit> is lost.' } as const;
const figure = {
  title: 'line',
  x: { label: 'x' },
  y: { label: 'y' },
  series: [
    {
      points: [
        [0, 0],
        [1, 1],
      ],
    },
  ],
} as const;
const madeUp: Paper = {
  id: 'made-up',
  source: 'A test',
  subject: 'verdicts',
  tables: [
    {
      name: 'Table 1',
      shows: 'numbers',
      entries: () => [
        ['near', 1, 1.009],
        ['far', 1, 1.011],
        ['known', [1, reason], 2],
        ['lost', [1, reason], NaN],
      ],
    },
  ],
  plots: [
    {
      name: 'Figure 1',
      shows: 'a line',
      isSlow: true,
      draw: () => ({ finding: 'It rises.', figures: [figure] }),
    },
  ],
};

test('a verdict comes from the figures, and no reason excuses a missing one', async () => {
  const result = await reproduce(madeUp);
  const verdicts = result.tables[0].entries.map(({ verdict }) => verdict);
  expect(verdicts).toEqual(['agrees', 'unexplained', 'differs', 'unexplained']);
  expect(summarizeReproduction(result)).toMatch(
    /differs \(1\)[^]*\(1\) A slip.*lost\.[^]*was not run/,
  );
});

test('the report draws slow plots that were asked for, and keeps text as text', async () => {
  const report = await reproductionReport([await reproduce(madeUp, { slow: true })]);
  expect(report).toContain('<svg');
  expect(report).toContain('It rises.');
  expect(report).not.toContain('<digit>');
});

test('papers are found by the beginning of their id', () => {
  expect(papersNamed('Peng').map(({ id }) => id)).toEqual(['peng-1995']);
  expect(papersNamed('jha')).toHaveLength(4);
  expect(() => papersNamed('nobody')).toThrow(/Use one of: peng-1995/);
});
