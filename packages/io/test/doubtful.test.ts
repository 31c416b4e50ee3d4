// Files that could be misread without anyone noticing.
import { expect, test } from 'vitest';
import { disturbanceOf, parseDataFile, profilesOf } from '@numerov/io';

const parse = (content) => parseDataFile({ name: 'a.dat', content });
const read = async (content, options) =>
  profilesOf(await parse(content), { units: 'si', ...options });
const zone = (title, height) =>
  `VARIABLES = "${height}" "u" "T"\nZONE T="${title}", I=3\n0 0 300\n1 5 200\n2 6 100\n`;

test.each([
  ['x = 2 inches', 'y', 0.0508],
  ['x = 300 [mm]', 'y', 0.3],
  ['x = 1,3 m', 'y', 1.3],
  ['x=0.4 M=6', 'y', 0.4],
  ['x = 50', 'y [mm]', undefined],
  ['x = 3 furlongs', 'y', undefined],
])('the title "%s" beside %s gives x = %s', async (title, height, x) => {
  expect((await read(zone(title, height))).stations[0].x).toBe(x);
});

test('units in the suffix of a chosen column, and millipascals, are converted', async () => {
  const { stations } = await read('dist_mm,u,T,p [mPa]\n0,0,300,2000\n1,5,200,2000\n', {
    columns: { y: 'dist_mm' },
  });
  expect(stations[0].table()).toMatchObject({
    y: Float64Array.of(0, 1e-3),
    pressure: Float64Array.of(2, 2),
  });
});

test('a last number that has lost digits is refused', async () => {
  await expect(read('y,u,T,p\n0,0,300,470\n1,5,60,470\n2,5,60,47')).rejects.toThrow(
    /a.dat:4: .*cut short/,
  );
});

test('columns above an inclined wall give the profiles along its normals', async () => {
  const lines = [1, 2, 3, 4, 5].flatMap((x) =>
    [0, 0.01, 0.02, 0.03, 0.04].map((height) => [
      x,
      0.75 * x + height,
      80 * height,
      60 * height,
      300,
    ]),
  );
  const { stations } = await read(['x,y,u,v,T', ...lines].join('\n'));
  const { y, u } = stations[2].table();
  expect(y[4]).toBeCloseTo(0.032, 12);
  expect(u[4]).toBeCloseTo(4, 10);
});

test('a lone inclined profile is turned, with a warning', async () => {
  const { stations, warnings } = await read('y,u,v,T\n0,0,0,300\n1,4,3,200\n');
  expect(stations[0].table().u[1]).toBeCloseTo(5, 12);
  expect(warnings).toEqual([expect.stringMatching(/inclined/)]);
});

test("a disturbance's temperatures and gradients are converted as differences", async () => {
  const units = { u: 'm/s', v: 'm/s', T: 'F', p: 'Pa', u_x: 'm/s/mm', v_x: '1/s', T_x: 'K/cm' };
  const headers = Object.entries(units).flatMap(([name, unit]) => [
    `${name}_re [${unit}]`,
    `${name}_im [${unit}]`,
  ]);
  const content = [['y [m]', ...headers], ...[0, 1].map((y) => [y, ...headers.map(() => 9)])].join(
    '\n',
  );
  const { temperature, xDerivative } = disturbanceOf(await parse(content)).profile;
  expect([temperature[0], xDerivative.u[0], xDerivative.v[0], xDerivative.temperature[0]]).toEqual([
    5, 9000, 9, 900,
  ]);
  await expect(async () =>
    disturbanceOf(await parse(content.replace('K/cm', 'K'))),
  ).rejects.toThrow(/unit "K" of temperature_x_re/);
});
