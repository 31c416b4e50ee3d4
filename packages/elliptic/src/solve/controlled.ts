import type { Scheme, SolveControl } from '@numerov/core';

/** Runs each piece of a solver's work. */
export type Around = <Result>(work: () => Result) => Result;

/** The same solver under a control. The signal is also checked here, for a solver that ignores it. */
export function controlled(
  solver: Scheme<'linear-solver'>,
  control: SolveControl,
  around: Around = (work) => work(),
): Scheme<'linear-solver'> {
  const run: Around = (work) => {
    control.signal?.throwIfAborted();
    return around(work);
  };
  return {
    ...solver,
    prepare(matrix, options) {
      const prepared = run(() => solver.prepare(matrix, options, control));
      return {
        solve: (vector, tolerance) => run(() => prepared.solve(vector, tolerance)),
        dispose: () => {
          prepared.dispose();
        },
      };
    },
  };
}
