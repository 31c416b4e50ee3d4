// Where the nodes of a mesh are, and how they move.
import { NumerovError } from '@numerov/core';
import type { KernelArray } from '@numerov/wasm';
import type { GasModel } from './gas.js';
import { METRIC, type FlowMesh } from './mesh.js';

export type Position = readonly [x: number, y: number];

/** The arrays of a flow in kernel memory. */
export interface FlowArrays {
  readonly state: KernelArray;
  readonly rate: KernelArray;
  readonly metrics: KernelArray;
}

export interface FlowGrid {
  /** Writes the metrics, and the values on any `coupled` side, at least for these stations. */
  place(time: number, stations: Int32Array): void;
  /** Writes the rates of its unknowns, given those of the field. */
  completeRate?(time: number, stations: Int32Array): void;
  /** As of the last `place`. */
  position(station: number, node: number): Position;
  dispose?(): void;
  /**
   * For each station, how many times narrower a cell along ξ its unknowns step for. A shock's height and
   * speed form a double root, which steps that change quickly along it split into a growing pair.
   */
  readonly narrowing?: ArrayLike<number>;
}

export interface GridDefinition {
  /**
   * How many unknowns of its own each station has, such as a shock's height and speed. They follow
   * the field in a state, each for all stations in turn, and step with their station's top node.
   */
  readonly unknowns: number;
  create(mesh: FlowMesh, arrays: FlowArrays, gas: GasModel): FlowGrid;
}

/** (ξ, η) in the unit square to (x, y), keeping their handedness. It must be smooth a little beyond the square. */
export type GridMap = (xi: number, eta: number, time: number) => Position;

/** With this step, a difference of order 4 has about twelve digits. */
const STEP = 2 ** -11;

/** The derivative of a place with a `shift` of its argument. */
export function slope(at: (shift: number) => Position): Position {
  const [farBehind, behind, ahead, farAhead] = [at(-2 * STEP), at(-STEP), at(STEP), at(2 * STEP)];
  const part = (k: number): number =>
    (8 * (ahead[k] - behind[k]) - (farAhead[k] - farBehind[k])) / (12 * STEP);
  return [part(0), part(1)];
}

function cross(a: Position, b: Position): number {
  return a[0] * b[1] - a[1] * b[0];
}

/** The metrics of a node, but for its radius, in the order of `METRIC`. */
function metricsAt(map: GridMap, xi: number, eta: number, time: number, moves: boolean): number[] {
  const tangentAlong = (t: number): Position => slope((shift) => map(xi + shift, eta, t));
  const tangentAcross = (t: number): Position => slope((shift) => map(xi, eta + shift, t));
  const rateOf = (at: (t: number) => Position): Position =>
    moves ? slope((shift) => at(time + shift)) : [0, 0];
  const [along, across] = [tangentAlong(time), tangentAcross(time)];
  const velocity = rateOf((t) => map(xi, eta, t));
  const area = cross(along, across);
  const areaRate = cross(rateOf(tangentAlong), across) + cross(along, rateOf(tangentAcross));
  return [
    ...[across[1], -across[0], cross(across, velocity), Math.hypot(...across)],
    ...[-along[1], along[0], cross(velocity, along), Math.hypot(...along)],
    1 / area,
    areaRate / area,
  ];
}

/** A grid from a function, whose metrics are its differences. One that `moves` takes them at every stage. */
export function mappedGrid(
  map: GridMap,
  { moves = false }: { moves?: boolean } = {},
): GridDefinition {
  function create(mesh: FlowMesh, arrays: FlowArrays): FlowGrid {
    let placedAt = NaN;
    const times = new Float64Array(mesh.stations).fill(NaN);
    const position = (station: number, node: number): Position =>
      map(mesh.along.nodes[station], mesh.across.nodes[node], placedAt);

    function placeNode(station: number, slot: number): void {
      const node = Math.min(slot, mesh.nodes - 1);
      const [xi, eta] = [mesh.along.nodes[station], mesh.across.nodes[node]];
      const values = metricsAt(map, xi, eta, placedAt, moves);
      const hasRadius = mesh.axisymmetric && !(station === 0 && mesh.sides.left?.type === 'axis');
      const radius = hasRadius ? position(station, node)[1] : Infinity;
      const jacobian = values[METRIC.jacobian];
      if (!(jacobian > 0 && jacobian < Infinity && radius > 0)) {
        const problem = radius > 0 ? 'is folded or left-handed' : 'has no positive radius';
        throw new NumerovError('invalid-input', `${problem} at ξ = ${xi}, η = ${eta}`, {
          place: 'grid',
          cure: 'Let η run to the left of ξ, and keep y above 0 if it is a radius.',
        });
      }
      const metrics = arrays.metrics.view();
      for (const [plane, value] of [...values, 1 / radius].entries()) {
        metrics[mesh.metricIndex(station, slot) + plane * mesh.stride] = value;
      }
    }

    return {
      position,
      place(time, stations) {
        if (moves || Number.isNaN(placedAt)) placedAt = time;
        for (const station of stations) {
          if (times[station] === placedAt) continue;
          times[station] = placedAt;
          for (let slot = 0; slot < mesh.stride; slot++) placeNode(station, slot);
        }
      },
    };
  }
  return { unknowns: 0, create };
}

/** The grid of a 1D flow, from η in [0, 1] to x. */
export function lineGrid(
  map: (eta: number, time: number) => number,
  options: { moves?: boolean } = {},
): GridDefinition {
  return mappedGrid((xi, eta, time) => [map(eta, time), 0 - xi], options);
}
