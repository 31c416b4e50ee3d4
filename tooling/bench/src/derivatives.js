import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { upwindExplicit5 } from '@numerov/derivatives';
import { along } from '@numerov/stencil';
import { withWorkspace } from '@numerov/wasm';
import { best, inScratchFolder, race, runPeer } from './runners.js';

const SIZE = 256;

function timesInC() {
  return inScratchFolder((folder) => {
    const program = join(folder, 'derivative');
    execFileSync(process.env.CC ?? 'cc', [
      '-O3',
      '-march=native',
      join(import.meta.dirname, '../peers/derivative.c'),
      '-o',
      program,
    ]);
    return JSON.parse(execFileSync(program, { encoding: 'utf8' }));
  });
}

function ourTimes(workspace) {
  const [source, target] = [workspace.float64(SIZE ** 3), workspace.float64(SIZE ** 3)];
  const values = source.view();
  for (let i = 0; i < values.length; i++) values[i] = i % 1009;
  const nodes = Float64Array.from({ length: SIZE }, (_, i) => i);
  const line = upwindExplicit5.first({ nodes, periodic: false }, 1, upwindExplicit5.settings);
  return [0, 1, 2].map((axis) => {
    const operator = along([SIZE, SIZE, SIZE], axis, line);
    return best(() => {
      const start = performance.now();
      operator.applyInKernel(source, target);
      return {
        seconds: (performance.now() - start) / 1000,
        sample: target.view()[100 * (1 + SIZE + SIZE ** 2)],
      };
    }, 5);
  });
}

/** upwind-explicit-5 along each axis of a 256³ array. Ours has its closures too; the peers leave the ends out. */
function derivative() {
  const [numpy, c, ours] = [runPeer('derivative.py'), timesInC(), withWorkspace(ourTimes)];
  return ours.flatMap((own, axis) => {
    if (![numpy, c].every((peer) => Math.abs(peer[axis].sample - own.sample) < 1e-9))
      throw new Error('the derivatives differ');
    return [
      race(`NumPy on axis ${axis}`, numpy[axis], own, 3),
      race(`C on axis ${axis}`, c[axis], own, 0.4),
    ];
  });
}

export const derivativeBenchmarks = { derivative };
