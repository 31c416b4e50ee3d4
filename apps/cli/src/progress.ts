const BAR_WIDTH = 30;
/** Work that ends sooner than this shows no bar. */
const QUIET_MILLISECONDS = 500;

export interface ProgressStream {
  readonly isTTY?: boolean;
  write(text: string): unknown;
}

/** A bar that redraws itself on a terminal. In a log it is a line every few seconds. */
export class ProgressBar {
  private readonly start: number;
  private nextDraw: number;
  private isOnScreen = false;

  constructor(
    private readonly stream: ProgressStream,
    private readonly now: () => number = () => performance.now(),
  ) {
    this.start = now();
    this.nextDraw = this.start + QUIET_MILLISECONDS;
  }

  readonly update = (done: number, total: number): void => {
    const time = this.now();
    if (time < this.nextDraw || done === 0) return;
    const isTerminal = this.stream.isTTY === true;
    this.nextDraw = time + (isTerminal ? 100 : 5000);
    const bar = '#'.repeat(Math.floor((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, '-');
    const remaining = Math.ceil((((time - this.start) / done) * (total - done)) / 1000);
    const line = `[${bar}] ${done}/${total}, about ${remaining} s left`;
    this.stream.write(isTerminal ? `\r${line}\x1b[K` : `${line}\n`);
    this.isOnScreen = isTerminal;
  };

  clear(): void {
    if (this.isOnScreen) this.stream.write('\r\x1b[K');
    this.isOnScreen = false;
  }
}
