// Checks that every package has a layer, and that its manifest lists exactly the packages that its
// source imports, all from lower layers.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { forbiddenImports, layers } from './layers.js';

const packagesFolder = join(import.meta.dirname, '../../packages');

function importedPackages(folder) {
  const names = new Set();
  const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.ts'));
  for (const file of files) {
    const source = readFileSync(join(folder, file), 'utf8');
    for (const [, name] of source.matchAll(/(?:from |import\()'(@numerov\/[\w-]+)/g)) {
      names.add(name);
    }
  }
  return names;
}

function faultsOf(name) {
  if (!layers.includes(name)) return [`${name} has no place in tooling/config/layers.js`];
  const manifest = JSON.parse(readFileSync(join(packagesFolder, name, 'package.json'), 'utf8'));
  const listed = Object.keys(manifest.dependencies ?? {}).filter((id) =>
    id.startsWith('@numerov/'),
  );
  const imported = importedPackages(join(packagesFolder, name, 'src'));
  const forbidden = forbiddenImports(name);
  return [
    ...listed.filter((id) => forbidden.includes(id)).map((id) => `${name} may not depend on ${id}`),
    ...listed
      .filter((id) => !imported.has(id))
      .map((id) => `${name} lists ${id} but never uses it`),
    ...[...imported]
      .filter((id) => !listed.includes(id))
      .map((id) => `${name} imports ${id} but does not list it`),
  ];
}

const faults = readdirSync(packagesFolder).flatMap(faultsOf);
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
