import {
  checkNumber,
  Complex,
  type DisturbanceProfile,
  type ProgressListener,
} from '@numerov/core';
import type { ContinuousBranch } from '@numerov/lst';
import { CONTINUOUS_BRANCHES } from '@numerov/lst/internal';
import type { Projector } from './projector.js';
import type { Superposition } from './superposition.js';

/** The wavenumbers K = (j + ½)·maxWavenumber/count at which each branch is sampled. */
export interface BranchOptions {
  /** Default: six of the data's cells above the layer to a wavelength, but at most 4. */
  readonly maxWavenumber?: number;
  /** Default: enough for a step of π/2 over the data's height, but at most 600. */
  readonly count?: number;
}

/** The part ∫ density(K)·mode(K) dK of the disturbance that lies on one branch. */
export interface BranchDensity {
  readonly name: ContinuousBranch;
  readonly wavenumbers: readonly number[];
  /** α at each K, or ω for temporal modes. */
  readonly eigenvalues: readonly Complex[];
  readonly density: readonly Complex[];
  /** The largest numerical error of the density. It does not include the effect of the data's top. */
  readonly errorEstimate: number | null;
}

/** The error is estimated at one wavenumber in this many. */
const CHECK_STRIDE = 8;

export function resolveBranchOptions(
  data: DisturbanceProfile,
  edge: number,
  options: BranchOptions,
): Required<BranchOptions> {
  const { y } = data;
  const top = y[y.length - 1];
  const above = Math.min(
    y.length - 2,
    y.findLastIndex((height) => height <= edge),
  );
  const spacing = (top - y[Math.max(0, above)]) / (y.length - 1 - Math.max(0, above));
  const maxWavenumber = checkNumber(
    'branches.maxWavenumber',
    options.maxWavenumber ?? Math.min(4, Math.PI / (3 * spacing)),
    { above: 0, max: 100 },
  );
  const count =
    options.count ?? Math.min(600, Math.max(16, Math.ceil((2 * maxWavenumber * top) / Math.PI)));
  return {
    maxWavenumber,
    count: checkNumber('branches.count', count, { integer: true, min: 1, max: 5000 }),
  };
}

/** The density along each branch. Each mode's share is added to `reconstruction`, by the midpoint rule. */
export function branchDensities(
  fine: Projector,
  coarse: Projector | undefined,
  { maxWavenumber, count }: Required<BranchOptions>,
  reconstruction: Superposition,
  onProgress: ProgressListener | undefined,
): BranchDensity[] {
  const step = maxWavenumber / count;
  const branches = CONTINUOUS_BRANCHES.map((name, index) => {
    const branch = {
      name,
      wavenumbers: [] as number[],
      eigenvalues: [] as Complex[],
      density: [] as Complex[],
    };
    let error = 0;
    for (let j = 0; j < count; j++) {
      onProgress?.(index * count + j, CONTINUOUS_BRANCHES.length * count);
      const wavenumber = (j + 0.5) * step;
      const mode = fine.basis.continuous(name, wavenumber);
      if (mode === undefined) continue;
      const density = fine.amplitude(mode);
      reconstruction.add(mode, Complex.scale(density, step));
      branch.wavenumbers.push(wavenumber);
      branch.eigenvalues.push(mode.eigenvalue);
      branch.density.push(density);
      const rough =
        j % CHECK_STRIDE === 0 || j === count - 1
          ? coarse?.basis.continuous(name, wavenumber)
          : undefined;
      if (coarse && rough)
        error = Math.max(error, Complex.distance(density, coarse.amplitude(rough)));
    }
    return { ...branch, errorEstimate: coarse ? error : null };
  });
  return branches.filter((branch) => branch.density.length > 0);
}
