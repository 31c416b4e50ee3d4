// Simulation against stability theory: a wave in a parallel boundary layer that is periodic in x.
import { flatPlate } from '@numerov/base-flow';
import { FlowSystem, mappedGrid, stableStep } from '@numerov/compressible';
import { Complex, complex } from '@numerov/core';
import { findModes } from '@numerov/lst';
import { interpolationStencil } from '@numerov/mesh';
import { sspRk3 } from '@numerov/time';
import { expect, test } from 'vitest';

const [mach, reynolds, alpha, amplitude] = [4.5, 2000, 0.22, 1e-7];
const [stations, cellsAcross, height] = [20, 120, 80];
const flow = flatPlate({ mach, stagnationTemperature: 311 });
const gasConstant = 1 / (1.4 * mach ** 2);

function baseAt(y) {
  const { u, temperature } = flow.at(Math.min(y, flow.domain[1]));
  return { u: u[0], v: 0, temperature: temperature[0], pressure: gasConstant };
}

/** Above the edge, a mode is an evanescent sound wave. */
function waveAt({ omega, eigenfunction: shape }, name, x, y) {
  const inside = Math.min(y, shape.y.at(-1));
  const { start, weights } = interpolationStencil(shape.y, inside, 6);
  const value = weights[0].reduce(
    (sum, weight, k) => Complex.add(sum, Complex.scale(Complex.at(shape[name], start + k), weight)),
    complex(0),
  );
  const relative = Complex.scale(Complex.sub(complex(alpha), omega), mach);
  const decay = Complex.sqrt(Complex.sub(complex(alpha ** 2), Complex.mul(relative, relative)));
  const exponent = Complex.add(complex(0, alpha * x), Complex.scale(decay, inside - y));
  return Complex.mul(value, Complex.exp(exponent)).re;
}

function stateOf(system, departure) {
  return system.stateFrom((x, y) => {
    const [u, v, temperature, pressure] = Object.entries(baseAt(y)).map(
      ([name, value]) => value + departure(name, x, y),
    );
    return { u, v, pressure, density: pressure / (gasConstant * temperature) };
  });
}

/**
 * A parallel layer is no solution: a body force and a heat source must hold it. The force does work
 * on the wave too. Without that term, the equations differ from the theory's at order 1/R.
 */
function heldRate(system, base) {
  const { mesh } = system;
  const residual = new Float64Array(system.size);
  system.rate(0, base, residual);
  system.holdSteady(base);
  return (time, state, rate) => {
    system.rate(time, state, rate);
    for (let station = 0; station < mesh.stations; station++) {
      for (let node = 1; node < mesh.nodes; node++) {
        const mass = mesh.index(station, node);
        const momentum = mass + mesh.stride;
        const change = state[momentum] / state[mass] - base[momentum] / base[mass];
        rate[mass + 3 * mesh.stride] -= residual[momentum] * change;
      }
    }
  };
}

/** The wall pressure's coefficient of exp(iαx). */
function wallWave(system, state) {
  let sum = complex(0);
  for (let station = 0; station < stations; station++) {
    const turn = Complex.exp(complex(0, (-2 * Math.PI * station) / stations));
    sum = Complex.add(sum, Complex.scale(turn, system.nodeOf(state, station, 0).pressure));
  }
  return sum;
}

test('a seeded eigenmode of the Mach 4.5 layer grows at the predicted rate', () => {
  const [mode] = findModes({ flow, reynolds, alpha }).modes;
  const system = new FlowSystem({
    gas: { mach, transport: { reynolds, viscosity: flow.gas.viscosity } },
    cells: [stations, cellsAcross],
    grid: mappedGrid((xi, eta) => [
      (2 * Math.PI * xi) / alpha,
      height * (eta + 4 * eta ** 5) * 0.2,
    ]),
    sides: {
      left: { type: 'periodic' },
      right: { type: 'periodic' },
      bottom: { type: 'no-slip', temperature: baseAt(0).temperature },
      top: { type: 'non-reflecting' },
    },
  });
  const base = stateOf(system, () => 0);
  const stepper = sspRk3.stepper({ size: system.size, rate: heldRate(system, base) }, {});
  let state = stateOf(system, (name, x, y) => amplitude * waveAt(mode, name, x, y));
  let next = state.slice();
  const duration = (3 * 2 * Math.PI) / mode.omega.re;
  const steps = Math.ceil(duration / stableStep(system, base));

  // The second stretch shows that the rate lasts, once the seed has adjusted to the mesh.
  for (const stretch of [1, 2]) {
    const before = wallWave(system, state);
    for (let step = 0; step < steps; step++) {
      stepper.step(0, duration / steps, state, next);
      system.constrain(0, next);
      [state, next] = [next, state];
    }
    const ratio = Complex.div(wallWave(system, state), before);
    const growthRate = Math.log(Complex.abs(ratio)) / duration;
    const frequencyShift = Math.atan2(ratio.im, ratio.re) / duration;
    expect(Math.abs(growthRate / mode.growthRate - 1), `stretch ${stretch}`).toBeLessThan(0.01);
    expect(Math.abs(frequencyShift / mode.omega.re)).toBeLessThan(1e-3);
  }
  expect(mode.growthRate * duration).toBeGreaterThan(0.3);
  stepper.dispose?.();
  system.dispose();
});
