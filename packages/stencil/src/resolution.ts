// Fourier analysis of a stencil.
import { checkNumber, Complex, complex } from '@numerov/core';
import type { Stencil, StencilTerm } from './derive.js';

const SAMPLES = 4096;

function symbolOf(terms: readonly StencilTerm[], wavenumber: number): Complex {
  return terms.reduce(
    (sum, { offset, weight }) =>
      Complex.add(
        sum,
        complex(weight * Math.cos(offset * wavenumber), weight * Math.sin(offset * wavenumber)),
      ),
    complex(0, 0),
  );
}

/**
 * What the stencil gives in place of (k·h)ᵈ, for the wave exp(ikx) with `wavenumber` = k·h. For a first
 * derivative, a negative imaginary part damps waves that run to the right. Gradients are taken as exact.
 */
export function modifiedWavenumber(
  { derivative, values, gradients, implicit }: Stencil,
  wavenumber: number,
): Complex {
  const right = Complex.add(
    symbolOf(values, wavenumber),
    Complex.mul(complex(0, wavenumber), symbolOf(gradients, wavenumber)),
  );
  let symbol = Complex.div(right, symbolOf(implicit, wavenumber));
  for (let k = 0; k < derivative; k++) symbol = complex(symbol.im, -symbol.re);
  return symbol;
}

/** The fewest points a wavelength for which this wave and all longer ones have at most that relative error. */
export function pointsPerWavelength(stencil: Stencil, tolerance = 1e-3): number {
  checkNumber('tolerance', tolerance, { above: 0 });
  const { derivative, values } = stencil;
  const rounding =
    8 * Number.EPSILON * values.reduce((sum, { weight }) => sum + Math.abs(weight), 0);
  const pointsOf = (sample: number): number => 2 * 1e6 ** (sample / SAMPLES);
  for (let sample = SAMPLES; sample >= 0; sample--) {
    const wavenumber = (2 * Math.PI) / pointsOf(sample);
    const exact = wavenumber ** derivative;
    const error = Complex.distance(modifiedWavenumber(stencil, wavenumber), complex(exact, 0));
    if (!(error <= tolerance * exact + rounding))
      return sample === SAMPLES ? Infinity : pointsOf(sample + 1);
  }
  return 2;
}
