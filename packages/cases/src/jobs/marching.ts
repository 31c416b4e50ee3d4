// How a case that is one long flow is split, saved and aborted.
import { FlowRun } from '@numerov/compressible';
import {
  finishInTurns,
  finishWork,
  type CheckpointKeeper,
  type Communicator,
  type ProgressListener,
  type Work,
} from '@numerov/core';

export interface MarchOptions {
  /** Gives the ranks over which to split a flow of about this many nodes, if any. They must all run the same case. */
  readonly openRanks?: (
    nodes: number,
  ) => Communicator | undefined | Promise<Communicator | undefined>;
  /** Gives the place for a flow's checkpoints. It resumes from the last one there. */
  readonly openCheckpoints?: () => CheckpointKeeper;
}

/** The work of a flow, which gives these to all its marches. */
export type FlowWork<Result> = (control: {
  readonly run: FlowRun;
  readonly onProgress?: ProgressListener;
}) => Work<Result>;

/** Counts each step of `work` by `around`, and nothing between them. */
export function* stepwise<Result>(
  around: <Step>(step: () => Step) => Step,
  work: Work<Result>,
): Work<Result> {
  for (;;) {
    const step = around(() => work.next());
    if (step.done === true) return step.value;
    yield;
  }
}

/** All the flows of one case belong to one run, so they must come one after another. */
export function marcherOf(
  options: MarchOptions & { signal?: AbortSignal; onProgress?: ProgressListener },
  solving: <Step>(step: () => Step) => Step,
): <Result>(nodes: number, work: FlowWork<Result>) => Promise<Result> {
  const { openRanks, openCheckpoints, signal, onProgress } = options;
  let run: FlowRun | undefined;
  return async (nodes, work) => {
    run ??= new FlowRun({
      checkpoints: openCheckpoints?.(),
      communicator: await openRanks?.(nodes),
      signal,
    });
    const timed = stepwise(solving, work({ run, onProgress }));
    return signal === undefined ? finishWork(timed) : finishInTurns(timed);
  };
}
