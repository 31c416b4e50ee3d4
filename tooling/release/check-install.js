// Packs the built packages, and uses them from empty folders outside the checkout.
// With --git, it also installs the last commit by `npm install git+file:…`, which builds it again.
import assert from 'node:assert/strict';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { manifestIn, root, run, runChecks } from './commands.js';

const scratch = mkdtempSync(join(tmpdir(), 'numerov-install-'));
const libraries = readdirSync(join(root, 'packages')).map((name) => join(root, 'packages', name));
const published = [...libraries, join(root, 'apps/cli')];

/** pnpm turns each `workspace:` dependency into a version. */
function pack(folder) {
  const pnpm = join(root, 'node_modules/pnpm/bin/pnpm.cjs');
  const output = run(`node "${pnpm}" pack --json --pack-destination "${scratch}"`, folder);
  return [manifestIn(folder).name, JSON.parse(output).filename];
}

const tarballs = Object.fromEntries([...published, join(root, 'apps/example-plugin')].map(pack));

/** A new project with these dependencies. Our other packages come from their tarballs, if they are needed. */
function project(title, dependencies) {
  const folder = join(scratch, title);
  const overrides = Object.fromEntries(
    Object.entries(tarballs).map(([name, path]) => [name, `file:${path}`]),
  );
  const listed = dependencies.map((name) => [name, overrides[name]]);
  mkdirSync(folder);
  const manifest = { private: true, dependencies: Object.fromEntries(listed), overrides };
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
  run('npm install --no-audit --no-fund --prefer-offline', folder);
  const node = (name, code) => {
    writeFileSync(join(folder, name), code);
    return run(`node ${name}`, folder);
  };
  return { folder, node };
}

/** The example in a package's README, as a module and for `require`. */
function exampleOf(name) {
  const readme = readFileSync(join(root, 'packages', name, 'README.md'), 'utf8');
  const [, code] = /^```ts\n(.*?)^```/ms.exec(readme);
  const required = code.replaceAll(/^import (.*) from (.*);$/gm, 'const $1 = require($2);');
  return { 'example.mjs': code, 'example.cjs': required };
}

function expectMainExample(folder) {
  run('npx --no numerov init mach-4.5', folder);
  assert.match(run('npx --no numerov run mach-4.5.yaml --out out', folder), /S +0\.21810265/);
  assert.match(readFileSync(join(folder, 'out/report.html'), 'utf8'), /<svg/);
}

const checks = {
  async 'publint finds no fault'() {
    for (const folder of published) {
      const { name } = manifestIn(folder);
      const tarball = new Uint8Array(readFileSync(tarballs[name])).buffer;
      const { messages, pkg } = await publint({ pack: { tarball }, level: 'warning' });
      const faults = messages.map((message) => `${name}: ${formatMessage(message, pkg)}`);
      assert.deepEqual(faults, []);
    }
  },

  'bvp brings only what it needs, and solves a problem'() {
    const { folder, node } = project('bvp', ['@numerov/bvp']);
    const installed = (place) => readdirSync(join(folder, place)).filter((name) => name[0] !== '.');
    assert.deepEqual(installed('node_modules/@numerov'), [
      'bvp',
      'core',
      'linalg',
      'mesh',
      'stencil',
      'wasm',
    ]);
    assert.deepEqual(installed('node_modules'), ['@numerov', 'fraction.js']);
    for (const file of Object.entries(exampleOf('bvp')))
      assert.match(node(...file), /^converged 0\.1405392/);
  },

  'lst and base-flow find mode S'() {
    const { node } = project('lst', ['@numerov/lst', '@numerov/base-flow']);
    for (const file of Object.entries(exampleOf('lst')))
      assert.match(node(...file), /^S 0\.2201945/);
  },

  'the example plugin registers'() {
    const { node } = project('plugin', ['@numerov/example-plugin', '@numerov/core']);
    const code = `
      import { createRegistry } from '@numerov/core';
      import plugin from '@numerov/example-plugin';
      console.log(createRegistry().use(plugin).list()[0].source);`;
    assert.match(node('plugin.mjs', code), /Lele/);
  },

  'require and import give every package the same names'() {
    const names = libraries.map((folder) => manifestIn(folder).name);
    const entries = JSON.stringify([...names, '@numerov/io/node']);
    const listing = (load) =>
      `for (const name of ${entries}) console.log(Object.keys(${load}).sort());`;
    const { node } = project('all', names);
    assert.equal(
      node('all.cjs', listing('require(name)')),
      node('all.mjs', listing('await import(name)')),
    );
  },

  'require loads the libraries that are only needed later'() {
    const { node } = project('lazy', ['@numerov/cases']);
    const code = `
      const { resultFiles, runCase } = require('@numerov/cases');
      runCase({ problem: 'lid-cavity', reynolds: 1, mesh: { cells: 16 } })
        .then(resultFiles)
        .then((files) => console.log(files.map(({ name }) => name)));`;
    assert.match(node('lazy.cjs', code), /report\.html/);
    const hdf5 = `
      require('@numerov/io')
        .parseDataFile({ name: 'empty.h5', content: Buffer.from('\\x89HDF\\r\\n\\x1a\\n', 'latin1') })
        .catch(({ code }) => console.log(code));`;
    assert.match(node('hdf5.cjs', hdf5), /invalid-file/);
  },

  'the packed command runs the main example'() {
    expectMainExample(project('cli', ['@numerov/cli']).folder);
  },

  'Changesets gives every package one new version'() {
    const copy = join(scratch, 'versions');
    const manifests = ['packages', 'apps', 'tooling'].flatMap((group) =>
      readdirSync(join(root, group)).map((name) => join(group, name, 'package.json')),
    );
    for (const file of [...manifests, 'package.json', 'pnpm-workspace.yaml', '.changeset'])
      cpSync(join(root, file), join(copy, file), { recursive: true });
    writeFileSync(
      join(copy, '.changeset/trial.md'),
      "---\n'@numerov/gas': minor\n---\n\nA trial.\n",
    );
    run(`node "${join(root, 'node_modules/@changesets/cli/bin.js')}" version`, copy);
    const versions = published.map(
      (folder) => manifestIn(join(copy, relative(root, folder))).version,
    );
    assert.equal(new Set(versions).size, 1);
    assert.notEqual(versions[0], manifestIn(published[0]).version);
  },

  "the root's manifest has the command's dependencies, for an install from git"() {
    const [own, cli] = [root, join(root, 'apps/cli')].map(manifestIn);
    for (const key of ['dependencies', 'optionalDependencies'])
      assert.deepEqual(own[key], cli[key]);
  },
};

const fromGit = {
  'an install from git runs the main example'() {
    const { folder } = project('git', []);
    run(`npm install --no-audit --no-fund "git+${pathToFileURL(root).href}"`, folder);
    expectMainExample(folder);
  },
};

await runChecks({ ...checks, ...(process.argv.includes('--git') && fromGit) });
rmSync(scratch, { recursive: true });
