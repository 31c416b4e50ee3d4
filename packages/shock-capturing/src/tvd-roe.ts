import { defineScheme, type FaceRow, type FiniteVolumeClaims, type Scheme } from '@numerov/core';
import { kernelAddressOf, withWorkspace } from '@numerov/wasm';
import { kernels } from './kernels.js';

export type TvdRoeOptions = Readonly<Record<'entropyFix', number>>;

/** `base` is the address of the row's values. */
function fluxInKernel(base: number, row: FaceRow, entropyFix: number): void {
  const { reconstruct, roeFlux } = kernels();
  const { cells, gamma, isInLayer } = row;
  const plane = 8 * row.stride;
  const bytes = 8 * row.count;
  const faces = base + 8 * row.faces;
  const left = base + 8 * row.work;
  const right = left + 4 * plane;
  const behind = base + 8 * cells[1];
  const ahead = base + 8 * cells[2];
  reconstruct(left, base + 8 * cells[0], behind, ahead, faces, plane, bytes, gamma);
  reconstruct(right, base + 8 * cells[3], ahead, behind, faces, plane, bytes, gamma);
  roeFlux(base + 8 * row.flux, left, right, faces, plane, bytes, gamma, entropyFix, !isInLayer);
}

function claimsFor({ entropyFix }: TvdRoeOptions): FiniteVolumeClaims {
  return {
    // Minmod clips extrema, so the mean error only nears order 2, and the largest has order 1.3.
    order: { uniform: 1.8 },
    keepsUniformFlow: true,
    frameIndependent: true,
    totalVariationDiminishing: true,
    spreadsExpansions: entropyFix >= 0.1,
  };
}

export const tvdRoeMovingGrid: Scheme<'finite-volume', TvdRoeOptions> = defineScheme({
  kind: 'finite-volume',
  id: 'tvd-roe-moving-grid',
  summary: "Roe's flux with minmod slopes of the waves, for captured shocks on moving grids.",
  source: 'Zhong & Shen 1997',
  publishedClaim: 'Order 2.',
  options: {
    entropyFix: {
      type: 'number',
      summary:
        'Wave speeds below this share of |u| + c are raised. Without it, a bow shock can buckle.',
      default: 0.4,
      min: 0,
      max: 1,
    },
  },
  claims: claimsFor({ entropyFix: 0.4 }),
  claimsFor,
  flux(row, { entropyFix }) {
    const address = kernelAddressOf(row.values);
    if (address !== undefined) {
      fluxInKernel(address, row, entropyFix);
      return;
    }
    withWorkspace((workspace) => {
      const copy = workspace.float64From(row.values);
      fluxInKernel(copy.address, row, entropyFix);
      row.values.set(copy.view());
    });
  },
});
