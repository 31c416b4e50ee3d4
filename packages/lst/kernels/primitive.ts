// The stability equations in primitive form: A q″ + B q′ + C q = 0 for q = (u, v, w, θ, p), with rows
// for momentum in x, y and z, energy and continuity. They are quadratic in α and linear in ω.
// Symbols are those of state.ts.
import {
  add,
  COMPLEX,
  get,
  getInteger,
  getReal,
  mul,
  put,
  real,
  scale,
  sub,
} from '../../wasm/kernels/complex';
import { convection, convectionY, Station, stationAt, Wave } from './state';

export const FIELDS = 5;
/** Entries of C, B and A together. */
export const PRIMITIVE_ENTRIES = 3 * FIELDS * FIELDS;

const U = 0;
const V = 1;
const W = 2;
const THETA = 3;
const P = 4;
const ENERGY = 3;
const CONTINUITY = 4;

/** Adds to the coefficient, in equation `row`, of the derivative `order` of `field`. @inline */
function addTerm(target: usize, row: i32, field: i32, order: i32, value: v128): void {
  const index = (order * FIELDS + row) * FIELDS + field;
  put(target, index, add(get(target, index), value));
}

/** Momentum along x or z, and that velocity's terms in the other equations. */
function addTangential(target: usize, at: Station, wave: Wave, field: i32): void {
  const iK = field == U ? wave.iAlpha : wave.iBeta;
  const shear = field == U ? at.uY : at.wY;
  const coupling = field == U ? at.shearCouplingU : at.shearCouplingW;
  const nu = at.viscosity / wave.reynolds;
  const nuY = nu * at.viscosityGradient;
  const dilatation = scale(iK, -(wave.secondViscosity + 1) * nu);
  const inertia = add(scale(convection(at, wave), at.density), scale(wave.kSquared, nu));
  addTerm(target, field, field, 2, real(-nu));
  addTerm(target, field, field, 1, real(-nuY));
  addTerm(target, field, field, 0, inertia);
  addTerm(target, field, U, 0, mul(dilatation, wave.iAlpha));
  addTerm(target, field, W, 0, mul(dilatation, wave.iBeta));
  addTerm(target, field, V, 1, dilatation);
  addTerm(target, field, V, 0, sub(real(at.density * shear), scale(iK, nuY)));
  addTerm(target, field, THETA, 1, real(-nu * at.viscositySlope * shear));
  addTerm(target, field, THETA, 0, real(-nu * coupling));
  addTerm(target, field, P, 0, iK);
  addTerm(target, V, field, 1, dilatation);
  addTerm(target, V, field, 0, scale(iK, -wave.secondViscosity * nuY));
  addTerm(target, ENERGY, field, 1, real(-2 * wave.eckert * nu * shear));
  addTerm(target, CONTINUITY, field, 0, iK);
}

function addNormal(target: usize, at: Station, wave: Wave): void {
  const s = convection(at, wave);
  const sY = convectionY(at, wave);
  const r = wave.secondViscosity + 2;
  const nu = at.viscosity / wave.reynolds;
  const nuY = nu * at.viscosityGradient;
  const conduction = nu / wave.prandtl;
  const diffusion = scale(sub(wave.kSquared, real(at.thermalCoupling)), conduction);

  addTerm(target, V, V, 2, real(-r * nu));
  addTerm(target, V, V, 1, real(-r * nuY));
  addTerm(target, V, V, 0, add(scale(s, at.density), scale(wave.kSquared, nu)));
  addTerm(target, V, THETA, 0, scale(sY, -nu * at.viscositySlope));
  addTerm(target, V, P, 1, real(1));

  addTerm(target, ENERGY, THETA, 2, real(-conduction));
  addTerm(target, ENERGY, THETA, 1, real((-2 * nuY) / wave.prandtl));
  addTerm(target, ENERGY, THETA, 0, add(scale(s, at.density), diffusion));
  addTerm(target, ENERGY, V, 0, sub(real(at.entropyGradient), scale(sY, 2 * wave.eckert * nu)));
  addTerm(target, ENERGY, P, 0, scale(s, -wave.eckert));

  addTerm(target, CONTINUITY, V, 1, real(1));
  addTerm(target, CONTINUITY, V, 0, real(-at.expansion));
  addTerm(target, CONTINUITY, THETA, 0, scale(s, -at.inverseT));
  addTerm(target, CONTINUITY, P, 0, scale(s, at.compressibility));
}

/** Writes C, B and A, each 5 × 5 and row-major, for each of `count` stations. */
export function primitiveOperator(
  target: usize,
  stations: usize,
  count: i32,
  address: usize,
): void {
  const wave = changetype<Wave>(address);
  const bytes = <usize>PRIMITIVE_ENTRIES * COMPLEX;
  memory.fill(target, 0, <usize>count * bytes);
  for (let i = 0; i < count; i++) {
    const entries = target + <usize>i * bytes;
    addTangential(entries, stationAt(stations, i), wave, U);
    addTangential(entries, stationAt(stations, i), wave, W);
    addNormal(entries, stationAt(stations, i), wave);
  }
}

/**
 * Turns samples of a quadratic at 0, 1 and −1 into its coefficients of degree 0, 1 and 2, in place.
 * Differences at the level of rounding error become exact zeros, which keeps the pencil sparse.
 */
export function samplesToPowers(atZero: usize, atOne: usize, atMinusOne: usize, count: i32): void {
  for (let i = 0; i < count; i++) {
    const plus = get(atOne, i);
    const minus = get(atMinusOne, i);
    const noise = scale(add(f64x2.abs(plus), f64x2.abs(minus)), 4 * f64.EPSILON);
    const linear = scale(sub(plus, minus), 0.5);
    const quadratic = sub(scale(add(plus, minus), 0.5), get(atZero, i));
    put(atOne, i, v128.and(linear, f64x2.gt(f64x2.abs(linear), noise)));
    put(atMinusOne, i, v128.and(quadratic, f64x2.gt(f64x2.abs(quadratic), noise)));
  }
}

/**
 * Writes the equations of one node into a matrix whose entry (i, j) is number i·rowStep + j after
 * `origin`. `fields` lists the `count` fields in use. `weights` holds the `width` weights of the
 * value, then of each derivative, on the nodes from `start`.
 */
export function collocateNode(
  origin: usize,
  rowStep: i32,
  coefficients: usize,
  fields: usize,
  count: i32,
  node: i32,
  start: i32,
  width: i32,
  weights: usize,
): void {
  const block = FIELDS * FIELDS;
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < count; j++) {
      const term =
        node * PRIMITIVE_ENTRIES + getInteger(fields, i) * FIELDS + getInteger(fields, j);
      const c = get(coefficients, term);
      const b = get(coefficients, term + block);
      const a = get(coefficients, term + 2 * block);
      const first = (node * count + i) * rowStep + start * count + j;
      for (let k = 0; k < width; k++) {
        const value = add(scale(c, getReal(weights, k)), scale(b, getReal(weights, width + k)));
        put(origin, first + k * count, add(value, scale(a, getReal(weights, 2 * width + k))));
      }
    }
  }
}
