import { expect, test } from 'vitest';
import { formatPlot3d, parseDataFile, type OutputField } from '../src/index.js';

const column = (name: string, at: (node: number) => number) => ({
  name,
  values: Array.from({ length: 15 }, (_, node) => at(node)),
});
const field: OutputField = {
  shape: [5, 3],
  coordinates: [column('x', (node) => (node % 5) / 3), column('y', (node) => Math.sqrt(node))],
  values: [
    column('p\n1', (node) => 1e-30 * Math.sin(node)),
    column('T', (node) => 1e21 / (node + 1)),
  ],
};

test('Plot3D files are read back to the last digit', async () => {
  const { grid, functions, names } = formatPlot3d(field);
  const { zones } = await parseDataFile(
    { name: 'a.f', content: functions },
    { grid: { name: 'a.xyz', content: grid } },
  );
  expect(zones[0].shape).toEqual([5, 3]);
  expect(zones[0].columns.map(({ values }) => [...values])).toEqual(
    [...field.coordinates, ...field.values].map(({ values }) => values),
  );
  expect(names).toBe('p 1\nT\n');
});

test('a masked node is blanked, and a line is refused', () => {
  const { grid } = formatPlot3d({
    ...field,
    values: [column('p', (node) => (node === 1 ? NaN : 2))],
  });
  expect(new TextDecoder().decode(grid).trim().split(/\s+/).slice(-15).join('')).toBe(
    '101111111111111',
  );
  expect(() =>
    formatPlot3d({ shape: [15], coordinates: field.coordinates.slice(1), values: [] }),
  ).toThrow(/two or three/);
});
