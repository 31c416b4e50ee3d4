import type { Status } from '@numerov/core';

export const EXIT = { converged: 0, notConverged: 1, badInput: 2 } as const;

export function exitStatusOf(status: Status): number {
  return status === 'converged' ? EXIT.converged : EXIT.notConverged;
}
