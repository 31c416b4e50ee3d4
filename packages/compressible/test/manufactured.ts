// A smooth flow, a curved moving grid, and the flow's exact rate from the equations in three Cartesian dimensions.
import { sutherlandViscosity } from '@numerov/gas';
import type { FlowGas, FlowState, GridMap } from '../src/index.js';

const [GAMMA, MACH, REYNOLDS, PRANDTL, BULK] = [1.3, 1.1, 40, 0.8, 0.5];
const viscosity = sutherlandViscosity(0.4);
export const gas: FlowGas = {
  mach: MACH,
  gamma: GAMMA,
  transport: { reynolds: REYNOLDS, prandtl: PRANDTL, bulkViscosity: BULK, viscosity },
};

/** ξ runs along y from the mirror y = 0, and η against x. */
export const movingMap: GridMap = (xi, eta, t) => [
  -eta * (1 + 0.1 * Math.sin(2 * t + 1)) + 0.1 * Math.cos(2 * xi) * Math.cos(eta + t),
  xi * (1 + 0.15 * Math.sin(2 * eta - t)) + 0.05 * xi ** 3,
];

type Vector = number[];
/** From (x, y, z, t) to ρ, u, v, w and T. */
export type Flow = (point: Vector, isRound: boolean) => Vector;

/** Planar flow ignores z. */
function smoothFlow([x, y, givenZ, t]: Vector, isRound: boolean): Vector {
  const z = isRound ? givenZ : 0;
  const squared = y * y + z * z;
  const spread = 0.3 * Math.cos(2 * x - squared + t);
  return [
    1 + 0.2 * Math.sin(2 * x + squared - t),
    0.5 + 0.3 * Math.cos(x - squared + 2 * t),
    y * spread,
    z * spread,
    1 + 0.2 * Math.cos(2 * x + t) * Math.cos(squared),
  ];
}

function conserved([density, u, v, w, temperature]: Vector): Vector {
  const energy = temperature / (GAMMA * (GAMMA - 1) * MACH ** 2) + (u * u + v * v + w * w) / 2;
  return [1, u, v, w, energy].map((value) => density * value);
}

function derivative(of: (point: Vector) => Vector, point: Vector, axis: number): Vector {
  const step = 2e-3;
  const [a, b, c, d] = [-2, -1, 1, 2].map((k) => of(point.with(axis, point[axis] + k * step)));
  return a.map((_, k) => (a[k] - 8 * b[k] + 8 * c[k] - d[k]) / (12 * step));
}

function flux(primitives: Flow, point: Vector, axis: number, isRound: boolean): Vector {
  const q = primitives(point, isRound);
  const slopes = [0, 1, 2].map((k) => derivative((at) => primitives(at, isRound), point, k));
  const mu = viscosity(q[4])[0] / REYNOLDS;
  const divergence = slopes[0][1] + slopes[1][2] + slopes[2][3];
  const normal = (BULK - 2 / 3) * mu * divergence - (q[0] * q[4]) / (GAMMA * MACH ** 2);
  const stress = [0, 1, 2].map(
    (k) => mu * (slopes[axis][k + 1] + slopes[k][axis + 1]) + (k === axis ? normal : 0),
  );
  const heat = (mu * slopes[axis][4]) / (PRANDTL * (GAMMA - 1) * MACH ** 2);
  const work = stress.reduce((sum, value, k) => sum + value * q[k + 1], heat);
  return conserved(q).map((value, k) => value * q[axis + 1] - [0, ...stress, work][k]);
}

export function exactState(
  x: number,
  y: number,
  t: number,
  primitives: Flow = smoothFlow,
): FlowState {
  const [density, u, v, , temperature] = primitives([x, y, 0, t], false);
  return { density, u, v, pressure: (density * temperature) / (GAMMA * MACH ** 2) };
}

/** What must be added to the rates of ρ, ρu, ρv and e to make the flow a solution. */
export function sourceAt(
  x: number,
  y: number,
  t: number,
  isRound: boolean,
  primitives: Flow = smoothFlow,
): Vector {
  const point = [x, y, 0, t];
  const terms = [
    derivative((at) => conserved(primitives(at, isRound)), point, 3),
    ...(isRound ? [0, 1, 2] : [0, 1]).map((axis) =>
      derivative((at) => flux(primitives, at, axis, isRound), point, axis),
    ),
  ];
  return [0, 1, 2, 4].map((k) => terms.reduce((sum, term) => sum + term[k], 0));
}

export function largestGap(a: ArrayLike<number>, b: ArrayLike<number>): number {
  return Array.from(a).reduce((most, value, k) => Math.max(most, Math.abs(value - b[k])), 0);
}
