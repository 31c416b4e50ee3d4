// In an entropy wave the Euler equations carry the density alone. Lax-Friedrichs splitting then scales the
// dissipation by |u| + a in place of |u|, which here is frozen.
import { expect, test } from 'vitest';
import { withOptions } from '@numerov/core';
import { uniformMesh } from '@numerov/mesh';
import { advectionSpectrum, along, largestStableStep, tensorProduct } from '@numerov/stencil';
import { integrateFixed, rk4 } from '@numerov/time';
import { expectNear, figures, registry, sum } from './helpers.js';

const schemeOf = (label) => registry.get('multi-layer', `mlc-${label}`);
const ring = (length, cells) => ({
  nodes: uniformMesh.nodes([0, length], cells, {}),
  periodic: true,
});

function densityErrors(scheme, speeds, cells) {
  const line = ring(2, cells);
  const shape = speeds.map(() => cells);
  const size = cells ** speeds.length;
  /** Each is [row layer, column layer, factor, operator]. */
  const terms = speeds.flatMap((speed, axis) => {
    const alpha = (scheme.settings.alpha * (speed + Math.sqrt(1.4))) / speed;
    const { values, gradients } = scheme.second(line, 1, { ...scheme.settings, alpha });
    const cross = speeds.length === 1 ? [] : scheme.plane([line, line], scheme.settings).cross;
    return [
      [
        0,
        1 + axis,
        -speed,
        tensorProduct(
          shape,
          shape.map(() => undefined),
        ),
      ],
      [1 + axis, 0, -speed, along(shape, axis, values)],
      [1 + axis, 1 + axis, -speed, along(shape, axis, gradients)],
      ...cross.map(({ layer, lines }) => [2 - axis, layer, -speed, tensorProduct(shape, lines)]),
    ];
  });
  const work = new Float64Array(size);
  const rate = (_, state, result) => {
    result.fill(0);
    for (const [row, column, factor, operator] of terms) {
      operator.apply(state.subarray(column * size, (column + 1) * size), work);
      for (let node = 0; node < size; node++) result[row * size + node] += factor * work[node];
    }
  };
  const initial = Float64Array.from({ length: size * (1 + speeds.length) }, (_, index) => {
    const phase =
      Math.PI * (line.nodes[index % cells] + line.nodes[Math.floor((index % size) / cells)]);
    return 0.2 * (index < size ? Math.sin(phase) : Math.PI * Math.cos(phase));
  });
  const final = integrateFixed({ size: initial.length, rate }, initial, {
    interval: [0, 2],
    steps: 200 * cells,
  });
  return final.subarray(0, size).map((value, node) => Math.abs(value - initial[node]));
}

test.each(figures.entropyWaves)(
  'Bai & Zhong 2019, tables 8 to 13: %iD, %s, alpha %f',
  (dimensions, label, alpha, means, maxima) => {
    for (const [k, cells] of [5, 10, 20].entries()) {
      const errors = densityErrors(
        withOptions(schemeOf(label), { alpha }),
        dimensions === 1 ? [1] : [0.7, 0.3],
        cells,
      );
      // The paper's mean is over one mesh line, with its end node counted twice.
      expectNear((sum(errors.subarray(0, cells)) + errors[0]) / (cells + 1), means[k], 0.01, cells);
      expectNear(Math.max(...errors), maxima[k], 0.01, cells);
    }
  },
);

test.each([
  ['1111', 0.88],
  ['2211', 0.88],
  ['1122', 0.89],
  ['2222', 0.81],
])('mlc-%s is stable with rk4 up to a Courant number of %f', (label, limit) => {
  const scheme = schemeOf(label);
  const values = advectionSpectrum(scheme.second(ring(140, 140), 1, scheme.settings), true);
  expect(Math.abs(largestStableStep(rk4, values) - limit)).toBeLessThan(0.01);
});
