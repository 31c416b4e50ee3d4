import { existsSync } from 'node:fs';
import { defineConfig } from 'tsup';

const sources = { index: 'src/index.ts', node: 'src/node/index.ts', internal: 'src/internal.ts' };
const entries = Object.entries(sources).filter(([, path]) => existsSync(path));

export default defineConfig({
  entry: Object.fromEntries(entries),
  format: ['esm', 'cjs'],
  // Entries share one copy of each class and kernel, also for `require`.
  splitting: entries.length > 1,
  // Rollup then writes the CommonJS, and keeps the `import()` that a library such as h5wasm needs.
  treeshake: entries.length > 1,
  target: 'es2023',
  removeNodeProtocol: false,
  external: ['koffi'],
  dts: true,
  clean: true,
  silent: true,
});
