import type { Scheme } from '@numerov/core';
import { along, type GridOperator } from '@numerov/stencil';
import { emptyPoint } from './problem.js';
import type { SemiDiscrete, Setup } from './semi-discrete.js';

/** F is taken with the mean of the two upwind derivatives, and loses |∂F/∂u_x| times half their difference. For a linear F that is upwinding. */
export function singleLayer(
  { problem, grid, evaluate, boundary }: Setup,
  scheme: Scheme<'derivative'>,
): SemiDiscrete {
  const { shape, size } = grid;
  const operators = grid.lines.map((line, axis): GridOperator[] => {
    const [forward, backward] = ([1, -1] as const).map((direction) =>
      along(shape, axis, scheme.first(line, direction, scheme.settings)),
    );
    if (!boundary.diffuses[axis]) return [forward, backward];
    const second = scheme.second?.(line, scheme.settings);
    const mean = forward.plus(backward).times(0.5);
    return [forward, backward, second ? along(shape, axis, second) : mean.after(mean)];
  });
  const values = new Float64Array(size);
  const derivatives = [0, 1].map(() => [0, 1, 2].map(() => new Float64Array(size)));
  const [[forwardX, backwardX, secondX], [forwardY, backwardY, secondY]] = derivatives;
  const [point, partials] = [emptyPoint(), emptyPoint()];
  return {
    initial: grid.sample(problem.initial),
    rate(time, state, rate, convects) {
      values.set(state);
      boundary.impose(time, values);
      for (let axis = 0; axis < operators.length; axis++) {
        for (let k = convects ? 0 : 2; k < operators[axis].length; k++)
          operators[axis][k].apply(values, derivatives[axis][k]);
      }
      for (let node = 0; node < size; node++) {
        rate[node] = 0;
        if (boundary.fixed[node] > 0) continue;
        grid.place(point, time, node, values[node]);
        point.uxx = secondX[node];
        point.uyy = secondY[node];
        if (!convects) {
          rate[node] = evaluate(point);
          continue;
        }
        point.ux = (forwardX[node] + backwardX[node]) / 2;
        point.uy = (forwardY[node] + backwardY[node]) / 2;
        rate[node] = evaluate(point, partials);
        rate[node] -=
          Math.abs(partials.ux) * (forwardX[node] - point.ux) +
          Math.abs(partials.uy) * (forwardY[node] - point.uy);
      }
    },
    impose(time, state) {
      boundary.impose(time, state);
    },
    dispose() {
      for (const operator of operators.flat()) operator.dispose();
    },
  };
}
