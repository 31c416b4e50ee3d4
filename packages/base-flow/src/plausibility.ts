// Signs that a table in SI units has other units or another gas than was said.
import type { ProfileTable } from '@numerov/core';

const STATE_MISMATCH = 0.03;
const THICKNESS_MISMATCH = 15;

export function stateWarnings(
  { pressure, density, temperature }: ProfileTable,
  gasConstant: number,
): string[] {
  if (!pressure || !density || !temperature) return [];
  const top = pressure.length - 1;
  if (
    Math.abs(pressure[top] / (density[top] * gasConstant * temperature[top]) - 1) < STATE_MISMATCH
  )
    return [];
  return [
    "The table's p, rho and T do not obey p = rho R T, and rho is not used. Check gasConstant, and that the pressure is absolute.",
  ];
}

/** `thickness` is ∫(1 − u/uₑ) dy over √(νₑx/Uₑ), which on an adiabatic plate is about 1.7 + 0.3·M². */
export function thicknessWarnings(thickness: number, mach: number): string[] {
  const ratio = thickness / (1.7 + 0.3 * mach ** 2);
  if (ratio < THICKNESS_MISMATCH && ratio > 1 / THICKNESS_MISMATCH) return [];
  return [
    `The layer is far ${ratio > 1 ? 'thicker' : 'thinner'} than a laminar one at its x. Check the units of x, y and the pressure.`,
  ];
}
