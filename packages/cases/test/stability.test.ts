import { describe, expect, test } from 'vitest';
import { caseJsonSchema, parseCaseFile, runCase, summarize } from '@numerov/cases';
import { applySetting } from '@numerov/cases/internal';

const flow = { type: 'flat-plate', mach: 4.5, stagnationTemperature: 311 };
const plate = { problem: 'stability', flow, reynolds: 1000, omega: 0.2, beta: 0.12 };

test('a result is plain JSON, and its filled-in case gives it again', async () => {
  const result = await runCase(plate);
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  expect(result).toMatchObject({
    formatVersion: 1,
    status: 'converged',
    scheme: 'lst-compact-6',
    case: { flow: { gamma: 1.4, wall: 'adiabatic' } },
  });
  expect(result.seconds.solve).toBeLessThan(result.seconds.total);
  expect(result.modes[0].eigenfunction.pressure[0][0]).toBeCloseTo(1, 12);
  expect((await runCase(result.case)).modes).toEqual(result.modes);
  expect(summarize(result)).toMatch(/S +0\.21810265\d+ \+ 0\.00029697/);
});

test('two swept parameters give their product, and a guess is carried from row to row', async () => {
  const swept = {
    ...plate,
    flow: { ...flow, mach: { values: [4.2, 4.5] } },
    omega: { from: 0.21, to: 0.2, count: 3 },
    guess: 0.23,
  };
  const { points, status } = await runCase(swept);
  expect(status).toBe('converged');
  expect(points.map((point) => point.parameters['flow.mach'])).toEqual([
    4.2, 4.2, 4.2, 4.5, 4.5, 4.5,
  ]);
  expect(points[5].parameters.omega).toBe(0.2);
  expect(points[5].modes[0].alpha[0]).toBeCloseTo(0.2181026512, 8);
});

test.each([
  [{ reynolds: undefined, reynold: 1000 }, /^reynold: is not a known key. Did you mean "reynolds"/],
  [{ reynolds: undefined }, /^reynolds: is missing/],
  [{ problem: 'stabilty' }, /^problem: .*Did you mean "stability"/],
  [{ flow: { ...flow, mach: -1 } }, /^flow.mach: cannot be -1. Give a number that is at least 0/],
  [{ flow: { ...flow, mach: '4,5' } }, /^flow.mach: .*decimal point/],
  [{ flow: { ...flow, type: 'flatplate' } }, /^flow.type: .*Did you mean "flat-plate"/],
  [{ flow: { ...flow, wall: { overedge: 2 } } }, /^flow.wall.overedge: .*Did you mean "overEdge"/],
  [{ flow: { ...flow, viscosity: { law: 'sutherlan' } } }, /^flow.viscosity.law: .*"sutherland"/],
  [{ flow: { ...flow, prandtl: { values: [0.7, 500] } } }, /^flow.prandtl: cannot be 500/],
  [{ flow: { type: 'flat-plate', mach: 3 } }, /^flow.stagnationTemperature: is missing/],
  [{ omega: { from: 0.1, to: 0.2 } }, /^omega.count: is missing/],
  [{ omega: { from: 0.1, to: 0.2, count: 1e9 } }, /^omega.count: .*at most 200000/],
  [
    { omega: { from: 0.1, to: 0.2, count: 1000 }, beta: { from: 0, to: 1, count: 1000 } },
    /1000000 points/,
  ],
  [{ reynolds: [1000, 2000] }, /^reynolds: .*values/],
  [{ mesh: { cells: 1e10 } }, /^mesh.cells: .*at most 100000/],
  [{ mesh: { cell: 10 } }, /^mesh.cell: .*Did you mean "cells"/],
  [{ scheme: 'lst-compact' }, /^scheme: .*Did you mean/],
  [{ scheme: { id: 'lst-lagrange-fd', width: 4 } }, /^scheme.width: .*odd/],
])('%j is refused with place and cure', async (change, message) => {
  await expect(runCase({ ...plate, ...change })).rejects.toThrow(message);
});

describe('a case file', () => {
  const text =
    'problem: stability\nflow:\n  type: flat-plate\n  mach: 0 # µ\nreynolds: 5.8D+02\nalpha: 0.179\n';

  test('reads alike in every common encoding', async () => {
    const windows = text.replaceAll('\n', '\r\n');
    const saved = [
      Buffer.from(`\ufeff${windows}`),
      Buffer.from(`\ufeff${windows}`, 'utf16le'),
      Buffer.from(text, 'utf16le').swap16(),
      Buffer.from(windows, 'latin1'),
    ];
    for (const bytes of saved)
      expect(parseCaseFile(bytes, 'a.yaml').content).toEqual(parseCaseFile(text, 'a.yaml').content);
    expect((await runCase(parseCaseFile(text, 'a.yaml').content)).case.reynolds).toBe(580);
  });

  test.each([
    ['', /a.yaml: is empty/],
    ['- 1', /does not hold keys/],
    ['a: 1\na: 2', /a.yaml:2: .*Give each key once/],
    ['{"a": [1, 2}', /a.yaml:1: is not valid/],
    ['a: &a\n  b: *a', /aliases/],
  ])('%j is refused', (source, message) => {
    expect(() => parseCaseFile(source, 'a.yaml')).toThrow(message);
  });

  test('gives the line of a bad key', async () => {
    const file = parseCaseFile(text.replace('mach: 0', 'mach: fast'), 'a.yaml');
    const error = await runCase(file.content).catch((thrown) => thrown);
    expect(file.locate(error).message).toMatch(/^a.yaml:4: flow.mach: cannot be "fast"/);
  });

  test('takes settings, which cannot reach a prototype', () => {
    expect(applySetting(plate, 'flow.wall={overEdge: 2}').flow).toEqual({
      ...flow,
      wall: { overEdge: 2 },
    });
    expect(applySetting(plate, 'omega=null')).not.toHaveProperty('omega');
    applySetting(plate, '__proto__.polluted=1');
    expect({}.polluted).toBeUndefined();
  });
});

test('the JSON Schema lists the keys, and refuses others', () => {
  const schema = caseJsonSchema().anyOf.find(
    (each) => each.properties.problem.const === 'stability',
  );
  expect(schema.additionalProperties).toBe(false);
  expect(schema.properties.flow).toBeDefined();
});
