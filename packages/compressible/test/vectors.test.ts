import { withWorkspace } from '@numerov/wasm';
import { expect, test } from 'vitest';
import { kernels } from '../src/kernels.js';
import { largestGap } from './manufactured.js';

const [STRIDE, STATIONS] = [6, 3];
const SIZE = 4 * STRIDE * STATIONS;
const [state, start, rate, steps] = [1, 2, 3, 4].map((seed) =>
  Float64Array.from({ length: SIZE }, (_, k) => 2 + Math.sin(seed + k * k)),
);

test('a stage blends its start with an Euler step', () => {
  withWorkspace((workspace) => {
    const [a, b, c, d] = [state, start, rate, steps].map((values) => workspace.float64From(values));
    kernels().blendStage(a.address, b.address, c.address, d.address, 8 * SIZE, 0.75);
    const plain = state.map((value, k) => 0.75 * start[k] + 0.25 * (value + steps[k] * rate[k]));
    expect(largestGap(a.copy(), plain)).toBeLessThan(1e-14);
  });
});

test('the largest change is relative to each node', () => {
  const changes = Array.from({ length: STRIDE * STATIONS }, (_, node) => {
    const first = 4 * STRIDE * Math.floor(node / STRIDE) + (node % STRIDE);
    const [density, energy] = [state[first], state[first + 3 * STRIDE]];
    const scales = [density, Math.sqrt(density * energy), Math.sqrt(density * energy), energy];
    return Math.hypot(
      ...scales.map((scale, k) => (state[first + k * STRIDE] - start[first + k * STRIDE]) / scale),
    );
  });
  withWorkspace((workspace) => {
    const [a, b] = [state, start].map((values) => workspace.float64From(values).address);
    expect(kernels().largestChange(a, b, 8 * STRIDE, STATIONS)).toBeCloseTo(
      Math.max(...changes),
      13,
    );
  });
});
