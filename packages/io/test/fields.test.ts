import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { parseDataFile, profilesOf } from '@numerov/io';
import { writeFilesAtomically } from '@numerov/io/node';

// A wall at 20 degrees, with grid lines that lean 15 degrees from its normal.
const [STATIONS, HEIGHTS] = [14, 9];
const [cosine, sine] = [Math.cos(0.35), Math.sin(0.35)];
const speed = (along, height) => 100 * height * (3 + along);
const points = Array.from({ length: STATIONS * HEIGHTS }, (_, index) => {
  const height = 0.02 * Math.floor(index / STATIONS);
  const along = 1 + 0.1 * (index % STATIONS) + 0.27 * height;
  const [u, T, p] = [speed(along, height), 300 - 500 * height, 1000 + 10 * along];
  return {
    x: along * cosine - height * sine,
    y: along * sine + height * cosine,
    u: u * cosine,
    v: u * sine,
    T,
    p,
  };
});
const names = Object.keys(points[0]);
const column = (name) => points.map((point) => point[name]);
const transposed = (values) =>
  values.map((_, index) => values[(index % HEIGHTS) * STATIONS + Math.floor(index / HEIGHTS)]);
const variables = `TITLE = "a field"\nVARIABLES = ${names.map((name) => `"${name}"`).join('\n')}\n`;
const byPoint = (some) => some.map((point) => Object.values(point).join(' ')).join('\n');
const part = (from, to) =>
  points.filter((_, index) => index % STATIONS >= from && index % STATIONS <= to);

function plot3d(isMultiBlock, isSolid) {
  const start = `${isMultiBlock ? '1\n' : ''}${STATIONS} ${HEIGHTS}${isSolid ? ' 1' : ''}\n`;
  const depth = isSolid ? `${points.length}*0.0` : '';
  const density = points.map(({ T, p }) => p / (287 * T));
  const momentum = (name) => points.map((point, i) => density[i] * point[name]).join(' ');
  const energy = points.map(({ u, v, p }, i) => p / 0.4 + (density[i] * (u * u + v * v)) / 2);
  return {
    grid: {
      name: 'a.xyz',
      content: `${start}${column('x').join(' ')}\n${column('y').join(' ')}\n${depth}\n`,
    },
    content: `${start}6.0 0.0 1e6 0.0\n${density.join(' ')}\n${momentum('u')}\n${momentum('v')}\n${depth}\n${energy.join(' ')}\n`,
  };
}

async function hdf5() {
  const { File, ready } = await import('h5wasm');
  const { FS } = await ready;
  const file = new File('/written.h5', 'w');
  const groups = { grid: file.create_group('grid'), flow: file.create_group('flow') };
  for (const name of names) {
    const data = Float64Array.from(column(name), (value) => (name === 'p' ? value / 1000 : value));
    const dataset = groups['xy'.includes(name) ? 'grid' : 'flow'].create_dataset({
      name,
      data,
      shape: [HEIGHTS, STATIONS],
    });
    if (name === 'p') dataset.create_attribute('units', 'kPa');
  }
  file.close();
  return FS.readFile('/written.h5');
}

test.each([
  [
    'Tecplot by point',
    () => ({
      content: `${variables}ZONE I=${STATIONS}, J=${HEIGHTS}, F=POINT\n${byPoint(points)}`,
    }),
  ],
  [
    'Tecplot from the top down',
    () => ({
      content: `${variables}ZONE I=${STATIONS} J=${HEIGHTS}\n${byPoint(points.toReversed())}`,
    }),
  ],
  [
    'Tecplot by block, across the layer first',
    () => ({
      content: `${variables}ZONE T="z"\n I=${HEIGHTS}, J=${STATIONS}, K=1, ZONETYPE=Ordered\n DATAPACKING=BLOCK\n DT=(DOUBLE DOUBLE)\n${names.map((name) => transposed(column(name)).join(', ')).join('\n')}`,
    }),
  ],
  [
    'Tecplot in two zones',
    () => ({
      content: `${variables}ZONE I=9, J=${HEIGHTS}\n${byPoint(part(0, 8))}\nZONE I=6, J=${HEIGHTS}\n${byPoint(part(8, 13))}`,
    }),
  ],
  ['Plot3D in 2D', () => plot3d(false, false)],
  ['Plot3D in 3D blocks', () => plot3d(true, true)],
  ['HDF5', async () => ({ content: await hdf5() })],
])('%s gives profiles along the normals of the wall', async (_, make) => {
  const { content, grid } = await make();
  const { stations } = profilesOf(await parseDataFile({ name: 'a', content }, { grid }), {
    units: 'si',
  });
  expect(stations).toHaveLength(STATIONS);
  expect(stations[5].x).toBeCloseTo(1.5 * cosine, 12);
  const table = stations[5].table();
  expect(table.y).toHaveLength(HEIGHTS);
  table.y.forEach((height, j) => {
    expect(height).toBeCloseTo(0.02 * j, 12);
    expect(table.u[j]).toBeCloseTo(speed(1.5, height), 6);
    expect(table.pressure[j]).toBeCloseTo(1015, 6);
  });
});

test('zones of profiles take their x from their titles, and may share variables', async () => {
  const content =
    'VARIABLES = y, u\nZONE T="x = 400 mm" I=2\n0 0\n1 5\nZONE T="x=0.2" I=2 VARSHARELIST=([1]=1) F=BLOCK\n0 7\n';
  const file = await parseDataFile({ name: 'a.dat', content });
  const { stations } = profilesOf(file, { units: 'si' });
  expect(stations.map(({ x, table }) => [x, table().y[1], table().u[1]])).toEqual([
    [0.2, 1, 7],
    [0.4, 1, 5],
  ]);
  expect(profilesOf(file, { units: 'si', zone: 2 }).stations).toHaveLength(1);
});

test.each([
  [
    () => ({
      content: `${variables}ZONE I=${STATIONS}, J=${HEIGHTS}\n${byPoint(points.slice(0, 20))}`,
    }),
    /a:28: zone 1 ends after 20 of its 126 points/,
  ],
  [
    () => ({ content: `${variables}ZONE I=2, J=2\n${byPoint(points.slice(0, 5))}` }),
    /a:13: has more values than its zone declares/,
  ],
  [() => ({ content: 'VARIABLES = y u\nZONE I=2\n0 0\n1 NaN\n' }), /a:4: "NaN" is not finite/],
  [
    () => ({ content: 'VARIABLES = y u\nZONE I=90000 J=90000\n0 0\n' }),
    /far more than the file holds/,
  ],
  [
    () => ({ ...plot3d(false, false), content: plot3d(false, false).content.slice(0, 900) }),
    /fits no solution or function file/,
  ],
  [async () => ({ content: (await hdf5()).slice(0, 3000) }), /a: cannot be read as HDF5/],
])('damaged field %# is refused with its cause', async (make, message) => {
  const { content, grid } = await make();
  await expect(parseDataFile({ name: 'a', content }, { grid })).rejects.toThrow(message);
});

test('a 3D zone gives no profiles', async () => {
  const content = `VARIABLES = y u\nZONE I=2 J=2 K=2\n${'0 0\n'.repeat(8)}`;
  const file = await parseDataFile({ name: 'a', content });
  expect(() => profilesOf(file)).toThrow(/3D field of 2 x 2 x 2 points/);
});

test('a write that fails leaves the earlier files whole, and no litter', () => {
  const folder = mkdtempSync(join(tmpdir(), 'numerov-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFilesAtomically(folder, [{ name: 'a', content: 'old' }]);
  mkdirSync(join(folder, 'b'));
  expect(() =>
    writeFilesAtomically(folder, [
      { name: 'a', content: 'new' },
      { name: 'b', content: 'new' },
    ]),
  ).toThrow(/is not a file/);
  expect(readFileSync(join(folder, 'a'), 'utf8')).toBe('old');
  expect(readdirSync(folder).sort()).toEqual(['a', 'b']);
});
