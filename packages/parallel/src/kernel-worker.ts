// The loop of a thread that runs kernels, and the mailbox through which it is given them.
import type { KernelProgram } from '@numerov/core';

/** A mailbox is one state word; then the call as doubles; then the text of a fault. */
export const MAILBOX = {
  empty: 0,
  posted: 1,
  running: 2,
  failed: 3,
  callOffset: 64,
  /** A call holds the number of its kernel, the size of the memory, and the count of the arguments, which follow. */
  headerLength: 3,
  callLength: 32,
  faultOffset: 320,
  bytes: 576,
} as const;

export interface KernelWorkerData extends KernelProgram {
  readonly kernels: readonly string[];
  readonly mailbox: SharedArrayBuffer;
  readonly layout: typeof MAILBOX;
  /** How often to look for a call before going to sleep. */
  readonly spins: number;
}

/** A thread is started from this function's text, so that no bundler need know of a file. It may use only globals. */
export function serveKernels(data: KernelWorkerData): void {
  const { mailbox, layout, spins } = data;
  const memory = data.memory as WebAssembly.Memory;
  const { exports } = new WebAssembly.Instance(data.module, { env: { memory } });
  const kernels = data.kernels.map((name) => exports[name] as (...values: number[]) => unknown);
  const state = new Int32Array(mailbox, 0, 1);
  const call = new Float64Array(mailbox, layout.callOffset, layout.callLength);
  let knownBytes = 0;
  for (;;) {
    for (let spin = 0; spin < spins && Atomics.load(state, 0) === layout.empty;) spin++;
    if (Atomics.compareExchange(state, 0, layout.posted, layout.running) !== layout.posted) {
      Atomics.wait(state, 0, layout.empty);
      continue;
    }
    try {
      const [kernel, bytes, count] = call;
      // V8 tells other threads of growth only when it next interrupts them. This makes sure.
      if (bytes !== knownBytes) memory.grow(0);
      knownBytes = bytes;
      kernels[kernel](...call.subarray(layout.headerLength, layout.headerLength + count));
    } catch (error) {
      new TextEncoder().encodeInto(String(error), new Uint8Array(mailbox, layout.faultOffset));
      Atomics.store(state, 0, layout.failed);
      Atomics.notify(state, 0);
      return;
    }
    Atomics.store(state, 0, layout.empty);
    Atomics.notify(state, 0);
  }
}
