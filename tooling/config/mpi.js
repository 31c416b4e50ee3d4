// How tests and benchmarks start ranks: on this machine alone, over shared memory and loopback.
import { spawnSync } from 'node:child_process';

const version = spawnSync('mpirun', ['--version'], { encoding: 'utf8' });

export const hasOpenMpi = version.status === 0 && version.stdout.includes('Open MPI');

/** The words that go before a command to run it on `count` ranks. */
export function onRanks(count) {
  return [
    ...['mpirun', '-n', String(count), '--host', `localhost:${count}`],
    ...['--oversubscribe', '--bind-to', 'none', '--allow-run-as-root'],
    // A rank that waits must leave its core to others, since tests run side by side.
    ...['--mca', 'mpi_yield_when_idle', '1'],
    ...['--mca', 'pml', 'ob1', '--mca', 'btl', 'self,vader', '--mca', 'oob_tcp_if_include', 'lo'],
  ];
}
