// A first guess at the flow over a blunt body.
import type { FlowState } from '@numerov/compressible';
import { isNumerovError } from '@numerov/core';
import { normalShock, taylorMaccoll } from '@numerov/gas';
import { findBracketedRoot } from '@numerov/linalg';
import { DEGREE } from './bodies.js';
import { shockHeights, type WallPoint } from './fitted-shock.js';
import { freestream } from './forcing.js';
import { stateBehind } from './jump.js';
import type { ShockLayer } from './shock-layer.js';

/** The stagnation pressure behind a normal shock, over the free stream's pressure (Rayleigh). */
export function pitotPressure(mach: number, gamma: number): number {
  const { pressureRatio, temperatureRatio } = normalShock(mach, gamma);
  const stagnation = 1 + ((gamma - 1) * mach * mach) / 2;
  return pressureRatio * (stagnation / temperatureRatio) ** (gamma / (gamma - 1));
}

/** The angle of the weak shock on a sharp wedge or cone. Where that detaches, a steep one. */
function farShockAngle(mach: number, gamma: number, inclination: number, isCone: boolean): number {
  const machAngle = Math.asin(1 / mach);
  const steep = Math.max(65 * DEGREE, machAngle);
  if (inclination < DEGREE) return machAngle;
  if (isCone) {
    try {
      return taylorMaccoll(mach, inclination / DEGREE, gamma).shockAngle * DEGREE;
    } catch (error) {
      if (isNumerovError(error)) return steep;
      throw error;
    }
  }
  function excess(angle: number): number {
    const { densityRatio } = normalShock(Math.max(1, mach * Math.sin(angle)), gamma);
    return angle - Math.atan(Math.tan(angle) / densityRatio) - inclination;
  }
  return excess(steep) > 0 ? findBracketedRoot(excess, [machAngle, steep]) : steep;
}

/** The hyperbola of Billig 1967, as x and dx/dy at each y. Another gas takes the shape of air at the same compression. */
function billigShock({ flow, system, feet }: ShockLayer): (y: number) => readonly [number, number] {
  const { mach, gamma } = system.gas;
  const { axisymmetric, noseRadius = 1, extent } = flow.body;
  const thinning = normalShock(mach).densityRatio / normalShock(mach, gamma).densityRatio;
  const fitted = axisymmetric
    ? 0.143 * Math.exp(3.24 / mach ** 2)
    : 0.386 * Math.exp(4.67 / mach ** 2);
  const standOff = fitted * thinning ** (axisymmetric ? 1 : 1.2);
  const airRadius = axisymmetric
    ? 1.143 * Math.exp(0.54 / (mach - 1) ** 1.2)
    : 1.386 * Math.exp(1.8 / (mach - 1) ** 0.75);
  const radius = noseRadius * (1 + (airRadius - 1) * thinning);
  const slope = Math.tan(
    farShockAngle(mach, gamma, flow.body.at(extent[1]).inclination, axisymmetric),
  );
  return (y) => {
    const root = Math.hypot(1, (y * slope) / radius);
    return [
      feet[0].x - noseRadius * standOff + (radius * (root - 1)) / slope ** 2,
      y / (radius * root),
    ];
  };
}

/** Where a normal meets the shock, but no lower than `least`, since the hyperbola may cut a wide body. */
function heightAt(
  foot: WallPoint,
  shock: (y: number) => readonly [number, number],
  least: number,
): number {
  const gap = (height: number): number =>
    foot.x + height * foot.normalX - shock(foot.y + height * foot.normalY)[0];
  if (gap(least) <= 0) return least;
  let high = 2 * least;
  while (gap(high) > 0 && high < 1e6 * least) high *= 2;
  return gap(high) > 0 ? high : findBracketedRoot(gap, [high / 2, high]);
}

/** Newtonian pressure, reached from the stagnation point with no change of entropy. */
function wallState(
  { normalX, normalY }: WallPoint,
  behind: FlowState,
  mach: number,
  gamma: number,
): FlowState {
  const ambient = 1 / (gamma * mach * mach);
  const pitot = ambient * pitotPressure(mach, gamma);
  const newtonian = ambient + (pitot - ambient) * Math.max(0, -normalX) ** 2;
  const pressure = Math.min(
    pitot,
    Math.max(newtonian, Math.min(0.5 * behind.pressure, 0.1 * pitot)),
  );
  const stagnation = 1 + ((gamma - 1) * mach * mach) / 2;
  const temperature = stagnation * (pressure / pitot) ** ((gamma - 1) / gamma);
  const speed = Math.sqrt((2 * (stagnation - temperature)) / (gamma - 1)) / mach;
  return {
    density: pressure / (ambient * temperature),
    u: speed * normalY,
    v: -speed * normalX,
    pressure,
  };
}

/** ∫ dn/r³, with r = 1 + K·n. The flow changes fastest at a convex wall, where it must be turned. */
function relief({ curvature }: WallPoint, distance: number): number {
  const radius = 1 + Math.max(0, curvature) * distance;
  return (distance * (1 + radius)) / (2 * radius * radius);
}

/** A blend of the wall's state and the shock's, with a boundary layer of about the right thickness. */
export function bluntStart(layer: ShockLayer): Float64Array {
  const { system, feet, shares, distances, flow } = layer;
  const { mach, gamma, gasConstant, transport } = system.gas;
  const { noseRadius = 1 } = flow.body;
  const state = new Float64Array(system.size);
  const heights = shockHeights(system.mesh, state);
  const shock = billigShock(layer);
  const ahead = freestream({ mach, gamma }).at(0, 0, 0);
  const stagnation = 1 + ((gamma - 1) * mach * mach) / 2;
  const wallTemperature =
    typeof flow.wallTemperature === 'number' ? flow.wallTemperature : 0.9 * stagnation;
  const standOff = feet[0].x - shock(0)[0];
  for (const [station, foot] of feet.entries()) {
    const height = (heights[station] = heightAt(
      foot,
      shock,
      Math.max(standOff, 0.02 * distances[station]),
    ));
    const lean = shock(foot.y + height * foot.normalY)[1];
    const behind = stateBehind(ahead, { x: -1, y: lean, time: 0 }, gamma);
    const wall = wallState(foot, behind, mach, gamma);
    const edgeTemperature = wall.pressure / (gasConstant * wall.density);
    const diffusivity = transport
      ? transport.viscosity(edgeTemperature)[0] / (wall.density * transport.reynolds)
      : 0;
    const thickness = Math.max(
      1.5 * Math.sqrt(diffusivity * (noseRadius + distances[station])),
      2 * shares[1] * height,
    );
    for (const [node, share] of shares.entries()) {
      const progress = relief(foot, share * height) / relief(foot, height);
      const mix = (key: keyof FlowState): number =>
        wall[key] + progress * (behind[key] - wall[key]);
      const outer = transport
        ? Math.tanh((share * height) / thickness) / Math.tanh(height / thickness)
        : 1;
      const blend = (key: keyof FlowState): number =>
        wall[key] * (behind[key] / wall[key]) ** progress;
      const pressure = blend('pressure');
      const temperature =
        (1 - outer) * wallTemperature + (outer * pressure) / (gasConstant * blend('density'));
      const density = pressure / (gasConstant * temperature);
      system.setNode(state, station, node, {
        density,
        u: outer * mix('u'),
        v: outer * mix('v'),
        pressure,
      });
    }
  }
  return state;
}
