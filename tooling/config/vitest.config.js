import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

const root = join(import.meta.dirname, '../..');

export default defineConfig({
  root,
  resolve: {
    // Tests reach every package's source this way, so that using `verify` makes no workspace cycle.
    alias: [
      {
        find: /^@numerov\/([\w-]+)\/node$/,
        replacement: join(root, 'packages/$1/src/node/index.ts'),
      },
      {
        find: /^@numerov\/([\w-]+)\/internal$/,
        replacement: join(root, 'packages/$1/src/internal.ts'),
      },
      { find: /^@numerov\/([\w-]+)$/, replacement: join(root, 'packages/$1/src/index.ts') },
    ],
  },
  test: {
    include: ['{packages,apps,tooling}/*/test/**/*.test.{ts,js}'],
    setupFiles: [join(import.meta.dirname, 'vitest.setup.js')],
    globalSetup: [join(import.meta.dirname, 'vitest.global.js')],
    tags: [{ name: 'slow', skip: !process.env.NUMEROV_SLOW }],
    isolate: false,
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: '100%',
    // It only ends a test that hangs: a busy machine must not fail one.
    testTimeout: 600_000,
  },
});
