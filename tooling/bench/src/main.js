// npm run bench [-- NAME...]. The peers need Python 3 with NumPy and SciPy, a C compiler, and hypre with its MPI.
import { cpus } from 'node:os';
import { compressibleBenchmarks } from './compressible.js';
import { cutWallBenchmarks } from './cut-walls.js';
import { derivativeBenchmarks } from './derivatives.js';
import { ellipticBenchmarks } from './elliptic.js';
import { equationBenchmarks } from './equations.js';
import { incompressibleBenchmarks } from './incompressible.js';
import { parallelBenchmarks } from './parallel.js';
import { pitchingWedgeBenchmarks } from './pitching-wedge.js';
import { plateBenchmarks } from './plate.js';
import { roughPlateBenchmarks } from './rough-plate.js';
import { stabilityBenchmarks } from './stability.js';
import { studyBenchmarks } from './studies.js';

const benchmarks = {
  ...stabilityBenchmarks,
  ...studyBenchmarks,
  ...equationBenchmarks,
  ...ellipticBenchmarks,
  ...incompressibleBenchmarks,
  ...compressibleBenchmarks,
  ...derivativeBenchmarks,
  ...plateBenchmarks,
  ...parallelBenchmarks,
  ...cutWallBenchmarks,
  ...roughPlateBenchmarks,
  ...pitchingWedgeBenchmarks,
};
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(benchmarks);
const unknown = names.find((name) => !Object.hasOwn(benchmarks, name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Use: ${Object.keys(benchmarks).join(', ')}.`);
  process.exit(2);
}

console.log(`${cpus()[0].model}, Node ${process.version}, one thread unless said`);
for (const name of names) {
  let lines;
  try {
    lines = benchmarks[name]();
  } catch (error) {
    lines = [
      { text: `could not be measured: ${error.message.trim().split('\n').at(-1)}`, met: false },
    ];
  }
  for (const { text, met } of lines) {
    console.log(`${name.padEnd(19)}${met ? 'ok    ' : 'MISS  '}${text}`);
    if (!met) process.exitCode = 1;
  }
}
