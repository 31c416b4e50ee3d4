// Writes the reference pages into generated/, from the built packages and their sources.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Application } from 'typedoc';
import { keysPage } from './keys-page.js';
import { schemesPage } from './schemes-page.js';

const root = join(import.meta.dirname, '../../..');
const folder = join(import.meta.dirname, '../generated');

rmSync(folder, { recursive: true, force: true });
mkdirSync(folder);
writeFileSync(join(folder, 'schemes.md'), schemesPage());
writeFileSync(join(folder, 'keys.md'), keysPage());

const entryPoints = [
  ...readdirSync(join(root, 'packages')).map((name) => `${name}/src`),
  'io/src/node',
];
const typedoc = await Application.bootstrapWithPlugins({
  name: 'API',
  entryPoints: entryPoints.map((place) =>
    join(root, 'packages', place, 'index.ts').replaceAll('\\', '/'),
  ),
  tsconfig: join(root, 'tooling/config/tsconfig.source.json'),
  plugin: ['typedoc-plugin-markdown'],
  out: join(folder, 'api'),
  router: 'module',
  entryFileName: 'index',
  readme: 'none',
  disableSources: true,
  skipErrorChecking: true,
  excludePrivate: true,
  hidePageHeader: true,
  hideBreadcrumbs: true,
  useCodeBlocks: true,
  sanitizeComments: true,
  parametersFormat: 'table',
  interfacePropertiesFormat: 'table',
  typeDeclarationFormat: 'table',
  logLevel: 'Error',
});
const project = await typedoc.convert();
for (const entry of project.children) entry.name = entry.name.replace('/src', '');
await typedoc.generateOutputs(project);
