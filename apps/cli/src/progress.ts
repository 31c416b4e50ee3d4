const BAR_WIDTH = 30;
/** Work that ends sooner than this shows no bar. */
const QUIET_MILLISECONDS = 500;

export interface ProgressStream {
  readonly isTTY?: boolean;
  write(text: string): unknown;
}

/** A bar that redraws itself on a terminal. In a log it is a line every few seconds. */
export class ProgressBar {
  /** A flow reports each of its meshes and zones in turn. A new total begins a new stage. */
  private stage: { readonly time: number; readonly done: number; total?: number };
  private nextDraw: number;
  private isOnScreen = false;

  constructor(
    private readonly stream: ProgressStream,
    private readonly now: () => number = () => performance.now(),
  ) {
    this.stage = { time: now(), done: 0 };
    this.nextDraw = this.stage.time + QUIET_MILLISECONDS;
  }

  readonly update = (done: number, total: number): void => {
    const time = this.now();
    if (total !== (this.stage.total ??= total)) this.stage = { time, done, total };
    if (time < this.nextDraw || done <= this.stage.done) return;
    const isTerminal = this.stream.isTTY === true;
    this.nextDraw = time + (isTerminal ? 100 : 5000);
    const bar = '#'.repeat(Math.floor((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, '-');
    const pace = (time - this.stage.time) / (done - this.stage.done);
    const remaining = Math.ceil((pace * (total - done)) / 1000);
    const line = `[${bar}] ${done}/${total}, about ${remaining} s left`;
    this.stream.write(isTerminal ? `\r${line}\x1b[K` : `${line}\n`);
    this.isOnScreen = isTerminal;
  };

  clear(): void {
    if (this.isOnScreen) this.stream.write('\r\x1b[K');
    this.isOnScreen = false;
  }
}
