// The asymptotic condition above a boundary layer.
//
// In a uniform stream each solution is exp(λy) with λ² = k² + s·x, for a vortical, an acoustic and an
// entropy value of x. If a combination q of z belongs to one family alone, then q″ = λ²q, and
// q′ = λq with the decaying λ says that the growing solution is absent. Such combinations are the
// two vorticities, and a mix of p and θ that cancels the other of acoustic and entropy.
import {
  add,
  COMPLEX,
  div,
  get,
  mul,
  neg,
  put,
  real,
  reciprocal,
  scale,
  squareRoot,
  sub,
} from '../../wasm/kernels/complex';
import { convection, Station, stationAt, Wave } from './state';

const VORTICAL = 0;
const ACOUSTIC = 1;
const ENTROPY = 2;

/**
 * Writes x for the three families. With Q = ρR/μ, the vortical x is Q, and the others are the roots
 * of ax² − bx + c, taken so that neither cancels nor swaps with the other as α varies.
 */
function familyRoots(roots: usize, stations: usize, index: i32, address: usize): void {
  const at = stationAt(stations, index);
  const wave = changetype<Wave>(address);
  const r = wave.secondViscosity + 2;
  const q = wave.reynolds * at.density * at.inverseViscosity;
  const sM = scale(convection(at, wave), wave.machSquared * at.inverseT);
  const a = add(real(1), scale(sM, (r * wave.gamma) / q));
  const b = add(real(q * wave.prandtl), scale(sM, wave.gamma + r * wave.prandtl));
  const c = scale(sM, q * wave.prandtl);
  const discriminant = sub(real(1), scale(div(mul(a, c), mul(b, b)), 4));
  const half = scale(mul(b, add(real(1), squareRoot(discriminant))), 0.5);
  put(roots, VORTICAL, real(q));
  put(roots, ACOUSTIC, div(c, half));
  put(roots, ENTROPY, div(half, a));
}

/** @inline */
function decayRate(x: v128, s: v128, wave: Wave): v128 {
  return neg(squareRoot(add(wave.kSquared, mul(s, x))));
}

/** The pressure of the potential solution u = ∇φ of family x, for unit φ: s(rxμ/R − ρ). @inline */
function potentialPressure(x: v128, s: v128, at: Station, wave: Wave): v128 {
  const viscous = ((wave.secondViscosity + 2) * at.viscosity) / wave.reynolds;
  return mul(s, sub(scale(x, viscous), real(at.density)));
}

/** Sets `row` to (a·p + b·θ)′ − λ(a·p + b·θ), taking p′ from wall-normal momentum. */
function potentialRow(row: usize, a: v128, b: v128, rate: v128, at: Station, wave: Wave): void {
  const s = convection(at, wave);
  const r = wave.secondViscosity + 2;
  const q = wave.reynolds * at.inverseViscosity;
  const aChi = mul(a, reciprocal(add(real(q), scale(s, r * at.compressibility))));
  put(row, 1, neg(mul(aChi, wave.iAlpha)));
  put(row, 2, neg(mul(aChi, add(wave.kSquared, scale(s, q * at.density)))));
  put(row, 3, neg(mul(rate, a)));
  put(row, 4, neg(mul(rate, b)));
  put(row, 5, add(b, scale(mul(aChi, s), r * at.inverseT)));
  put(row, 7, neg(mul(aChi, wave.iBeta)));
}

/** The vorticity along the crests is iαu′ + iβw′ + k²v. Its gradient comes from momentum. */
function crestVorticityRow(row: usize, rate: v128, at: Station, wave: Wave): void {
  const s = convection(at, wave);
  const q = wave.reynolds * at.inverseViscosity;
  const k2 = wave.kSquared;
  const dilatation = mul(k2, scale(s, wave.secondViscosity + 2));
  put(row, 0, mul(wave.iAlpha, scale(s, q * at.density)));
  put(row, 1, neg(mul(rate, wave.iAlpha)));
  put(row, 2, neg(mul(rate, k2)));
  put(row, 3, neg(add(scale(k2, q), scale(dilatation, at.compressibility))));
  put(row, 4, scale(dilatation, at.inverseT));
  put(row, 6, mul(wave.iBeta, scale(s, q * at.density)));
  put(row, 7, neg(mul(rate, wave.iBeta)));
}

/** The wall-normal vorticity is iβu − iαw. */
function normalVorticityRow(row: usize, rate: v128, wave: Wave): void {
  put(row, 0, neg(mul(rate, wave.iBeta)));
  put(row, 1, wave.iBeta);
  put(row, 6, mul(rate, wave.iAlpha));
  put(row, 7, neg(wave.iAlpha));
}

/**
 * Writes four rows of 8 that vanish on every decaying solution. A system of size 6 or 4 takes the
 * leading 3 × 6 or 2 × 4 block. Entries that are always zero are not written. `roots` takes 3 numbers.
 */
export function freeStreamRows(
  rows: usize,
  roots: usize,
  stations: usize,
  index: i32,
  address: usize,
): void {
  const at = stationAt(stations, index);
  const wave = changetype<Wave>(address);
  const s = convection(at, wave);
  familyRoots(roots, stations, index, address);
  const acoustic = get(roots, ACOUSTIC);
  const entropy = get(roots, ENTROPY);

  // Energy gives θ/p of the acoustic family, and continuity gives p/θ of the entropy family.
  const conduction = at.viscosity / (wave.reynolds * wave.prandtl);
  const acousticRatio = div(real(wave.eckert), sub(real(at.density), scale(acoustic, conduction)));
  const pressure = potentialPressure(entropy, s, at, wave);
  const temperature = add(entropy, scale(pressure, at.compressibility));
  const entropyRatio = scale(div(pressure, temperature), at.inverseT);

  const rowBytes = 8 * COMPLEX;
  const vorticalRate = decayRate(get(roots, VORTICAL), s, wave);
  crestVorticityRow(rows, vorticalRate, at, wave);
  potentialRow(rows + rowBytes, real(1), neg(entropyRatio), decayRate(acoustic, s, wave), at, wave);
  potentialRow(
    rows + 2 * rowBytes,
    neg(acousticRatio),
    real(1),
    decayRate(entropy, s, wave),
    at,
    wave,
  );
  normalVorticityRow(rows + 3 * rowBytes, vorticalRate, wave);
}
