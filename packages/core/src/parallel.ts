// What solvers ask of whoever spreads their work. `@numerov/parallel` supplies it.

/** The values that cross one side of a block. The two arrays must not overlap. */
export interface Halo {
  readonly send: Float64Array;
  /** Is filled with what the neighbour sends, which must have this length. */
  readonly receive: Float64Array;
}

export type Reduction = 'sum' | 'min' | 'max';

/**
 * Joins the blocks of one computation, which lie in a row in the order of their ranks. Every rank
 * makes the same calls in the same order, and each call returns when its data have arrived.
 */
export interface Communicator {
  /** From 0 to `size` − 1. */
  readonly rank: number;
  readonly size: number;
  /** Trades halos with the ranks before and after. At an end of the row, unless it is `periodic`, that side is left alone. */
  exchange(before: Halo, after: Halo, options?: { readonly periodic?: boolean }): void;
  /** Combines `values` over the ranks, entry by entry and in place. All ranks get the same bits, and a NaN spreads. */
  reduce(values: Float64Array, reduction: Reduction): void;
  /** Every rank's values on rank 0, in order of rank. Their lengths may differ. The other ranks get none. */
  gather(values: Float64Array): Float64Array[];
  /** Overwrites `values` with those of rank 0. */
  broadcast(values: Float64Array): void;
}

/** The communicator of a computation that is not split. */
export const singleRank: Communicator = {
  rank: 0,
  size: 1,
  exchange(before, after, { periodic = false } = {}) {
    if (!periodic) return;
    before.receive.set(after.send);
    after.receive.set(before.send);
  },
  reduce: () => undefined,
  gather: (values) => [values.slice()],
  broadcast: () => undefined,
};

/** Consecutive items of a job, such as points of a sweep. It is plain data, and gives the same items wherever it runs. */
export interface Task {
  readonly first: number;
  readonly count: number;
}

/** One result of a task, as plain data, with its place in the whole job. */
export type TaskItem = readonly [index: number, value: unknown];

export type TaskSolver = (task: Task) => Iterable<TaskItem>;

/** Runs tasks somewhere else. Items arrive in any order. If `onItem` throws, the work ends with that error. */
export type TaskRunner = (
  tasks: readonly Task[],
  onItem: (item: TaskItem) => void,
  signal?: AbortSignal,
) => Promise<void>;

/** Keeps the finished items of a job. */
export interface ItemStore {
  has(index: number): boolean;
  get(index: number): unknown;
  add(item: TaskItem): void;
  /** Makes what was added last beyond this process, if the store can. */
  flush(): void;
}
