// The command is bundled, which halves its start-up time: loading zod and yaml file by file takes
// longer than solving the first example. What the manifest lists under `dependencies` stays outside.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig } from 'tsup';

/** Bundled libraries keep their licences. */
function writeLicences() {
  const metafile = 'dist/metafile-esm.json';
  const inputs = Object.keys(JSON.parse(readFileSync(metafile, 'utf8')).inputs);
  const folders = inputs.flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const notices = [...new Set(folders)].map((folder) => {
    const { name, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `# ${name}\n\n${file ? readFileSync(join(folder, file), 'utf8') : license}`;
  });
  writeFileSync('dist/THIRD-PARTY-LICENSES.md', notices.join('\n\n'));
  rmSync(metafile);
}

export default defineConfig({
  entry: ['src/numerov.ts', 'src/worker.ts'],
  // tsup leaves out `dependencies` by itself, but not optional ones.
  external: ['koffi'],
  format: 'esm',
  target: 'node20',
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
  metafile: true,
  onSuccess: async () => writeLicences(),
  clean: true,
  silent: true,
});
