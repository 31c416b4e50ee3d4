import { join } from 'node:path';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { forbiddenImports, layers } from './layers.js';

const source = ['packages/*/src/**/*.ts', 'apps/*/src/**/*.ts'];

/** Keeps a package to the layers below it, and Node's modules out of code that a browser runs. */
function importRules(name) {
  const layering = {
    group: forbiddenImports(name),
    message: 'A package imports only those before it in tooling/config/layers.js.',
  };
  const browser = { group: ['node:*'], message: 'Only src/node/ may need Node.' };
  const nodeOnly = name === 'parallel' ? 'src' : 'src/node';
  const restrict = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });
  return [
    { files: [`packages/${name}/{src,kernels}/**/*.ts`], rules: restrict(layering, browser) },
    { files: [`packages/${name}/${nodeOnly}/**/*.ts`], rules: restrict(layering) },
  ];
}

export default defineConfig(
  globalIgnores(['**/dist/', '**/generated/', '**/.turbo/']),
  js.configs.recommended,
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: globals.node } },
  {
    files: ['apps/docs/.vitepress/playground/worker.js'],
    languageOptions: { globals: globals.worker },
  },
  { files: ['**/*.ts'], extends: [typescript.configs.strict, typescript.configs.stylistic] },
  {
    files: source,
    extends: [typescript.configs.strictTypeChecked, typescript.configs.stylisticTypeChecked],
    languageOptions: {
      parserOptions: {
        project: join(import.meta.dirname, 'tsconfig.source.json'),
        tsconfigRootDir: import.meta.dirname,
      },
    },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  // In AssemblyScript, <usize>x is the usual spelling of a conversion.
  {
    files: ['packages/*/kernels/**/*.ts'],
    rules: { '@typescript-eslint/consistent-type-assertions': 'off' },
  },
  layers.flatMap(importRules),
);
