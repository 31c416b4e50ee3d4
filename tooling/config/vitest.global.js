import { hasOpenMpi } from './mpi.js';

/** Speaks after the summary, where it is seen. */
export function teardown() {
  if (hasOpenMpi) return;
  console.warn("The MPI tests are SKIPPED, since Open MPI's mpirun was not found.");
  console.warn('To run them, install it: apt install openmpi-bin');
}
