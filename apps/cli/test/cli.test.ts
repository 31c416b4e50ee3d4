import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { ProgressBar } from '../src/progress.js';
import { scratch } from './command.js';

const blasius =
  'problem: stability\nflow: { type: flat-plate, mach: 0 }\nreynolds: 580\nalpha: 0.179\n';
const chains = ['forced-plate', 'pulsed-cone', 'cluster-cone'];
const examples = readdirSync(join(import.meta.dirname, '../examples')).filter(
  (name) => name.endsWith('.yaml') && !chains.includes(name.split('.')[0]),
);

/** The viscous hypersonic examples take up to minutes, so they run here on coarse meshes. */
function quickly(file: string): string[] {
  if (file === 'pitching-wedge.yaml')
    return ['mesh.cells=[16, 24]', 'estimateError=false', 'time.end=8'].flatMap((setting) => [
      '--set',
      setting,
    ]);
  if (!file.startsWith('hypersonic-')) return [];
  const settings = ['mesh.cells=[48, 30]', 'estimateError=false', 'steady.tolerance=1e-4'];
  if (file === 'hypersonic-wave.yaml') settings.push('time.end=0.15');
  return settings.flatMap((setting) => ['--set', setting]);
}

// Those with a roughness are run by rough-flow.test.ts.
test.each(examples.filter((file) => !file.startsWith('rough-')))(
  'the example %s is written and converges',
  { tags: 'slow' },
  (file) => {
    const { numerov, folder } = scratch();
    expect(numerov('init', file.replace('.yaml', '')).status).toBe(0);
    const run = numerov('run', file, '--out', 'out', ...quickly(file));
    expect(readFileSync(join(folder, 'out/report.html'), 'utf8')).toMatch(/<svg/);
    expect(run.stdout).toMatch(/^converged by/m);
    expect(run.status).toBe(0);
  },
);

test.each(chains)('every step of the long example %s passes its checks', (name) => {
  const { numerov, folder } = scratch();
  expect(numerov('init', name).stdout).toContain(`--out ${name}`);
  const cutShort = ['--set', 'mesh.cells=12', '--set', 'steady.maxSteps=1'];
  const run = numerov('run', `${name}.yaml`, '--threads', '1', ...cutShort);
  expect(run.stdout).toMatch(/^failed by/m);
  const steps = readdirSync(folder).filter((file) => file !== `${name}.yaml`);
  expect(steps).toContain(`${name}.receptivity.yaml`);
  for (const step of steps) expect(numerov('run', step).stderr).toContain(`${name}/result.json`);
});

test('init lists the examples, and overwrites nothing', () => {
  const { numerov } = scratch({ 'blasius.yaml': 'mine' });
  expect(numerov('init').stdout).toMatch(/mach-4.5 +Modes S and F/);
  expect(numerov('init', 'blasius')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/already exists/),
  });
});

test('--json prints the result alone, and a missed tolerance exits with 1', () => {
  const { numerov } = scratch({ 'case.yaml': blasius });
  const run = numerov(
    'run',
    'case.yaml',
    '--json',
    '--threads',
    '1',
    '--set',
    'mesh.cells=10',
    '--set',
    'tolerance=1e-9',
  );
  expect(JSON.parse(run.stdout).status).toBe('unresolved');
  expect(run.status).toBe(1);
});

test.each([
  [['run', 'nowhere.yaml'], /nowhere.yaml: does not exist/],
  [['run', '.'], /is a folder/],
  [['run', 'bad.yaml'], /bad.yaml:3: reynold: .*"reynolds"/],
  [['run', 'case.yaml', '--threads', '0'], /--threads/],
  [['run', 'case.yaml', '--set', 'mach'], /key.path=value/],
  [['run', 'case.yaml', '--plugin', './none.js'], /cannot be loaded/],
  [['rum'], /Did you mean run/],
  [[], /Usage/],
])('%j exits with 2 and no stack trace', (words, message) => {
  const run = scratch({
    'case.yaml': blasius,
    'bad.yaml': blasius.replace('reynolds', 'reynold'),
  }).numerov(...words);
  expect(run).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  expect(run.stderr).not.toMatch(/^\s+at /m);
});

test("a plugin's scheme is listed and runs", () => {
  const core = pathToFileURL(join(import.meta.dirname, '../../../packages/core/dist/index.js'));
  const plugin = `
    import { definePlugin, defineScheme } from '${core}';
    const squared = defineScheme({
      kind: 'mesh', id: 'squared', summary: 'Clustered at the wall.', source: 'None', claims: { monotone: true },
      nodes: ([a, b], cells) => Float64Array.from({ length: cells + 1 }, (_, i) => a + (b - a) * (i / cells) ** 2),
    });
    export default definePlugin({ name: 'mine', schemes: [squared] });`;
  const { numerov } = scratch({
    'case.yaml': `${blasius}mesh: { type: squared }\n`,
    'mine.mjs': plugin,
  });
  const catalogue = JSON.parse(numerov('schemes', '--json', '--plugin', 'mine.mjs').stdout);
  expect(catalogue.at(-1)).toMatchObject({
    id: 'squared',
    kind: 'mesh',
    claims: { monotone: true },
    source: 'None',
  });
  const { modes } = JSON.parse(
    numerov('run', 'case.yaml', '--json', '--plugin', 'mine.mjs').stdout,
  );
  expect(modes[0].omega[1]).toBeCloseTo(0.0014247899516, 9);
});

test('a failed run leaves earlier results whole', () => {
  const { numerov, folder } = scratch({ 'case.yaml': blasius });
  const saved = (path) => readFileSync(join(folder, 'out', path), 'utf8');
  numerov('run', 'case.yaml', '--out', 'out');
  const earlier = saved('result.json');
  expect(numerov('run', 'case.yaml', '--out', 'out', '--set', 'reynolds=-1').status).toBe(2);
  expect(numerov('run', 'case.yaml', '--out', 'out', '--set', 'guess=[50, 50]').status).toBe(1);
  expect(saved('result.json')).toBe(earlier);
  expect(JSON.parse(saved('failed/result.json')).status).toBe('failed');
  expect(numerov('run', 'case.yaml', '--out', 'case.yaml/out').stderr).toMatch(
    /a file is in the way/,
  );
});

test('a run leaves no tables of the result that it replaces', () => {
  const { numerov, folder } = scratch({ 'case.yaml': blasius });
  numerov('run', 'case.yaml', '--out', 'out');
  expect(readdirSync(join(folder, 'out'))).toContain('modes.csv');
  numerov('init', 'bratu');
  expect(numerov('converge', 'bratu.yaml', '--levels', '2', '--out', 'out').status).toBe(0);
  expect(readdirSync(join(folder, 'out')).sort()).toEqual([
    'report.html',
    'result.json',
    'runs.csv',
    'runs.dat',
  ]);
});

test('derive prints a stencil, and refuses a bad one', () => {
  const { numerov, folder } = scratch();
  const { stdout } = numerov(
    'derive',
    '--nodes',
    '-1..1',
    '--implicit',
    '-1,1',
    '--json',
    '--out',
    'out',
  );
  expect(JSON.parse(stdout)).toMatchObject({
    order: 4,
    implicit: [{ exact: '1/4' }, { exact: '1' }, { exact: '1/4' }],
  });
  expect(readFileSync(join(folder, 'out/stencil.html'), 'utf8')).toContain('Modified wavenumber');
  expect(numerov('derive', '--nodes', '0,0').status).toBe(2);
});

test('verify fails a false claim, and says how to replay it', () => {
  const plugin = `export default { name: 'mine', schemes: [{
    kind: 'mesh', id: 'squares', summary: 'Squares.', source: 'None', options: {}, settings: {}, claims: { symmetric: true },
    nodes: ([a, b], cells) => Float64Array.from({ length: cells + 1 }, (_, i) => a + (b - a) * (i / cells) ** 2),
  }] };`;
  const { numerov } = scratch({ 'mine.mjs': plugin });
  expect(numerov('verify', '--plugin', 'mine.mjs')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/FAILS[^]*--seed 1969/),
  });
  expect(numerov('verify', 'rk4').status).toBe(0);
});

test('--help and --version succeed', () => {
  const { numerov } = scratch();
  expect(numerov('--version')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^\d+\.\d+\.\d+/),
  });
  expect(numerov('run', '--help')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/--json/),
  });
});

test('the progress bar shows only on long work, and clears itself', () => {
  let time = 0;
  let written = '';
  const bar = new ProgressBar({ isTTY: true, write: (text) => (written += text) }, () => time);
  bar.update(1, 10);
  expect(written).toBe('');
  time = 2000;
  bar.update(5, 10);
  bar.clear();
  expect(written).toBe(`\r[${'#'.repeat(15)}${'-'.repeat(15)}] 5/10, about 2 s left\x1b[K\r\x1b[K`);
  bar.update(1, 100);
  time = 3000;
  bar.update(11, 100);
  expect(written).toContain('11/100, about 9 s left');
});

test('reproduce compares a paper with its print, and writes its plots', () => {
  const { folder, numerov } = scratch();
  const { status, stdout } = numerov('reproduce', 'zhong-tatineni', '--out', 'out');
  expect([status, stdout]).toEqual([0, expect.stringMatching(/-36\.368 +-36\.36818\d* +agrees/)]);
  expect(readFileSync(join(folder, 'out/reproduction.html'), 'utf8')).toContain('<svg');
  expect(numerov('reproduce', 'nobody')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/Use one of/),
  });
});
