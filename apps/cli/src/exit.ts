import { isNumericalFailure, isNumerovError, type Status } from '@numerov/core';
import { CommanderError } from 'commander';
import { Interruption } from './interrupts.js';

export const EXIT = { converged: 0, notConverged: 1, badInput: 2 } as const;

export function exitStatusOf(status: Status): number {
  return status === 'converged' ? EXIT.converged : EXIT.notConverged;
}

/** Reports an error, and returns the exit status for it. */
export function report(error: unknown): number {
  // Commander has already printed its message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.converged : EXIT.badInput;
  if (error instanceof Interruption) {
    console.error(`The run was ${error.message}.`);
    return error.exitCode;
  }
  if (isNumerovError(error)) {
    console.error(`error: ${error.message}`);
    return isNumericalFailure(error) ? EXIT.notConverged : EXIT.badInput;
  }
  if (process.env.NUMEROV_DEBUG === undefined) {
    console.error(`unexpected error: ${String(error)}\nSet NUMEROV_DEBUG=1 to see where it arose.`);
  } else {
    console.error(error);
  }
  return EXIT.notConverged;
}
