// The wall-normal terms of one line in dual numbers: the η derivative of the Euler flux, and of the
// viscous flux without its ξ derivatives. Dual lines are stored node by node.
import {
  constant,
  DUAL_NODE,
  dualFlux,
  dualPrimitives,
  part,
  product,
  productSum,
  project,
  reciprocal,
  root,
  scaled,
  setPart,
  slopeOf,
  subtractDualViscous,
  valueOf,
} from './dual';
import { B_LENGTH, B_TIME, B_X, B_Y, JACOBIAN, minus, plus, SMOOTHING, times } from './lanes';

/** @inline */
function valueAt(line: usize, plane: usize, index: i32, node: i32): f64 {
  return load<f64>(line + plane * <usize>index + 8 * <usize>node);
}

/** Joins a state and a direction, each in planes. */
export function seedLine(
  target: usize,
  state: usize,
  direction: usize,
  plane: usize,
  nodes: i32,
): void {
  for (let node = 0; node < nodes; node++) {
    for (let component = 0; component < 4; component++) {
      const value = valueAt(state, plane, component, node);
      const slope = valueAt(direction, plane, component, node);
      setPart(target + DUAL_NODE * node, component, f64x2(value, slope));
    }
  }
}

export function linePrimitives(target: usize, state: usize, nodes: i32, heating: f64): void {
  for (let at: usize = 0; at < DUAL_NODE * nodes; at += DUAL_NODE) {
    dualPrimitives(target + at, state + at, heating);
  }
}

/**
 * Keeps the velocity of a no-slip wall, unless it `blows`. Its temperature is kept too, or else, if
 * `count` is not 0, is the sum of `weights` times those of the next nodes, which are `step` bytes apart.
 */
export function holdWall(
  state: usize,
  primitive: usize,
  blows: bool,
  step: isize,
  weights: usize,
  count: i32,
  heating: f64,
): void {
  const u = blows ? part(primitive, 1) : constant(valueOf(part(primitive, 1)));
  const v = blows ? part(primitive, 2) : constant(valueOf(part(primitive, 2)));
  let internal = constant(count == 0 ? valueOf(part(primitive, 0)) : 0);
  for (let k = 0; k < count; k++) {
    const neighbour = part(primitive + <usize>(step * (k + 1)), 0);
    internal = plus(internal, scaled(load<f64>(weights + 8 * k), neighbour));
  }
  const density = part(state, 0);
  setPart(state, 1, product(u, density));
  setPart(state, 2, product(v, density));
  setPart(state, 3, product(density, plus(internal, scaled(0.5, productSum(u, u, v, v)))));
  dualPrimitives(primitive, state, heating);
}

/** state += share·(1, u + c·n, H + c·u·n): the acoustic wave that runs along the unit normal n. */
function addWave(
  state: usize,
  primitive: usize,
  share: v128,
  normalX: f64,
  normalY: f64,
  gamma: f64,
): void {
  const u = part(primitive, 1);
  const v = part(primitive, 2);
  const sound = soundOf(primitive, gamma);
  const enthalpy = plus(scaled(gamma, part(primitive, 0)), scaled(0.5, productSum(u, u, v, v)));
  const energy = plus(enthalpy, product(sound, project(u, v, normalX, normalY)));
  setPart(state, 0, plus(part(state, 0), share));
  setPart(state, 1, plus(part(state, 1), product(share, plus(u, scaled(normalX, sound)))));
  setPart(state, 2, plus(part(state, 2), product(share, plus(v, scaled(normalY, sound)))));
  setPart(state, 3, plus(part(state, 3), product(share, energy)));
}

/** @inline */
function soundOf(primitive: usize, gamma: f64): v128 {
  return root(scaled(gamma * (gamma - 1), part(primitive, 0)));
}

/** Adds to a state, or to its rate, the wave that cancels its mass flux through a slip wall. */
export function cancelNormalFlux(
  target: usize,
  primitive: usize,
  normalX: f64,
  normalY: f64,
  wallSpeed: f64,
  gamma: f64,
): void {
  const carried = scaled(wallSpeed, part(target, 0));
  const excess = minus(carried, project(part(target, 1), part(target, 2), normalX, normalY));
  const share = product(excess, reciprocal(soundOf(primitive, gamma)));
  addWave(target, primitive, share, normalX, normalY, gamma);
}

/** target = Σ weights·source over a window of nodes. A row is its first node and its length. */
export function applyDualRows(
  target: usize,
  source: usize,
  rows: usize,
  weights: usize,
  nodes: i32,
  accumulates: bool,
): void {
  let weight = weights;
  for (let node = 0; node < nodes; node++) {
    const result = target + DUAL_NODE * node;
    let a = accumulates ? part(result, 0) : constant(0);
    let b = accumulates ? part(result, 1) : constant(0);
    let c = accumulates ? part(result, 2) : constant(0);
    let d = accumulates ? part(result, 3) : constant(0);
    let at = source + DUAL_NODE * load<usize>(rows + 8 * node);
    const end = at + DUAL_NODE * load<usize>(rows + 8 * node, 4);
    do {
      const factor = v128.load64_splat(weight);
      a = plus(a, times(factor, v128.load(at)));
      b = plus(b, times(factor, v128.load(at, 16)));
      c = plus(c, times(factor, v128.load(at, 32)));
      d = plus(d, times(factor, v128.load(at, 48)));
      weight += 8;
      at += DUAL_NODE;
    } while (at < end);
    setPart(result, 0, a);
    setPart(result, 1, b);
    setPart(result, 2, c);
    setPart(result, 3, d);
  }
}

/** The flux along η into `flux`, without the grid's motion. */
export function normalFlux(
  flux: usize,
  state: usize,
  primitive: usize,
  metrics: usize,
  plane: usize,
  nodes: i32,
  gamma: f64,
): void {
  for (let node = 0; node < nodes; node++) {
    const at = DUAL_NODE * node;
    const normalX = valueAt(metrics, plane, B_X, node);
    const normalY = valueAt(metrics, plane, B_Y, node);
    dualFlux(flux + at, state + at, primitive + at, normalX, normalY, gamma);
  }
}

/** `slopes` has the η derivatives of `primitive`, `law` the planes of μ and dμ/dT, and `work` two nodes. */
export function subtractNormalViscous(
  flux: usize,
  primitive: usize,
  slopes: usize,
  law: usize,
  metrics: usize,
  work: usize,
  plane: usize,
  nodes: i32,
  dilatation: f64,
  conduction: f64,
): void {
  for (let node = 0; node < nodes; node++) {
    const at = DUAL_NODE * node;
    const normalX = valueAt(metrics, plane, B_X, node);
    const normalY = valueAt(metrics, plane, B_Y, node);
    const jacobian = valueAt(metrics, plane, JACOBIAN, node);
    for (let component = 1; component < 4; component++) {
      const slope = part(slopes + at, component);
      setPart(work, component, scaled(jacobian * normalX, slope));
      setPart(work + DUAL_NODE, component, scaled(jacobian * normalY, slope));
    }
    const warming = slopeOf(part(primitive + at, 3));
    const viscosity = f64x2(valueAt(law, plane, 0, node), valueAt(law, plane, 1, node) * warming);
    subtractDualViscous(
      flux + at,
      primitive + at,
      work,
      work + DUAL_NODE,
      viscosity,
      normalX,
      normalY,
      dilatation,
      conduction,
    );
  }
}

/** Turns the flux in `forward` into −F₊ there and −F₋ in `backward`, with the grid's motion. */
export function splitNormalFlux(
  forward: usize,
  backward: usize,
  state: usize,
  primitive: usize,
  metrics: usize,
  plane: usize,
  nodes: i32,
  gamma: f64,
): void {
  for (let node = 0; node < nodes; node++) {
    const at = DUAL_NODE * node;
    const normalX = valueAt(metrics, plane, B_X, node);
    const normalY = valueAt(metrics, plane, B_Y, node);
    const motion = valueAt(metrics, plane, B_TIME, node);
    const flow = project(part(primitive + at, 1), part(primitive + at, 2), normalX, normalY);
    const relative = plus(flow, constant(motion));
    const acoustic = scaled(
      valueAt(metrics, plane, B_LENGTH, node),
      soundOf(primitive + at, gamma),
    );
    const smoothed = productSum(relative, relative, scaled(SMOOTHING, acoustic), acoustic);
    const speed = plus(root(smoothed), acoustic);
    for (let component = 0; component < 4; component++) {
      const value = part(state + at, component);
      const flux = plus(part(forward + at, component), scaled(motion, value));
      const spread = product(speed, value);
      setPart(forward + at, component, scaled(-0.5, plus(flux, spread)));
      setPart(backward + at, component, scaled(-0.5, minus(flux, spread)));
    }
  }
}

/** Writes J times the derivatives of a dual line, in planes. */
export function collectSlopes(
  target: usize,
  source: usize,
  metrics: usize,
  plane: usize,
  nodes: i32,
): void {
  for (let node = 0; node < nodes; node++) {
    const jacobian = valueAt(metrics, plane, JACOBIAN, node);
    for (let component = 0; component < 4; component++) {
      const slope = slopeOf(part(source + DUAL_NODE * node, component));
      store<f64>(target + plane * component + 8 * node, jacobian * slope);
    }
  }
}
