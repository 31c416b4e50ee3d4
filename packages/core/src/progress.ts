/** Called as long work advances, with the number of parts done and their total. */
export type ProgressListener = (done: number, total: number) => void;

/** How a caller watches and stops a solver. */
export interface ProgressOptions {
  readonly onProgress?: ProgressListener;
  /** Is checked at the start, and whenever progress is made. An abort throws its reason. */
  readonly signal?: AbortSignal;
}

/** For a solver to call as it starts: one listener that serves both options. */
export function progressOf({ onProgress, signal }: ProgressOptions): ProgressListener {
  signal?.throwIfAborted();
  return (done, total) => {
    onProgress?.(done, total);
    signal?.throwIfAborted();
  };
}
