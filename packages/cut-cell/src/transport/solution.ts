import { checkNumber, NumerovError } from '@numerov/core';
import type { TransportSolution } from '@numerov/transport';
import { evaluateTerms, Interpolator, nudgedInside } from '../geometry/interpolation.js';
import type { Run } from './runner.js';

/** The values are NaN outside the domain. */
export function solutionOf({ operator, values, step, steps, stableStep }: Run): TransportSolution {
  const { grid, problem, scheme, x, y } = operator;
  const { box, isOutside } = grid;
  // Dropped nodes already hold what the wall's data say, where those count.
  const interpolator = new Interpolator(grid, {
    width: scheme.layout(scheme.settings).interpolationPoints + 1,
    hasValue: () => true,
    hasData: () => false,
  });
  const at = (atX: number, atY = 0): number => {
    const place = [atX, atY, 0];
    for (const [axis, name] of ['x', 'y'].entries()) {
      const [min, max] = problem.domain.at(axis) ?? [0, 0];
      checkNumber(name, place[axis], { min, max });
    }
    const within = nudgedInside(grid, place);
    const found = within && interpolator.around(within);
    if (found) return evaluateTerms(found.terms, values, () => NaN);
    const fault = within ? 'has no node near it' : 'is beyond the wall';
    throw new NumerovError('invalid-input', `${box.describe(place)} ${fault}`, {
      place: 'place',
      cure: within ? 'Use more cells.' : 'Give a place within the domain.',
    });
  };
  return {
    cells: box.axes.map(({ length }) => length - 1),
    x,
    y,
    values: values.map((value, node) => (isOutside[node] ? NaN : value)),
    step,
    steps,
    stableStep,
    at,
  };
}
