// Walls that can be both cut and fitted, on the Mach 5.92 plate of Duan, Wang & Zhong 2010. Lengths are in mm.
import { settleFlow } from '@numerov/compressible';
import { sutherlandViscosity } from '@numerov/gas';
import { plate } from '@numerov/shock-fitting';
import {
  placeRoughness,
  shockHeights,
  shockLayer,
  startingState,
  surfaceOf,
} from '@numerov/shock-fitting/internal';

const BUMP = { centre: 125, halfLength: 12, height: 0.2 };

function plateFlow(from, to, wallTemperature = 350 / 48.69) {
  const viscosity = sutherlandViscosity(110.4 / 48.69);
  return {
    body: plate({ from, to }),
    gas: { mach: 5.92, transport: { reynolds: 13200, viscosity } },
    wallTemperature,
    spacing: 'uniform',
    wallSpacing: 0.15,
    clustering: 0,
  };
}

/** With the `shock` of a level plate, each line starts with the length at which it meets that shock. */
function settled(flow, cells, shock) {
  const layer = shockLayer(flow, cells);
  const start = startingState(layer);
  const heights = shockHeights(layer.system.mesh, start);
  for (const [k, { x, y, normalX, normalY }] of layer.feet.entries()) {
    for (let round = 0; shock && round < 5; round++)
      heights[k] = (shock(x + heights[k] * normalX) - y) / normalY;
  }
  const { status, warnings, state } = settleFlow(layer.system, start, { tolerance: 1e-4 });
  layer.system.dispose();
  if (status !== 'converged') throw new Error(warnings[0]);
  return { layer, state, surface: surfaceOf(layer, state) };
}

/** The largest relative differences of two flows' pressure and friction, station by station up to x = `last`. */
function compared({ surface }, reference, last = Infinity) {
  const [pressure, friction] = ['pressure', 'skinFriction'].map((name) => {
    const gaps = surface[name].map((value, k) => Math.abs(value / reference.surface[name][k] - 1));
    return Math.max(...gaps.filter((_, k) => surface.x[k] <= last));
  });
  const percent = (gap) => `${(100 * gap).toFixed(2)}%`;
  return {
    text: `pressure ${percent(pressure)}, friction ${percent(friction)}`,
    largest: Math.max(pressure, friction),
  };
}

/** The grid's bottom sinks under the plate by 0.4 degrees, so the wall crosses several of its rows. */
function slantedWall(wallTemperature) {
  const [from, to, angle, cells] = [100, 150, 0.007, [48, 70]];
  const flow = plateFlow(from, to, wallTemperature);
  const fitted = settled(flow, cells);
  const depthAt = (along) => (along - from) * Math.tan(angle);
  const at = (along) => ({
    x: from + (along - from) * Math.cos(angle),
    y: (from - along) * Math.sin(angle),
    inclination: -angle,
    curvature: 0,
  });
  const levelSet = (along, height) => height - depthAt(along);
  const placed = placeRoughness({ extent: [from - 1, to + 1], levelSet }, fitted);
  const shockHeightAt = (along) => placed.shockHeightAt(along) + depthAt(along);
  const slanted = { ...flow, body: { ...flow.body, at }, solid: { ...placed, shockHeightAt } };
  const { text, largest } = compared(settled(slanted, cells, placed.shockHeightAt), fitted);
  const wall = wallTemperature ?? 'isothermal';
  return { text: `slanted ${wall} wall: ${text} (at most 1%)`, met: largest <= 0.01 };
}

/** y = height·cos⁴θ, with its first two derivatives. */
function bumpAt(along) {
  const rate = Math.PI / (2 * BUMP.halfLength);
  const angle = rate * (along - BUMP.centre);
  if (Math.abs(angle) >= Math.PI / 2) return [0, 0, 0];
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [
    BUMP.height * cos ** 4,
    -4 * BUMP.height * rate * cos ** 3 * sin,
    BUMP.height * rate ** 2 * (12 * (cos * sin) ** 2 - 4 * cos ** 4),
  ];
}

function lowBump() {
  // Only the cut flow levels its pressure at the outflow, so the last 13 mm are left out.
  const [flow, cells, last] = [plateFlow(108, 153), [72, 50], 140];
  const plain = settled(flow, cells);
  // The arc is longer than x by 0.003 in all.
  function at(along) {
    const [y, slope, bend] = bumpAt(along);
    const inclination = Math.asin(slope);
    return { x: along, y, inclination, curvature: -bend / Math.cos(inclination) };
  }
  const extent = [BUMP.centre - BUMP.halfLength, BUMP.centre + BUMP.halfLength];
  const levelSet = (along, height) => height - bumpAt(along)[0];
  const solid = placeRoughness({ extent, levelSet }, plain);
  const fitted = settled({ ...flow, body: { ...flow.body, at } }, cells, solid.shockHeightAt);
  const cut = compared(settled({ ...flow, solid }, cells), fitted, last);
  const effect = compared(fitted, plain, last);
  return [
    { text: `low bump, cut against fitted: ${cut.text} (at most 2%)`, met: cut.largest <= 0.02 },
    { text: `the bump's own effect: ${effect.text} (at least 20%)`, met: effect.largest >= 0.2 },
  ];
}

export const cutWallBenchmarks = {
  'cut-walls': () => [slantedWall(), slantedWall('adiabatic'), ...lowBump()],
};
