// Compiles kernels/index.ts of the package in the working folder into src/generated/kernels.ts,
// which holds the WebAssembly binary and the type of its exports.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import asc from 'assemblyscript/asc';

const DATA_SECTION = 11;

const compilerFlags = [
  ...['kernels/index.ts', '--outFile', 'kernels.wasm', '--bindings', 'raw'],
  ...['--optimizeLevel', '3', '--shrinkLevel', '0', '--noAssert', '--enable', 'simd'],
  ...['--runtime', 'stub', '--importMemory', '--noExportMemory', '--use', 'abort='],
];

/**
 * A decorator on a function is not TypeScript, so ESLint and Prettier cannot read one. Kernels end
 * a doc comment with the tag `@inline` instead, and it becomes the decorator here.
 */
function readKernelSource(name, folder) {
  const path = resolve(folder, name);
  if (!existsSync(path)) return null;
  return readFileSync(path, 'utf8').replace(/@inline(\s*\*\/)/g, '$1 @inline');
}

function sectionIds(binary) {
  const ids = [];
  let position = 8;
  while (position < binary.length) {
    ids.push(binary[position++]);
    let size = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      size += (binary[position] & 0x7f) * 2 ** shift;
      more = binary[position++] >= 0x80;
    }
    position += size;
  }
  return ids;
}

const outputs = new Map();
const { error, stderr } = await asc.main(compilerFlags, {
  readFile: readKernelSource,
  writeFile: (name, contents) => outputs.set(name, contents),
});
if (error) {
  console.error(stderr.toString());
  process.exit(1);
}

const binary = outputs.get('kernels.wasm');
if (sectionIds(binary).includes(DATA_SECTION)) {
  console.error('Kernels share one memory, so they may hold no static data: no arrays, strings');
  console.error('or table-driven Math functions. Pass such data in by address.');
  process.exit(1);
}

const signatures = [
  ...outputs.get('kernels.d.ts').matchAll(/export function (\w+)(\(.*\)): (\w+);/g),
];
const members = signatures.map(([, name, inputs, output]) => `  ${name}: ${inputs} => ${output};`);
mkdirSync('src/generated', { recursive: true });
writeFileSync(
  'src/generated/kernels.ts',
  [
    '// Generated from kernels/ by the build.',
    `export interface Kernels {\n${members.join('\n')}\n}`,
    `export const binary: string = '${Buffer.from(binary).toString('base64')}';\n`,
  ].join('\n'),
);
