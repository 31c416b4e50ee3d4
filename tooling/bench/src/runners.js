// Every measurement is a fresh process, on one thread unless said, so Numerov's times include its warm-up.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const root = join(import.meta.dirname, '../../..');
const REPEATS = 3;

export const environment = {
  ...process.env,
  OMP_NUM_THREADS: '1',
  OPENBLAS_NUM_THREADS: '1',
  PYTHONDONTWRITEBYTECODE: '1',
};
// Where these are set, they hold OpenBLAS to older kernels, which would flatter us.
delete environment.OPENBLAS_CORETYPE;
delete environment.OPENBLAS_L2_SIZE;

/** The quickest of several runs of `measure`, which returns an object with `seconds`. */
export function best(measure, repeats = REPEATS) {
  const runs = Array.from({ length: repeats }, measure);
  return runs.reduce((quickest, run) => (run.seconds < quickest.seconds ? run : quickest));
}

export function inScratchFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), 'numerov-bench-'));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Runs a script of peers/, which prints JSON. */
export function runPeer(script, ...words) {
  const command = [join(import.meta.dirname, '../peers', script), ...words.map(String)];
  const options = { env: environment, encoding: 'utf8', maxBuffer: 2 ** 28 };
  return JSON.parse(execFileSync(process.env.PYTHON ?? 'python3', command, options));
}

/** Runs the built command on a case file, and measures the whole process too. */
export function runCaseFile(path, threads = 1) {
  const probe = new URL('report-memory.js', import.meta.url).href;
  const command = [
    '--import',
    probe,
    join(root, 'apps/cli/dist/numerov.js'),
    'run',
    path,
    '--json',
    '--threads',
    String(threads),
  ];
  const start = performance.now();
  const run = spawnSync(process.execPath, command, { encoding: 'utf8', maxBuffer: 2 ** 30 });
  const processSeconds = (performance.now() - start) / 1000;
  if (run.status !== 0) throw new Error(`numerov exited with ${run.status}: ${run.stderr}`);
  const result = JSON.parse(run.stdout);
  const megabytes = Number(/peak memory (\d+)/.exec(run.stderr)[1]) / 1000;
  return { result, seconds: result.seconds.total, processSeconds, megabytes };
}

export function runCase(content, threads = 1) {
  return inScratchFolder((folder) => {
    writeFileSync(join(folder, 'case.json'), JSON.stringify(content));
    return runCaseFile(join(folder, 'case.json'), threads);
  });
}

/** A line of results that compares our time with a peer's. */
export function race(peerName, peer, ours, target) {
  const ratio = peer.seconds / ours.seconds;
  const times = `${ours.seconds.toFixed(3)} s against ${peer.seconds.toFixed(3)} s`;
  return {
    text: `${ratio.toFixed(1)}x ${peerName} (${times}; target ${target}x)`,
    met: ratio >= target,
  };
}
