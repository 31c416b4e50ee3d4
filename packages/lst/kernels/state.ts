// What the operator kernels read: the base flow at a point, and the wave.
import { add, complex, mul, real, scale, sub, timesI } from '../../wasm/kernels/complex';

/** The base flow at one height. A prime is d/dy, and Π is the pressure over its reference. */
@unmanaged
export class Station {
  u!: f64;
  uY!: f64;
  w!: f64;
  wY!: f64;
  inverseT!: f64;
  density!: f64;
  /** κ = γM²/Π. */
  compressibility!: f64;
  viscosity!: f64;
  inverseViscosity!: f64;
  /** n = μ_T/μ. */
  viscositySlope!: f64;
  /** ℓ = μ′/μ. */
  viscosityGradient!: f64;
  /** π = Π′/Π. */
  pressureGradient!: f64;
  /** g = T′/T − Π′/Π = −ρ′/ρ. */
  expansion!: f64;
  /** g′. */
  expansionY!: f64;
  /** (μ_T U′)′/μ. */
  shearCouplingU!: f64;
  /** (μ_T W′)′/μ. */
  shearCouplingW!: f64;
  /** μ″/μ + Ec Pr n (U′² + W′²). */
  thermalCoupling!: f64;
  /** ρT′ − Π′(γ − 1)/γ. */
  entropyGradient!: f64;
}

/** The gas, and one disturbance exp(i(αx + βz − ωt)). */
@unmanaged
export class Wave {
  iAlpha!: v128;
  iBeta!: v128;
  iOmega!: v128;
  /** k² = α² + β². */
  kSquared!: v128;
  reynolds!: f64;
  gamma!: f64;
  machSquared!: f64;
  prandtl!: f64;
  /** Ec = (γ − 1)M². */
  eckert!: f64;
  /** m = ζ − 2/3, the second viscosity over the first. r = m + 2. */
  secondViscosity!: f64;
}

export function stationBytes(): i32 {
  return offsetof<Station>() as i32;
}

export function waveBytes(): i32 {
  return offsetof<Wave>() as i32;
}

/** @inline */
export function stationAt(stations: usize, index: i32): Station {
  return changetype<Station>(stations + <usize>index * offsetof<Station>());
}

export function setGas(address: usize, mach: f64, gamma: f64, prandtl: f64, bulk: f64): void {
  const wave = changetype<Wave>(address);
  wave.gamma = gamma;
  wave.machSquared = mach * mach;
  wave.prandtl = prandtl;
  wave.eckert = (gamma - 1) * mach * mach;
  wave.secondViscosity = bulk - 2.0 / 3;
}

export function setWave(
  address: usize,
  reynolds: f64,
  alphaRe: f64,
  alphaIm: f64,
  beta: f64,
  omegaRe: f64,
  omegaIm: f64,
): void {
  const wave = changetype<Wave>(address);
  const alpha = complex(alphaRe, alphaIm);
  wave.reynolds = reynolds;
  wave.iAlpha = timesI(alpha);
  wave.iBeta = complex(0, beta);
  wave.iOmega = timesI(complex(omegaRe, omegaIm));
  wave.kSquared = add(mul(alpha, alpha), real(beta * beta));
}

/** A value with its first and second derivatives. */
@unmanaged
class Jet {
  value!: f64;
  first!: f64;
  second!: f64;
}

/** @inline */
function jetAt(jets: usize, index: i32): Jet {
  return changetype<Jet>(jets + <usize>index * offsetof<Jet>());
}

/** `jets` holds U, W, T and Π with two derivatives in y, then μ with two in T. */
export function setStation(stations: usize, index: i32, jets: usize, gas: usize): void {
  const at = stationAt(stations, index);
  const wave = changetype<Wave>(gas);
  const u = jetAt(jets, 0);
  const w = jetAt(jets, 1);
  const t = jetAt(jets, 2);
  const p = jetAt(jets, 3);
  const mu = jetAt(jets, 4);
  const slope = mu.first / mu.value;
  const slopeY = (mu.second * t.first) / mu.value;
  const logT = t.first / t.value;
  const logP = p.first / p.value;
  const dissipation = wave.eckert * wave.prandtl * (u.first * u.first + w.first * w.first);
  at.u = u.value;
  at.uY = u.first;
  at.w = w.value;
  at.wY = w.first;
  at.inverseT = 1 / t.value;
  at.density = p.value / t.value;
  at.compressibility = (wave.gamma * wave.machSquared) / p.value;
  at.viscosity = mu.value;
  at.inverseViscosity = 1 / mu.value;
  at.viscositySlope = slope;
  at.viscosityGradient = slope * t.first;
  at.pressureGradient = logP;
  at.expansion = logT - logP;
  at.expansionY = t.second / t.value - logT * logT - p.second / p.value + logP * logP;
  at.shearCouplingU = slopeY * u.first + slope * u.second;
  at.shearCouplingW = slopeY * w.first + slope * w.second;
  at.thermalCoupling = slopeY * t.first + slope * (t.second + dissipation);
  at.entropyGradient = at.density * t.first - (p.first * (wave.gamma - 1)) / wave.gamma;
}

/** s = i(αU + βW − ω). @inline */
export function convection(at: Station, wave: Wave): v128 {
  return sub(add(scale(wave.iAlpha, at.u), scale(wave.iBeta, at.w)), wave.iOmega);
}

/** s′. @inline */
export function convectionY(at: Station, wave: Wave): v128 {
  return add(scale(wave.iAlpha, at.uY), scale(wave.iBeta, at.wY));
}
