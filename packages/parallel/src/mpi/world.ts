import { deserialize, serialize } from 'node:v8';
import { NumerovError, type Communicator, type Halo, type Reduction } from '@numerov/core';
import { combineInto, haloMismatch } from '../reductions.js';
import { loadMpi, type Mpi } from './library.js';

/** This process among the ranks of its job. Use it on the main thread only. */
export interface MpiWorld extends Communicator {
  /** Sends plain data. It may wait until that rank polls. */
  send(rank: number, message: unknown): void;
  hasMessage(): boolean;
  /** The next message, if one has come. */
  poll(): { readonly from: number; readonly message: unknown } | undefined;
  /** Ends every rank at once. */
  abort(exitCode: number): void;
  /** Every rank calls it before it exits. */
  leave(): void;
}

const TAG = { message: 1, forward: 2, backward: 3, gather: 4 };
/** MPI_THREAD_FUNNELED: there are other threads, but they make no MPI calls. */
const FUNNELED = 1;

class World implements MpiWorld {
  readonly rank: number;
  readonly size: number;
  /** Larger than the MPI_Status of either library. */
  private readonly status = new Int32Array(32);
  private readonly integer = new Int32Array(1);

  constructor(private readonly mpi: Mpi) {
    mpi.Init_thread(null, null, FUNNELED, this.integer);
    mpi.Comm_rank(mpi.world, this.integer);
    this.rank = this.integer[0];
    mpi.Comm_size(mpi.world, this.integer);
    this.size = this.integer[0];
  }

  exchange(before: Halo, after: Halo, { periodic = false } = {}): void {
    const [previous, next] = [this.rank - 1, this.rank + 1].map((rank) => {
      if (periodic) return (rank + this.size) % this.size;
      return rank >= 0 && rank < this.size ? rank : this.mpi.noRank;
    });
    this.shift(after.send, next, before.receive, previous, TAG.forward);
    this.shift(before.send, previous, after.receive, next, TAG.backward);
  }

  /** MPI's own reductions may drop a NaN, and need not add in the same order on every rank. */
  reduce(values: Float64Array, reduction: Reduction): void {
    const { mpi } = this;
    const { length, byteLength } = values;
    const all = new Float64Array(length * this.size);
    mpi.Allgather(values, byteLength, mpi.byte, all, byteLength, mpi.byte, mpi.world);
    values.set(all.subarray(0, length));
    combineInto(values, all.subarray(length), reduction);
  }

  gather(values: Float64Array): Float64Array[] {
    const { mpi } = this;
    if (this.rank > 0) {
      mpi.Send(values, values.byteLength, mpi.byte, 0, TAG.gather, mpi.world);
      return [];
    }
    return Array.from({ length: this.size }, (_, rank) => {
      if (rank === 0) return values.slice();
      mpi.Probe(rank, TAG.gather, mpi.world, this.status);
      return new Float64Array(this.receiveProbed(rank, TAG.gather).buffer);
    });
  }

  broadcast(values: Float64Array): void {
    this.mpi.Bcast(values, values.byteLength, this.mpi.byte, 0, this.mpi.world);
  }

  send(rank: number, message: unknown): void {
    const bytes = serialize(message);
    this.mpi.Send(bytes, bytes.length, this.mpi.byte, rank, TAG.message, this.mpi.world);
  }

  hasMessage(): boolean {
    const { mpi, status, integer } = this;
    mpi.Iprobe(mpi.anySource, TAG.message, mpi.world, integer, status);
    return integer[0] !== 0;
  }

  poll(): ReturnType<MpiWorld['poll']> {
    if (!this.hasMessage()) return undefined;
    const from = this.status[this.mpi.sourceField];
    return { from, message: deserialize(this.receiveProbed(from, TAG.message)) };
  }

  abort(exitCode: number): void {
    this.mpi.Abort(this.mpi.world, exitCode);
  }

  leave(): void {
    this.mpi.Finalize();
  }

  private bytesInStatus(): number {
    this.mpi.Get_count(this.status, this.mpi.byte, this.integer);
    return this.integer[0];
  }

  private receiveProbed(from: number, tag: number): Uint8Array {
    const { mpi } = this;
    const bytes = new Uint8Array(this.bytesInStatus());
    mpi.Recv(bytes, bytes.length, mpi.byte, from, tag, mpi.world, this.status);
    return bytes;
  }

  private shift(
    out: Float64Array,
    to: number,
    into: Float64Array,
    from: number,
    tag: number,
  ): void {
    const { byte, world, noRank, Sendrecv } = this.mpi;
    const outgoing = [out, out.byteLength, byte, to, tag];
    Sendrecv(...outgoing, into, into.byteLength, byte, from, tag, world, this.status);
    if (from === noRank || this.bytesInStatus() === into.byteLength) return;
    throw haloMismatch(from);
  }
}

/** Starts MPI, which a process can do once. Without a launcher, the world is this process alone. */
export async function joinMpi(): Promise<MpiWorld> {
  const world = new World(await loadMpi());
  const { OMPI_COMM_WORLD_SIZE, PMI_SIZE, SLURM_STEP_NUM_TASKS } = process.env;
  const launched = Number(OMPI_COMM_WORLD_SIZE ?? PMI_SIZE ?? SLURM_STEP_NUM_TASKS ?? 1);
  if (world.size > 1 || !(launched > 1)) return world;
  // Each process would take itself for rank 0, and all would write the same files.
  world.leave();
  throw new NumerovError('unavailable', `sees one rank, but ${launched} were launched`, {
    place: 'MPI',
    cure: "Use the library's own mpirun, or set NUMEROV_MPI_LIBRARY to the launcher's library.",
  });
}
