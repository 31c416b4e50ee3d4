import { hasOpenMpi } from './mpi.js';

/** Speaks after the summary, where it is seen. */
export function teardown() {
  if (!process.env.NUMEROV_SLOW)
    console.warn('The slowest tests are skipped. Set NUMEROV_SLOW=1 to run them, as CI does.');
  if (hasOpenMpi) return;
  console.warn("The MPI tests are SKIPPED, since Open MPI's mpirun was not found.");
  console.warn('To run them, install it: apt install openmpi-bin');
}
