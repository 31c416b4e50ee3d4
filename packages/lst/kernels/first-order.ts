// The stability equations as z′ = Hz, z = (u, u′, v, p, θ, θ′, w, w′): Zou & Zhong 2024, with cross
// flow and a wall-normal pressure gradient. Symbols are those of state.ts. Systems of size 6 and 4
// are the leading blocks. Entries are written row by row, in the order of `systemShape`.
import { add, COMPLEX, mul, neg, real, reciprocal, scale, sub } from '../../wasm/kernels/complex';
import { convection, convectionY, Station, stationAt, Wave } from './state';

/** Writes one entry, and returns the address of the next. @inline */
function emit(cursor: usize, value: v128): usize {
  v128.store(cursor, value);
  return cursor + COMPLEX;
}

/**
 * The coefficients of v, p, θ and θ′ in the equation for u″ (with iα and U′) or w″ (with iβ and W′).
 * @inline
 */
function emitMomentumCoupling(
  start: usize,
  at: Station,
  wave: Wave,
  s: v128,
  iK: v128,
  shear: f64,
  coupling: f64,
  size: i32,
): usize {
  const q = wave.reynolds * at.inverseViscosity;
  const dilatation = wave.secondViscosity + 1;
  const iKs = scale(mul(iK, s), dilatation);
  const stretching = dilatation * at.expansion + at.viscosityGradient;
  let cursor = emit(start, sub(real(q * at.density * shear), scale(iK, stretching)));
  cursor = emit(cursor, add(scale(iK, q), scale(iKs, at.compressibility)));
  if (size == 4) return cursor;
  cursor = emit(cursor, sub(real(-coupling), scale(iKs, at.inverseT)));
  return emit(cursor, real(-at.viscositySlope * shear));
}

/** v′, from continuity. @inline */
function emitContinuity(start: usize, at: Station, wave: Wave, s: v128, size: i32): usize {
  let cursor = emit(start, neg(wave.iAlpha));
  cursor = emit(cursor, real(at.expansion));
  cursor = emit(cursor, scale(s, -at.compressibility));
  if (size > 4) cursor = emit(cursor, scale(s, at.inverseT));
  if (size > 6) cursor = emit(cursor, neg(wave.iBeta));
  return cursor;
}

/** p′, from wall-normal momentum. Every entry has the factor χ = 1/(R/μ + rsκ). @inline */
function emitNormalMomentum(
  start: usize,
  at: Station,
  wave: Wave,
  s: v128,
  inertia: v128,
  size: i32,
): usize {
  const r = wave.secondViscosity + 2;
  const g = at.expansion;
  const ell = at.viscosityGradient;
  const sY = convectionY(at, wave);
  const q = wave.reynolds * at.inverseViscosity;
  const chi = reciprocal(add(real(q), scale(s, r * at.compressibility)));
  const chiS = mul(s, chi);
  const chiSY = mul(sY, chi);
  const chiAlpha = neg(mul(wave.iAlpha, chi));
  const stretching = 2 * ell + r * g;
  const drift = ell - at.pressureGradient;
  let cursor = emit(start, scale(chiAlpha, stretching));
  cursor = emit(cursor, chiAlpha);
  cursor = emit(cursor, mul(sub(real(r * (at.expansionY + g * (g + ell))), inertia), chi));
  cursor = emit(cursor, scale(add(chiSY, scale(chiS, g + drift)), -r * at.compressibility));
  if (size == 4) return cursor;
  const thermal = r * at.inverseT;
  const viaShear = scale(chiSY, at.viscositySlope + thermal);
  cursor = emit(cursor, add(viaShear, scale(chiS, thermal * drift)));
  cursor = emit(cursor, scale(chiS, thermal));
  if (size == 6) return cursor;
  const chiBeta = neg(mul(wave.iBeta, chi));
  cursor = emit(cursor, scale(chiBeta, stretching));
  return emit(cursor, chiBeta);
}

/** θ″, from energy. @inline */
function emitEnergy(start: usize, at: Station, wave: Wave, s: v128, size: i32): usize {
  const peclet = wave.reynolds * at.inverseViscosity * wave.prandtl;
  const dissipation = -2 * wave.eckert * wave.prandtl;
  const viaShear = scale(convectionY(at, wave), dissipation);
  const inertia = add(wave.kSquared, scale(s, peclet * at.density));
  let cursor = emit(start, real(dissipation * at.uY));
  cursor = emit(cursor, add(real(peclet * at.entropyGradient), viaShear));
  cursor = emit(cursor, scale(s, -peclet * wave.eckert));
  cursor = emit(cursor, sub(inertia, real(at.thermalCoupling)));
  cursor = emit(cursor, real(-2 * at.viscosityGradient));
  if (size > 6) cursor = emit(cursor, real(dissipation * at.wY));
  return cursor;
}

/** Writes H at one station, and returns the address after it. */
function emitOperator(start: usize, at: Station, wave: Wave, size: i32): usize {
  const s = convection(at, wave);
  const inertia = add(wave.kSquared, scale(s, wave.reynolds * at.inverseViscosity * at.density));
  const one = real(1);
  const damping = real(-at.viscosityGradient);

  let cursor = emit(start, one);
  cursor = emit(emit(cursor, inertia), damping);
  cursor = emitMomentumCoupling(cursor, at, wave, s, wave.iAlpha, at.uY, at.shearCouplingU, size);
  cursor = emitContinuity(cursor, at, wave, s, size);
  cursor = emitNormalMomentum(cursor, at, wave, s, inertia, size);
  if (size == 4) return cursor;

  cursor = emitEnergy(emit(cursor, one), at, wave, s, size);
  if (size == 6) return cursor;

  cursor = emit(cursor, one);
  cursor = emitMomentumCoupling(cursor, at, wave, s, wave.iBeta, at.wY, at.shearCouplingW, size);
  return emit(emit(cursor, inertia), damping);
}

export function firstOrderOperator(
  target: usize,
  stations: usize,
  first: i32,
  count: i32,
  wave: usize,
  size: i32,
): void {
  let cursor = target;
  for (let i = first; i < first + count; i++) {
    cursor = emitOperator(cursor, stationAt(stations, i), changetype<Wave>(wave), size);
  }
}
