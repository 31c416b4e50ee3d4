// What a solver asks of threads that share its kernel memory. `@numerov/parallel` supplies it.

/** Compiled kernels, and the shared memory that they import as `env.memory`. */
export interface KernelProgram {
  /** A `WebAssembly.Module`. */
  readonly module: object;
  /** A shared `WebAssembly.Memory`. */
  readonly memory: object;
}

export type KernelArguments = readonly (number | boolean)[];

/**
 * Calls an exported kernel once for each list of arguments, in any order or all at once, and returns when all
 * calls have ended. So no call may write what another uses. Results come back through memory.
 */
export type KernelRunner = (kernel: string, calls: readonly KernelArguments[]) => void;

export interface KernelTeam {
  /** The most threads, with the caller's own. */
  readonly size: number;
  /** If true, a solver takes only as many as its job can repay the start of. */
  readonly isOptional: boolean;
  /** Begins to start threads, and does not wait for them. The runner takes up to `threads` calls at a time. */
  start(program: KernelProgram, threads: number): KernelRunner;
}
