import { settleFlow } from '@numerov/compressible';
import { sutherlandViscosity } from '@numerov/gas';
import { withResource } from '@numerov/wasm';
import { expect, test } from 'vitest';
import { halfEllipse, plate, type BodyFlow } from '../src/index.js';
import { placeRoughness, shockLayer, startingState } from '../src/internal.js';

test('sound dies out at the outflow behind a roughness, with thin cells at the wall', () => {
  const flow: BodyFlow = {
    body: plate({ from: 204, to: 210 }),
    gas: { mach: 5.92, transport: { reynolds: 13200, viscosity: sutherlandViscosity(2.27) } },
    wallTemperature: 7.2,
    spacing: 'uniform',
    wallSpacing: 0.03,
    clustering: 0,
  };
  const smooth = shockLayer(flow, [24, 100]);
  const bump = halfEllipse({ along: 206, height: 0.03, length: 2 });
  const solid = withResource(smooth.system, () =>
    placeRoughness(bump, { layer: smooth, state: startingState(smooth) }),
  );
  const layer = shockLayer({ ...flow, solid }, [24, 100]);
  const { residuals } = withResource(layer.system, (system) =>
    settleFlow(system, startingState(layer), { maxSteps: 2400 }),
  );
  // With half the penalty, this grows to 4e-5.
  expect(residuals).toHaveLength(120);
  expect(Math.max(...residuals.slice(-20))).toBeLessThan(2e-6);
});
