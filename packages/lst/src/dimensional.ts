import { checkNumber, NumerovError, type LayerStation } from '@numerov/core';
import type { SpatialProblem } from './problem.js';

/** A wave in SI units. It is plane unless one of the wavenumbers is given. */
export interface PhysicalWave {
  /** In Hz. */
  readonly frequency: number;
  /** Per metre. */
  readonly spanwiseWavenumber?: number;
  /** Wavelengths around a body of revolution. */
  readonly azimuthalWavenumber?: number;
}

/** The length, in metres, by which a station's flow is scaled: √(νₑx/Uₑ). */
export function lengthScale({ x, reynolds }: LayerStation): number {
  return x / reynolds;
}

/** The spatial problem of a physical wave at one station. Divide its α by `lengthScale` for 1/m. */
export function problemAtStation(station: LayerStation, wave: PhysicalWave): SpatialProblem {
  const { flow, reynolds, edge, radius } = station;
  const { spanwiseWavenumber = 0, azimuthalWavenumber = 0 } = wave;
  const length = lengthScale(station);
  const omega =
    (2 * Math.PI * checkNumber('frequency', wave.frequency, { min: 0 }) * length) / edge.velocity;
  if (azimuthalWavenumber === 0)
    return { flow, reynolds, omega, beta: spanwiseWavenumber * length };
  if (radius === undefined || spanwiseWavenumber !== 0) {
    throw new NumerovError('invalid-input', 'needs a body of revolution, and no other wavenumber', {
      place: 'azimuthalWavenumber',
      cure: 'Use a cone with its halfAngle, or a field marked axisymmetric.',
    });
  }
  return { flow, reynolds, omega, beta: (azimuthalWavenumber * length) / radius };
}
