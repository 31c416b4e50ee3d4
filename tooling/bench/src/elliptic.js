import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { best, environment, inScratchFolder, race, runCase, runPeer } from './runners.js';

const SQUARE = { x: [0, 1], y: [0, 1] };

const poissonCase = (cells, solver) => ({
  problem: 'equation',
  equation: 'u_xx + u_yy = 0',
  domain: SQUARE,
  exact: 'sin(7*x)*sin(9*y)*x*(1-x)*y*(1-y)',
  manufacture: true,
  boundary: 'exact',
  scheme: 'poisson-mehrstellen',
  solver,
  mesh: { cells },
  estimateError: false,
  samples: 0,
});

const V_CYCLE = { id: 'multigrid-v-cycle', tolerance: 1e-10 };
/** Below that of sweeps, since multigrid's threads compete for the bandwidth of memory. */
const THREAD_TARGET = 1.3;

/** The time of the linear solver, set-up included. */
function solverTime(solver) {
  const { result } = runCase(poissonCase(1024, solver));
  return { seconds: result.seconds.solve, error: result.error.max };
}

function runHypre() {
  return inScratchFolder((folder) => {
    const program = join(folder, 'pfmg');
    const source = join(import.meta.dirname, '../peers/pfmg.c');
    const headers = `-I${process.env.HYPRE_INCLUDE ?? '/usr/include/hypre'}`;
    execFileSync('mpicc', ['-O2', headers, source, '-lHYPRE', '-lm', '-o', program]);
    // One rank, which needs no network.
    const env = {
      ...environment,
      OMPI_MCA_btl: 'self',
      OMPI_MCA_oob_tcp_if_include: 'lo',
      OMPI_MCA_ess_singleton_isolated: '1',
    };
    return best(() => JSON.parse(execFileSync(program, ['1024'], { env, encoding: 'utf8' })));
  });
}

/** The nine-point system on 1024² cells. */
function poisson() {
  const runs = [
    runHypre(),
    best(() => solverTime(V_CYCLE)),
    runPeer('sine_transform.py', 1024),
    best(() => solverTime({ id: 'multigrid-full', tolerance: 1e-9 })),
  ];
  if (!runs.every(({ error }) => error < 1e-11)) throw new Error('an error is above 1e-11');
  return [
    race("hypre's PFMG, by V-cycles", runs[0], runs[1], 8),
    race('the sine transform, by full multigrid', runs[2], runs[3], 1),
  ];
}

/** Cycles and memory as the mesh grows. Memory is what a run takes beyond one on 8² cells. */
function cycles() {
  const base = runCase(poissonCase(8, V_CYCLE)).megabytes;
  return ['multigrid-v-cycle', 'multigrid-w-cycle', 'multigrid-full'].flatMap((id) => {
    const runs = [128, 256, 512, 1024, 2048].map((cells) =>
      runCase(poissonCase(cells, { ...V_CYCLE, id })),
    );
    const counts = runs.map(({ result }) => result.residuals.length - 1);
    const bytes = ((runs.at(-1).megabytes - base) * 1.024e6) / 2047 ** 2;
    return [
      {
        text: `${id}: ${counts.join(', ')} cycles on 128² to 2048²`,
        met: Math.max(...counts) <= counts[0],
      },
      { text: `${id}: ${bytes.toFixed(0)} bytes an unknown on 2048² (target 64)`, met: bytes < 64 },
    ];
  });
}

/** A nonlinear equation on 128³ cells, with its error estimate. */
function cube() {
  const { result, seconds, megabytes } = runCase({
    problem: 'equation',
    equation: 'u_xx + u_yy + u_zz = u*(u_x + u_y + u_z)',
    domain: { ...SQUARE, z: [0, 1] },
    exact: 'exp(x)*sinh(pi*y/2)*sin(pi*z/2)',
    manufacture: true,
    boundary: 'exact',
    mesh: { cells: 128 },
  });
  const text = `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB, error ${result.error.max.toExponential(1)} (targets 60 s, 2 GB)`;
  return [{ text, met: seconds < 60 && megabytes < 2000 && result.error.max < 1e-9 }];
}

/** The double-glazing flow at eps = 1e-4 on 512² cells, with its error estimate. By symmetry the centre is at 1/4. */
function glazing() {
  return ['multigrid-v-cycle', 'sparse-lu'].map((solver) => {
    const { result, seconds, megabytes } = runCase({
      problem: 'equation',
      equation: '-1e-4*(u_xx + u_yy) + 2*y*(1 - x^2)*u_x - 2*x*(1 - y^2)*u_y = 0',
      domain: { x: [-1, 1], y: [-1, 1] },
      boundary: { right: 'u = 1', all: 'u = 0' },
      solver,
      mesh: { cells: 512 },
      probes: [[0, 0]],
    });
    const text = `${seconds.toFixed(1)} s and ${megabytes.toFixed(0)} MB by ${solver} (target 30 s)`;
    return { text, met: seconds < 30 && Math.abs(result.probes[0] - 0.25) < 1e-3 };
  });
}

/** The gain of two threads in the linear solver's time, with their start. It needs two idle cores. */
function threadGain(name, content) {
  const [one, two] = [1, 2].map((threads) =>
    best(() => {
      const { result } = runCase({ ...content, samples: 33 }, threads);
      return { seconds: result.seconds.solve, answer: JSON.stringify({ ...result, seconds: 0 }) };
    }),
  );
  if (one.answer !== two.answer) throw new Error(`the results differ for ${name}`);
  return race(`one thread, for ${name}`, one, two, THREAD_TARGET);
}

/** Geometric levels, and Galerkin ones in 2D and 3D. */
function threads() {
  const variable = (cells) => ({ ...poissonCase(cells, V_CYCLE), scheme: undefined });
  return [
    threadGain('Poisson on 4096²', poissonCase(4096, V_CYCLE)),
    threadGain('variable coefficients on 1024²', {
      ...variable(1024),
      equation: 'u_xx + u_yy + (1 + x*y)*u_x - x*u = 0',
    }),
    threadGain('variable coefficients on 96³', {
      ...variable(96),
      equation: 'u_xx + u_yy + u_zz + x*u_y = 0',
      domain: { ...SQUARE, z: [0, 1] },
    }),
  ];
}

export const ellipticBenchmarks = { poisson, cycles, cube, glazing, 'multigrid-threads': threads };
