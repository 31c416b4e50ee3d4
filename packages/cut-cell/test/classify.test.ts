import { describe, expect, test } from 'vitest';
import { classifyPoints, PointClass } from '@numerov/cut-cell';
import { evenNodes, shapes } from './helpers.js';

const plane = [evenNodes(40), evenNodes(40)];
const line = [evenNodes(10, [0, 1])];

function countsOf({ isOutside, droppedWays, boundaryPoints }) {
  const ways = droppedWays.filter((_, node) => !isOutside[node]);
  const [undropped, oneWay, bothWays] = [0, 1, 2].map(
    (count) => ways.filter((each) => each === count).length,
  );
  return { undropped, oneWay, bothWays, boundaryPoints: boundaryPoints.length };
}

const wallsOf = ({ boundaryPoints }) => boundaryPoints.map(({ place }) => place[0]);

describe('outside a circle through nodes, with ties and tangent lines', () => {
  const circle = shapes.outsideCircle;
  test.each([
    ['a quadratic', circle],
    ['a distance', (x, y) => Math.hypot(x, y) - 0.5],
    ['tiny values', (x, y) => 1e-200 * circle(x, y)],
    ['huge values', (x, y) => 1e200 * circle(x, y)],
    ['NaN in the solid', (x, y) => Math.sqrt(circle(x, y))],
    ['zero in the solid', (x, y) => Math.max(0, circle(x, y))],
    ['a sign alone', (x, y) => Math.sign(circle(x, y))],
  ])('%s gives the same classes', (_, inside) => {
    const grid = classifyPoints(plane, inside, { theta: 1 });
    const counts = { undropped: 1316, oneWay: 40, bothWays: 8, boundaryPoints: 84 };
    expect(countsOf(grid)).toEqual(counts);
    for (const { place } of grid.boundaryPoints) {
      expect(Math.hypot(...place)).toBeCloseTo(0.5, 14);
      expect(inside(...place)).toBeGreaterThan(0);
    }
  });
});

test('a run has its boundary point, a dropped node, irregular nodes and regular ones', () => {
  const { runs, classes } = classifyPoints(line, (x) => x - 0.27);
  const { outside, dropped, irregular, regular } = PointClass;
  const wanted = [outside, outside, outside, dropped, irregular, irregular, regular];
  expect([...classes[0].subarray(0, 7)]).toEqual(wanted);
  expect(runs[0]).toMatchObject([{ nodes: [3, 10], kept: [4, 10], isCut: [true, false] }]);
  expect(runs[0][0].points[0]).toBeCloseTo(0.27, 15);
  expect(runs[0][0].points[1]).toBe(0.4);
});

test('a node at just theta is kept, and one within rounding of the wall is outside', () => {
  expect(classifyPoints(line, (x) => x - 0.25).runs[0][0].kept).toEqual([3, 10]);
  expect(classifyPoints(line, (x) => x - 0.251).runs[0][0].kept).toEqual([4, 10]);
  expect(classifyPoints(line, (x) => x - 0.3 + 1e-13).runs[0][0].nodes).toEqual([4, 10]);
});

test.each([1e-3, 1e-8, 0])('a solid of half width %d is found between two nodes', (half) => {
  const grid = classifyPoints(line, (x) => Math.abs(x - 0.4321) - half, { samples: 1 });
  expect(grid.isOutside.includes(1)).toBe(false);
  expect(wallsOf(grid)).toEqual([
    expect.closeTo(0.4321 - half, 10),
    expect.closeTo(0.4321 + half, 10),
  ]);
});

test('a near miss is no wall, and two walls in a cell are told apart', () => {
  expect(wallsOf(classifyPoints(line, (x) => Math.abs(x - 0.4321) + 1e-7))).toEqual([]);
  const inside = (x) => Math.min(Math.abs(x - 0.42), Math.abs(x - 0.47)) - 0.01;
  expect(wallsOf(classifyPoints(line, inside))).toEqual([
    expect.closeTo(0.41, 14),
    expect.closeTo(0.48, 14),
  ]);
});

test('a short run drops all of its nodes, unless asked to keep them', () => {
  const inside = (x) => 0.07 - Math.abs(x - 0.45);
  expect(classifyPoints(line, inside).runs[0][0].points).toHaveLength(2);
  expect(classifyPoints(line, inside, { leastPoints: 5 }).runs[0][0].points).toHaveLength(4);
});

test('bad input names its place', () => {
  expect(() => classifyPoints(plane, () => -1)).toThrow(/^inside: .*domain is empty/);
  expect(() => classifyPoints(plane, () => NaN)).toThrow(/^inside: .*domain is empty/);
  expect(() => classifyPoints(plane, 1)).toThrow(/^inside: is not a function/);
  expect(() => classifyPoints(plane, shapes.disc, { theta: -1 })).toThrow(/^theta/);
  expect(() => classifyPoints([Float64Array.of(1, 0)], shapes.disc)).toThrow(/^axes/);
});
