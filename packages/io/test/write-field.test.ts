import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Papa from 'papaparse';
import { describe, expect, onTestFinished, test } from 'vitest';
import { formatCsvField, formatTecplotField, formatVtk, parseDataFile } from '@numerov/io';
import { writeFilesAtomically } from '@numerov/io/node';

const AWKWARD = '=ψ "<b>&amp;\\\', \n\u0001';
const PRINTED = '=ψ "<b>&amp;\\\',   ';

/** A skewed grid whose second node is masked in one of its two quantities. */
function fieldOf(shape) {
  const length = shape.reduce((product, size) => product * size);
  const column = (name, valueAt) => ({
    name,
    values: Array.from({ length }, (_, n) => valueAt(n)),
  });
  return {
    shape,
    coordinates: shape.map((_, axis) => column('xyz'[axis], (n) => Math.sqrt(n + axis) / 3)),
    values: [
      column(AWKWARD, (n) => (n === 1 ? NaN : 1e-300 * Math.sin(n))),
      column('iblank', (n) => Math.exp(n % 50)),
    ],
  };
}

function pointsOf({ coordinates }) {
  return coordinates[0].values.flatMap((_, n) =>
    [0, 1, 2].map((c) => coordinates[c]?.values[n] ?? 0),
  );
}

function indicesOf(flags, flag) {
  return flags.flatMap((value, index) => (value === flag ? [index] : []));
}

function decodeVtk(bytes) {
  const file = Buffer.from(bytes);
  const start = file.indexOf('_', file.indexOf('<AppendedData')) + 1;
  const xml = file.toString('utf8', 0, start);
  const tags = xml.matchAll(/<DataArray type="(\w+)" Name="([^"<]*)".* offset="(\d+)"/g);
  const arrays = [...tags].map(([, type, name, offset]) => {
    const from = start + Number(offset) + 8;
    const { buffer } = bytes.slice(from, from + Number(file.readBigUInt64LE(from - 8)));
    return {
      name: name.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)),
      values: [...(type === 'Float64' ? new Float64Array(buffer) : new Uint8Array(buffer))],
    };
  });
  return { extent: /WholeExtent="(.*)"/.exec(xml)[1], arrays };
}

const PYTHON = '/usr/bin/python3';
const hasVtk = spawnSync(PYTHON, ['-c', 'import vtkmodules.vtkIOXML']).status === 0;
const READ_WITH_VTK = `
import json, sys
from vtkmodules.vtkIOXML import vtkXMLStructuredGridReader
reader = vtkXMLStructuredGridReader()
reader.SetFileName(sys.argv[1])
reader.Update()
grid = reader.GetOutput()
scalars = grid.GetPointData().GetScalars()
nodes = range(grid.GetNumberOfPoints())
print(json.dumps({
    'name': scalars.GetName(),
    'values': [scalars.GetValue(n) if grid.IsPointVisible(n) else None for n in nodes],
    'points': [c for n in nodes for c in grid.GetPoint(n)],
    'hidden': [c for c in range(grid.GetNumberOfCells()) if not grid.IsCellVisible(c)],
}))`;

describe.each([
  { shape: [5], extent: '0 4 0 0 0 0', cells: 4 },
  { shape: [4, 3], extent: '0 3 0 2 0 0', cells: 6 },
  { shape: [4, 3, 5], extent: '0 3 0 2 0 4', cells: 24 },
])('a field of $shape nodes', ({ shape, extent, cells }) => {
  const field = fieldOf(shape);

  test('keeps every bit in VTK, and hides the cells at its masked node', () => {
    const decoded = decodeVtk(formatVtk(field));
    const [first, second, nodeFlags, cellFlags, points] = decoded.arrays;
    expect(decoded.extent).toBe(extent);
    expect([first, second]).toEqual([{ ...field.values[0], name: PRINTED }, field.values[1]]);
    expect(points.values).toEqual(pointsOf(field));
    expect(indicesOf(nodeFlags.values, 2)).toEqual([1]);
    expect(cellFlags.values).toHaveLength(cells);
    expect(indicesOf(cellFlags.values, 32)).toEqual([0, 1]);
  });

  test.skipIf(!hasVtk)('is read by VTK itself (needs python3-vtk9)', () => {
    const folder = mkdtempSync(join(tmpdir(), 'numerov-vtk-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFilesAtomically(folder, [{ name: 'field.vts', content: formatVtk(field) }]);
    const { stdout, stderr } = spawnSync(PYTHON, ['-c', READ_WITH_VTK, join(folder, 'field.vts')]);
    expect(String(stderr)).toBe('');
    expect(JSON.parse(stdout)).toEqual({
      name: PRINTED,
      values: field.values[0].values.with(1, null),
      points: pointsOf(field),
      hidden: [0, 1],
    });
  });

  test('is read back from Tecplot, with a blanking variable', async () => {
    const content = formatTecplotField(field, AWKWARD);
    const [zone] = (await parseDataFile({ name: 'field.dat', content })).zones;
    const [masked, plain] = field.values;
    expect(zone.title).toBe(PRINTED);
    expect([...zone.shape, zone.depth]).toEqual([shape[0], shape[1] ?? 1, shape[2]]);
    expect(
      zone.columns.map(({ header, values }) => ({ name: header, values: [...values] })),
    ).toEqual([
      ...field.coordinates,
      { name: PRINTED, values: masked.values.with(1, 0) },
      plain,
      { name: 'iblank_', values: plain.values.map((_, node) => (node === 1 ? 0 : 1)) },
    ]);
  });
});

test('a long CSV file has a row for each unmasked node, and no formula', () => {
  const field = fieldOf([70, 60]);
  const [headers, ...rows] = Papa.parse(
    new TextDecoder().decode(formatCsvField(field)).trim(),
  ).data;
  const columns = [...field.coordinates, ...field.values];
  const expected = columns[0].values.map((_, node) => columns.map(({ values }) => values[node]));
  expect(headers).toEqual(['x', 'y', `'${AWKWARD}`, 'iblank']);
  expect(rows.map((row) => row.map(Number))).toEqual(expected.toSpliced(1, 1));
});

test('a field with no masked node has no blanking', () => {
  const field = { ...fieldOf([2]), values: [{ name: 'u', values: [1, 2] }] };
  expect(decodeVtk(formatVtk(field)).arrays.map(({ name }) => name)).toEqual(['u', 'Points']);
  expect(new TextDecoder().decode(formatTecplotField(field, ''))).toContain('= "x" "u"\n');
});

test.each([
  [{ shape: [] }, /field\.shape: is \[\]/],
  [{ shape: [1.5] }, /field\.shape: is \[1\.5\]/],
  [{ shape: [2, 1] }, /field\.coordinates: has 1 columns for a 2D grid/],
  [{ coordinates: [{ name: 'x', values: [0, NaN] }] }, /coordinates\[0\]: is NaN at node 1/],
  [{ values: [{ name: 'u', values: [1] }] }, /values\[0\]: "u" has 1 values for 2 nodes/],
  [{ values: [{ name: 'x', values: [1, 2] }] }, /values\[0\]: repeats the name "x"/],
  [{ values: [{ name: '\n', values: [1, 2] }] }, /values\[0\]: has no name/],
])('every writer refuses %j', (change, message) => {
  for (const format of [formatVtk, formatTecplotField, formatCsvField]) {
    expect(() => format({ ...fieldOf([2]), ...change }, 'title')).toThrow(message);
  }
});

test("VTK's name for blanking is refused", () => {
  const values = [{ name: 'vtkGhostType', values: [1, 2] }];
  expect(() => formatVtk({ ...fieldOf([2]), values })).toThrow(/values\[0\]: VTK keeps the name/);
});
