import { constants } from 'node:os';

/** Why a run ended early. */
export class Interruption extends Error {
  /** As a shell reports death by that signal. */
  readonly exitCode: number;

  constructor(signal: NodeJS.Signals) {
    super(`stopped by ${signal}`);
    this.exitCode = 128 + constants.signals[signal];
  }
}

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Turns SIGINT and SIGTERM into an abort. A handler waits for the point in hand, so it is set only while there is work to save. */
export class Interrupts {
  private readonly controller = new AbortController();
  readonly signal: AbortSignal = this.controller.signal;
  private isListening = false;

  private readonly onSignal = (name: NodeJS.Signals): void => {
    this.controller.abort(new Interruption(name));
  };

  listen(): void {
    if (!this.isListening) for (const name of SIGNALS) process.on(name, this.onSignal);
    this.isListening = true;
  }

  stopListening(): void {
    for (const name of SIGNALS) process.off(name, this.onSignal);
    this.isListening = false;
  }
}
