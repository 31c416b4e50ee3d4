// Changes of variables at one node of a multi-layer state.
import { writeState, type FlowState } from './gas.js';

/** U and its gradients, each with four values for a node. */
export type LayerValues = readonly Float64Array[];

/** u, v and the internal energy per mass. */
export function specificAt([state]: LayerValues, node: number): number[] {
  const [density, first, second, energy] = state.subarray(4 * node, 4 * node + 4);
  const [u, v] = [first / density, second / density];
  return [u, v, energy / density - (u * u + v * v) / 2];
}

/** The gradient of `specificAt` along an axis. */
export function specificSlopesAt(layers: LayerValues, node: number, axis: number): number[] {
  const [values, slopes, at] = [layers[0], layers[axis + 1], 4 * node];
  const density = values[at];
  const perMass = (k: number): number =>
    (slopes[at + k] - (values[at + k] / density) * slopes[at]) / density;
  const [du, dv] = [perMass(1), perMass(2)];
  return [du, dv, perMass(3) - (values[at + 1] * du + values[at + 2] * dv) / density];
}

/** The gradients of momentum and energy, from that of density and those of `specificAt`. */
export function writeSlopes(
  layers: LayerValues,
  node: number,
  axis: number,
  specific: number[],
): void {
  const [values, slopes, at] = [layers[0], layers[axis + 1], 4 * node];
  const [du, dv, heat] = specific;
  const density = values[at];
  const growth = slopes[at] / density;
  slopes[at + 1] = growth * values[at + 1] + density * du;
  slopes[at + 2] = growth * values[at + 2] + density * dv;
  slopes[at + 3] =
    growth * values[at + 3] + density * heat + values[at + 1] * du + values[at + 2] * dv;
}

/** Solves (∂F/∂U)·x = right for the Euler flux along an axis, by way of the primitive variables. */
export function solveFluxJacobian(
  state: FlowState,
  axis: number,
  gamma: number,
  right: Float64Array,
): number[] {
  const { density, u, v, pressure } = state;
  const kinetic = (u * u + v * v) / 2;
  const speed = axis === 0 ? u : v;
  const velocityRight = [u, v].map((part, k) => (right[k + 1] - part * right[0]) / density);
  const pressureRight = (gamma - 1) * (right[3] - u * right[1] - v * right[2] + kinetic * right[0]);

  const determinant = speed * speed - (gamma * pressure) / density;
  const dNormal = (speed * velocityRight[axis] - pressureRight / density) / determinant;
  const dPressure = (pressureRight - gamma * pressure * dNormal) / speed;
  const dDensity = (right[0] - density * dNormal) / speed;
  const [du, dv] = velocityRight.map((part, k) => (k === axis ? dNormal : part / speed));
  return [
    dDensity,
    u * dDensity + density * du,
    v * dDensity + density * dv,
    dPressure / (gamma - 1) + kinetic * dDensity + density * (u * du + v * dv),
  ];
}

/** A difference of order 6, as shifts and weights. Over 1/64 of a cell it is exact to rounding error. */
const DIFFERENCE = [45, -9, 1].flatMap((weight, k) => [
  [(k + 1) / 64, (64 * weight) / 60],
  [-(k + 1) / 64, (-64 * weight) / 60],
]);

/** The derivatives at no shift of values that vary little over `width`. */
export function slopesOf(at: (shift: number) => ArrayLike<number>, width: number): Float64Array {
  const samples = DIFFERENCE.map(([shift]) => at(shift * width));
  return Float64Array.from(
    samples[0],
    (_, k) => DIFFERENCE.reduce((sum, [, weight], l) => sum + weight * samples[l][k], 0) / width,
  );
}

/** `slopesOf` for U. */
export function slopeOf(
  at: (shift: number) => FlowState,
  width: number,
  gamma: number,
): Float64Array {
  return slopesOf((shift) => {
    const values = new Float64Array(4);
    writeState(values, 0, 1, gamma, at(shift));
    return values;
  }, width);
}
