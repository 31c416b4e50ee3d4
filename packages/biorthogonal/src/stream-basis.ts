import { Complex, complex, type ParallelFlow } from '@numerov/core';
import { createMatrix, factorize } from '@numerov/linalg';
import type { Wave } from '@numerov/lst';
import { UniformStream, type WaveFamily } from '@numerov/lst/internal';
import { withResource } from '@numerov/wasm';
import { COMPONENTS } from './vectors.js';

/** The family of each pair of solutions. The first of a pair decays, and the second grows. */
export const PAIR_FAMILIES: readonly WaveFamily[] = [
  'vorticity',
  'acoustic',
  'entropy',
  'vorticity',
];

/** On a continuous branch, one family neither decays nor grows: its λ is ∓iK. */
export interface NeutralFamily {
  readonly family: WaveFamily;
  readonly wavenumber: number;
}

/** The eight solutions Vⱼ·exp(λⱼy) of the free stream, and the rows ℓⱼ of V⁻¹ that read off their amplitudes. */
export interface StreamBasis {
  readonly rates: readonly Complex[];
  readonly vectors: readonly Float64Array[];
  readonly rows: readonly Float64Array[];
}

export function streamBasis(flow: ParallelFlow, wave: Wave, neutral?: NeutralFamily): StreamBasis {
  const stream = new UniformStream(flow, wave);
  const rates = PAIR_FAMILIES.flatMap((family) => {
    // A neutral λ is set, since the sign of a rounded real part would choose at random.
    const growing =
      family === neutral?.family
        ? complex(0, neutral.wavenumber)
        : Complex.sqrt(stream.rateSquared(family));
    return [Complex.scale(growing, -1), growing];
  });
  const columns = rates.map((rate, j) => {
    const family = PAIR_FAMILIES[j >> 1];
    return family === 'vorticity'
      ? stream.vorticalVector(j < 2 ? 'u' : 'w', rate)
      : stream.potentialVector(family, rate);
  });
  const transposed = createMatrix(
    { structure: 'dense', field: 'complex', size: COMPONENTS },
    (row, column) => columns[row][column],
  );
  const rows = withResource(factorize(transposed), (factors) =>
    rates.map((_, j) =>
      factors.solve(Complex.interleave(rates.map((__, k) => complex(j === k ? 1 : 0)))),
    ),
  );
  return { rates, rows, vectors: columns.map(Complex.interleave) };
}
