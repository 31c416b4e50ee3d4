// Threads that run parts of a kernel on shared memory, with a barrier after each.
import { availableParallelism } from 'node:os';
import {
  checkNumber,
  NumerovError,
  type KernelArguments,
  type KernelProgram,
  type KernelRunner,
  type KernelTeam,
} from '@numerov/core';
import { KernelThread, threadFault } from './kernel-thread.js';

export interface ThreadTeamOptions {
  /** With the caller's own. Default: the cores, of which a solver takes only those that its job can repay. */
  readonly threads?: number;
  /** A thread that takes this much longer than the caller over one call counts as dead. Default 60. */
  readonly patienceSeconds?: number;
}

/** Looks before a wait sleeps: about 0.1 ms, which bridges the gap between two kernels. */
const SPINS = 10_000;

/** A program's threads, with the caller's own instance of it. */
interface Pool {
  readonly memory: WebAssembly.Memory;
  readonly exports: WebAssembly.Exports;
  readonly kernels: readonly string[];
  readonly threads: KernelThread[];
}

/** It starts no thread until a solver asks, and can serve many solvers in turn. */
export class ThreadTeam implements KernelTeam {
  readonly size: number;
  readonly isOptional: boolean;
  /** The calls that threads other than the caller's have run. */
  callsShared = 0;
  private readonly patienceSeconds: number;
  private readonly pools = new Map<object, Pool>();
  /** Why the team can no longer be used. */
  private fault: NumerovError | undefined;

  constructor({ threads, patienceSeconds = 60 }: ThreadTeamOptions = {}) {
    checkNumber('threads', threads ?? 1, { integer: true, min: 1 });
    checkNumber('patienceSeconds', patienceSeconds, { above: 0 });
    this.size = threads ?? availableParallelism();
    this.isOptional = threads === undefined;
    this.patienceSeconds = patienceSeconds;
  }

  start(program: KernelProgram, threads: number): KernelRunner {
    if (this.fault) throw this.fault;
    checkNumber('threads', threads, { integer: true, min: 1, max: this.size });
    const pool = this.poolOf(program);
    // Without a core each, a thread that spins only delays the one that it waits for.
    const spins = this.size <= availableParallelism() ? SPINS : 0;
    try {
      while (pool.threads.length < threads - 1)
        pool.threads.push(new KernelThread(program, pool.kernels, spins, this.end));
    } catch (error) {
      throw this.end(threadFault(`could not start: ${String(error)}`, error));
    }
    return (kernel, calls) => {
      checkNumber('calls', calls.length, { min: 1, max: threads });
      this.run(pool, kernel, calls);
    };
  }

  /** Ends the threads. Left alone, they sleep until the process ends. */
  dispose(): void {
    const cure = 'Dispose of it after the solvers that use it.';
    this.end(new NumerovError('disposed', 'this team was used after dispose()', { cure }));
  }

  /** Returns the first of the reasons given. */
  private readonly end = (fault: NumerovError): NumerovError => {
    this.fault ??= fault;
    for (const { threads } of this.pools.values()) for (const thread of threads) thread.stop();
    this.pools.clear();
    return this.fault;
  };

  private poolOf({ module, memory }: KernelProgram): Pool {
    const known = this.pools.get(module);
    if (known) return known;
    const env = { memory: memory as WebAssembly.Memory };
    const { exports } = new WebAssembly.Instance(module, { env });
    const pool = { ...env, exports, kernels: Object.keys(exports), threads: [] };
    this.pools.set(module, pool);
    return pool;
  }

  private run(pool: Pool, name: string, [own, ...others]: readonly KernelArguments[]): void {
    if (this.fault) throw this.fault;
    const { kernels, memory } = pool;
    const kernel = pool.exports[name] as (...values: KernelArguments) => unknown;
    const threads = pool.threads.slice(0, others.length);
    const bytes = memory.buffer.byteLength;
    const isWithdrawn = others.map(() => false);
    let fault: NumerovError | undefined;
    try {
      for (const [k, values] of others.entries())
        threads[k].post(kernels.indexOf(name), bytes, values);
      kernel(...own);
      // A thread that is still starting, or has no core, is not waited for.
      for (const [k, values] of others.entries()) {
        isWithdrawn[k] = threads[k].withdraw();
        if (isWithdrawn[k]) kernel(...values);
      }
    } finally {
      // Even after a trap here, no thread may go on writing to memory that the caller will free.
      for (const [k, thread] of threads.entries()) {
        if (isWithdrawn[k] || thread.withdraw()) continue;
        const found = thread.finish(this.patienceSeconds);
        fault ??= found;
        this.callsShared++;
      }
      if (fault) this.end(fault);
    }
    if (fault) throw fault;
  }
}
