import { Complex, type DisturbanceProfile, type Scheme } from '@numerov/core';
import type { StabilityProblem } from '@numerov/lst';
import { ModalBasis, type BasisMode } from './basis.js';
import { mapFields } from './check-data.js';
import { SampledData } from './sampled-data.js';

/** Every second or third height is left out, in each possible way: [period, phase]. */
const THINNINGS = [
  [2, 0],
  [2, 1],
  [3, 0],
  [3, 1],
  [3, 2],
] as const;

function thinned(profile: DisturbanceProfile, period: number, phase: number): DisturbanceProfile {
  const isKept = (height: number): boolean =>
    height % period !== phase || height === 0 || height === profile.y.length - 1;
  const thin = (values: Float64Array): Float64Array =>
    values.filter((_, index) => isKept(index >> 1));
  const xDerivative = profile.xDerivative && mapFields(profile.xDerivative, thin);
  return {
    y: profile.y.filter((_, height) => isKept(height)),
    ...mapFields(profile, thin),
    xDerivative,
  };
}

/** Projects one set of data onto modes, on one mesh and with one width of interpolation. */
export class Projector {
  readonly basis: ModalBasis;
  readonly data: SampledData;
  private subsets: readonly SampledData[] | undefined;

  constructor(
    problem: StabilityProblem,
    private readonly profile: DisturbanceProfile,
    private readonly scheme: Scheme<'biorthogonal'>,
    cells: number,
    private readonly width: number,
  ) {
    this.basis = new ModalBasis(problem, cells);
    this.data = this.sample(profile);
  }

  sample(profile: DisturbanceProfile): SampledData {
    return new SampledData(this.basis.solver, this.basis.problem, profile, this.width);
  }

  /** The amplitude of a discrete mode, or the density of a continuous one. */
  amplitude(mode: BasisMode, data: SampledData = this.data): Complex {
    const { scheme } = this;
    return Complex.div(
      scheme.project(data.overlaps(mode, mode.eigenvalue), scheme.settings),
      mode.norm,
    );
  }

  /** From how far an amplitude moves when heights are left out: the data's noise and resolution. */
  dataError(mode: BasisMode): number {
    this.subsets ??= THINNINGS.map(([period, phase]) =>
      this.sample(thinned(this.profile, period, phase)),
    );
    const amplitude = this.amplitude(mode);
    return (
      3 *
      Math.max(
        ...this.subsets.map((subset) => Complex.distance(amplitude, this.amplitude(mode, subset))),
      )
    );
  }

  dispose(): void {
    this.basis.dispose();
  }
}
