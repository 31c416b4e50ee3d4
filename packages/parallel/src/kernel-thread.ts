import { Worker } from 'node:worker_threads';
import { NumerovError, type KernelArguments, type KernelProgram } from '@numerov/core';
import { MAILBOX, serveKernels, type KernelWorkerData } from './kernel-worker.js';

const SOURCE = `(${serveKernels.toString()})(process.getBuiltinModule('node:worker_threads').workerData)`;
/** Patience is counted in naps, so that a process that was suspended does not lose it all at once. */
const NAP_SECONDS = 0.1;

export function threadFault(problem: string, cause?: unknown): NumerovError {
  return new NumerovError('unavailable', `a kernel thread ${problem}`, {
    place: 'threads',
    cure: 'Run on one thread.',
    cause,
  });
}

/** The caller's side of one thread that runs kernels. It needs no event loop, and never keeps the process alive. */
export class KernelThread {
  private readonly mailbox = new SharedArrayBuffer(MAILBOX.bytes);
  private readonly state = new Int32Array(this.mailbox, 0, 1);
  private readonly call = new Float64Array(this.mailbox, MAILBOX.callOffset, MAILBOX.callLength);
  private readonly worker: Worker;

  /** `onFault` hears of a thread that ends while the event loop runs. */
  constructor(
    program: KernelProgram,
    kernels: readonly string[],
    private readonly spins: number,
    onFault: (fault: NumerovError) => void,
  ) {
    const { mailbox } = this;
    const workerData: KernelWorkerData = { ...program, kernels, mailbox, layout: MAILBOX, spins };
    this.worker = new Worker(SOURCE, { eval: true, execArgv: [], workerData });
    this.worker.on('error', (error: Error) => {
      onFault(threadFault(`failed: ${error.message}`, error));
    });
    this.worker.on('exit', () => {
      onFault(threadFault('has ended'));
    });
    this.worker.unref();
  }

  post(kernel: number, memoryBytes: number, values: KernelArguments): void {
    this.call.set([kernel, memoryBytes, values.length, ...values.map(Number)]);
    Atomics.store(this.state, 0, MAILBOX.posted);
    Atomics.notify(this.state, 0);
  }

  /** Takes the call back, unless the thread has begun it. */
  withdraw(): boolean {
    return Atomics.compareExchange(this.state, 0, MAILBOX.posted, MAILBOX.empty) === MAILBOX.posted;
  }

  /** Waits for a call that was begun. While it blocks, only silence can show that the thread has died. */
  finish(patienceSeconds: number): NumerovError | undefined {
    const isRunning = (): boolean => Atomics.load(this.state, 0) === MAILBOX.running;
    for (let spin = 0; spin < this.spins && isRunning();) spin++;
    for (let waited = 0; isRunning(); waited += NAP_SECONDS) {
      if (waited >= patienceSeconds) return threadFault(`gave no answer in ${patienceSeconds} s`);
      Atomics.wait(this.state, 0, MAILBOX.running, 1000 * NAP_SECONDS);
    }
    if (Atomics.load(this.state, 0) !== MAILBOX.failed) return undefined;
    const text = new TextDecoder().decode(
      new Uint8Array(this.mailbox, MAILBOX.faultOffset).slice(),
    );
    return threadFault(`failed: ${text.replaceAll('\0', '')}`);
  }

  stop(): void {
    void this.worker.terminate();
    // Terminating makes the process wait for the thread again.
    this.worker.unref();
  }
}
