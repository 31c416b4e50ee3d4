// The flow over a plate far from its tip: the similarity layer, the simple wave that its displacement
// sends out, and the shock that the area rule of Whitham 1974 puts into that wave. It is both the first
// guess and the inflow.
import { flatPlate } from '@numerov/base-flow';
import type { FlowState } from '@numerov/compressible';
import { NumerovError } from '@numerov/core';
import { findBracketedRoot } from '@numerov/linalg';
import { shockHeights } from './fitted-shock.js';
import type { ShockLayer } from './shock-layer.js';

const TABLE_CELLS = 2000;

interface Similarity {
  readonly displacement: number;
  /** U, T and the stream function f = ∫ U/T, at a height in √(x/Re). */
  at(height: number): { velocity: number; temperature: number; stream: number };
}

function similarityOf({ flow, system }: ShockLayer): Similarity {
  const { wallTemperature = 'adiabatic', gas } = flow;
  const profile = flatPlate({
    mach: gas.mach,
    gamma: gas.gamma,
    prandtl: gas.transport?.prandtl,
    viscosity: system.gas.transport?.viscosity,
    wall: wallTemperature === 'adiabatic' ? wallTemperature : { overEdge: wallTemperature },
  });
  const width = profile.domain[1] / TABLE_CELLS;
  function massFlux(height: number): number {
    const { u, temperature } = profile.at(height);
    return u[0] / temperature[0];
  }
  const simpson = (from: number, to: number): number =>
    ((to - from) * (massFlux(from) + 4 * massFlux((from + to) / 2) + massFlux(to))) / 6;
  const table = [0];
  for (let k = 0; k < TABLE_CELLS; k++) table.push(table[k] + simpson(k * width, (k + 1) * width));
  return {
    displacement: profile.displacementThickness,
    at(height) {
      const cell = Math.min(TABLE_CELLS, Math.floor(height / width));
      const { u, temperature } = profile.at(height);
      return {
        velocity: u[0],
        temperature: temperature[0],
        stream: table[cell] + simpson(cell * width, height),
      };
    },
  };
}

export function plateStart(layer: ShockLayer): Float64Array {
  const { system, distances, shares } = layer;
  const { mach, gamma, gasConstant, transport } = system.gas;
  const reynolds = transport?.reynolds ?? Infinity;
  const similarity = similarityOf(layer);
  const { displacement } = similarity;
  // The displacement body is y = thickness·√x. The wave from its point z leans by cotangent − steepening·slope.
  const thickness = displacement / Math.sqrt(reynolds);
  const slopeAt = (z: number): number => thickness / (2 * Math.sqrt(z));
  const cotangent = Math.sqrt(mach * mach - 1);
  const steepening = ((gamma + 1) * mach ** 4) / (2 * cotangent ** 2);
  const firstWave = (height: number): number => ((steepening * thickness * height) / 8) ** (2 / 3);
  const heatingBy = (slope: number): number =>
    (1 + ((gamma - 1) * mach * mach * slope) / (2 * cotangent)) ** 2;
  const compressionBy = (slope: number): number => heatingBy(slope) ** (gamma / (gamma - 1));

  function shockHeight(x: number): number {
    const excess = (height: number): number => cotangent * height - 3 * firstWave(height) - x;
    let high = (2 * x) / cotangent;
    while (excess(high) < 0) high *= 2;
    return findBracketedRoot(excess, [x / cotangent, high]);
  }

  function stateAt(x: number, y: number, height: number): FlowState {
    const scale = Math.sqrt(x / reynolds);
    const outside =
      (height * similarity.at(y / scale).stream) / similarity.at(height / scale).stream;
    const miss = (z: number): number => z + (cotangent - steepening * slopeAt(z)) * outside - x;
    const slope = slopeAt(findBracketedRoot(miss, [firstWave(height) / 2, 1.01 * x]));
    const edgeTemperature = heatingBy(slope);
    const speed = Math.sqrt(1 - (2 * (edgeTemperature - 1)) / ((gamma - 1) * mach * mach));
    const scaled = (y / scale) * Math.sqrt(compressionBy(slopeAt(x)));
    const { velocity, temperature, stream } = similarity.at(scaled);
    return {
      density: compressionBy(slope) / (temperature + (edgeTemperature - 1) * velocity),
      u: speed * velocity * Math.cos(slope),
      v: (speed * slope * (scaled * velocity - stream * temperature)) / displacement,
      pressure: gasConstant * compressionBy(slope),
    };
  }

  // The wave is weak while this is small. It falls as 1/√x.
  const interaction = (steepening * slopeAt(distances[0])) / cotangent;
  if (interaction > 0.5) {
    throw new NumerovError('invalid-input', 'is so near the tip that the inflow is not known', {
      place: 'body.from',
      cure: `Give at least ${(1.01 * distances[0] * (interaction / 0.5) ** 2).toPrecision(3)}.`,
    });
  }
  const state = new Float64Array(system.size);
  const heights = shockHeights(system.mesh, state);
  for (const [station, x] of distances.entries()) {
    const height = (heights[station] = shockHeight(x));
    for (const [node, share] of shares.entries()) {
      system.setNode(state, station, node, stateAt(x, share * height, height));
    }
  }
  return state;
}
