import { existsSync } from 'node:fs';
import { defineConfig } from 'tsup';

const nodeEntry = existsSync('src/node/index.ts') ? { node: 'src/node/index.ts' } : {};

export default defineConfig({
  entry: { index: 'src/index.ts', ...nodeEntry },
  format: ['esm', 'cjs'],
  target: 'es2023',
  removeNodeProtocol: false,
  external: ['koffi'],
  dts: true,
  clean: true,
  silent: true,
});
