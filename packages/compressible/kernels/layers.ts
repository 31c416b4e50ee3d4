// The pointwise work of the multi-layer schemes. Arrays hold the four components node by node, and a
// layer with its gradient is a dual array, so the chain rule needs no formulas.
import { DUAL_NODE, dualFlux, part, subtractDualViscous, valueOf } from './dual';
import { both, minus, PAIR, times } from './lanes';

const NODE: usize = 32;

export function joinLayers(dual: usize, values: usize, slopes: usize, nodes: i32): void {
  for (let at: usize = 0; at < NODE * nodes; at += PAIR) {
    const value = v128.load(values + at);
    const slope = v128.load(slopes + at);
    v128.store(dual + 2 * at, v128.shuffle<f64>(value, slope, 0, 2));
    v128.store(dual + 2 * at, v128.shuffle<f64>(value, slope, 1, 3), 16);
  }
}

export function partLayers(values: usize, slopes: usize, dual: usize, nodes: i32): void {
  for (let at: usize = 0; at < NODE * nodes; at += PAIR) {
    const first = v128.load(dual + 2 * at);
    const second = v128.load(dual + 2 * at, 16);
    v128.store(values + at, v128.shuffle<f64>(first, second, 0, 2));
    v128.store(slopes + at, v128.shuffle<f64>(first, second, 1, 3));
  }
}

/** The Euler flux along x (axis 0) or y. */
export function axisFlux(
  flux: usize,
  state: usize,
  primitive: usize,
  nodes: i32,
  axis: f64,
  gamma: f64,
): void {
  for (let at: usize = 0; at < DUAL_NODE * nodes; at += DUAL_NODE) {
    dualFlux(flux + at, state + at, primitive + at, 1 - axis, axis, gamma);
  }
}

/** `viscosity` has one dual number for each node. */
export function subtractAxisViscous(
  flux: usize,
  primitive: usize,
  slopesX: usize,
  slopesY: usize,
  viscosity: usize,
  nodes: i32,
  axis: f64,
  dilatation: f64,
  conduction: f64,
): void {
  for (let node: usize = 0; node < <usize>nodes; node++) {
    const at = DUAL_NODE * node;
    const local = v128.load(viscosity + PAIR * node);
    subtractDualViscous(
      flux + at,
      primitive + at,
      slopesX + at,
      slopesY + at,
      local,
      1 - axis,
      axis,
      dilatation,
      conduction,
    );
  }
}

/** Writes |u| + c, |v| + c and the larger of them, in planes. Returns the first node that is no gas, or −1. */
export function waveSpeeds(
  speeds: usize,
  state: usize,
  primitive: usize,
  nodes: i32,
  gamma: f64,
): i32 {
  for (let node = 0; node < nodes; node++) {
    const at = DUAL_NODE * node;
    const internal = valueOf(part(primitive + at, 0));
    if (!(internal > 0 && valueOf(part(state + at, 0)) > 0)) return node;
    const sound = sqrt(gamma * (gamma - 1) * internal);
    const alongX = abs(valueOf(part(primitive + at, 1))) + sound;
    const alongY = abs(valueOf(part(primitive + at, 2))) + sound;
    store<f64>(speeds + 8 * node, alongX);
    store<f64>(speeds + 8 * (nodes + node), alongY);
    store<f64>(speeds + 8 * (2 * nodes + node), max(alongX, alongY));
  }
  return -1;
}

/** target −= scale·source, times each node's factor unless `factors` is 0. */
export function subtractScaled(
  target: usize,
  source: usize,
  factors: usize,
  nodes: i32,
  scale: f64,
): void {
  for (let node: usize = 0; node < <usize>nodes; node++) {
    const factor = both(factors == 0 ? scale : scale * load<f64>(factors + 8 * node));
    for (let at = NODE * node; at < NODE * (node + 1); at += PAIR) {
      v128.store(target + at, minus(v128.load(target + at), times(factor, v128.load(source + at))));
    }
  }
}
