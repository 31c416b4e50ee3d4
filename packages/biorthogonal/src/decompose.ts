import {
  Complex,
  progressOf,
  worstStatus,
  type DisturbanceProfile,
  type DisturbanceVariant,
  type Outcome,
  type Scheme,
} from '@numerov/core';
import {
  findModes,
  type Mode,
  type ModeOptions,
  type SearchWindow,
  type StabilityProblem,
} from '@numerov/lst';
import { quadratureWeights } from '@numerov/mesh';
import { withResource } from '@numerov/wasm';
import { ModalBasis, type BasisMode } from './basis.js';
import {
  branchDensities,
  resolveBranchOptions,
  type BranchDensity,
  type BranchOptions,
} from './branch-densities.js';
import { checkData } from './check-data.js';
import { Projector } from './projector.js';
import { biorthogonalExact } from './schemes.js';
import { FIELDS } from './vectors.js';

/** Those of `findModes` apply to the search for the discrete modes. */
export interface DecompositionOptions extends ModeOptions {
  /** Default `biorthogonal-exact`. */
  readonly product?: Scheme<'biorthogonal'>;
  /** False leaves out the continuous spectrum, which takes most of the time. */
  readonly branches?: boolean | BranchOptions;
  /** Other data that their source allows, which are projected too. */
  readonly variants?: readonly Pick<DisturbanceVariant, 'profile'>[];
}

export interface ModalAmplitude extends Mode {
  /** The mode's complex wall pressure in the data. */
  readonly amplitude: Complex;
  /** From the mesh, the eigenvalue, the data's resolution and height, and any missing x-derivatives. */
  readonly amplitudeErrorEstimate: number | null;
  /** Its amplitude in each of the `variants`. */
  readonly variantAmplitudes: readonly Complex[];
}

export interface DecompositionResult extends Outcome {
  readonly modes: readonly ModalAmplitude[];
  readonly window: SearchWindow | null;
  readonly branches: readonly BranchDensity[];
  /** The sum of all the parts, at the data's heights. */
  readonly reconstruction: Required<DisturbanceProfile>;
  /** The norm of the data less the reconstruction, over that of the data. The norm is the disturbance energy of Chu 1965. */
  readonly residual: number;
}

/** The heights in each interpolating polynomial, for the result and for its check. */
const [WIDTH, CHECK_WIDTH] = [10, 8];
const LEAST_CELLS = 360;
/** F and S nearly coalesce within this relative distance. */
const COALESCENCE = 0.02;
/** An amplitude is unresolved if its error exceeds this share of the disturbance's pressure. */
const MOST_AMPLITUDE_ERROR = 0.05;

interface AmplitudeErrors {
  readonly numerical: number;
  readonly truncation: number;
  readonly gradient: number;
}

function amplitudeErrors(
  fine: Projector,
  coarse: Projector,
  mode: BasisMode,
  eigenvalueError: number,
): AmplitudeErrors {
  const { eigenvalue } = mode;
  const amplitude = fine.amplitude(mode);
  const changeOn = (projector: Projector, value: Complex): number =>
    Complex.distance(amplitude, projector.amplitude(projector.basis.discrete(value)));
  const norm = Complex.abs(mode.norm);
  const overlaps = fine.data.overlaps(mode, eigenvalue);
  // Without ∂q/∂x, the other waves' α are taken as this mode's, and may differ from it by twice its size.
  const guessed = overlaps.quadraticOfGradient()
    ? 0
    : 2 * Complex.abs(Complex.mul(eigenvalue, overlaps.quadratic()));
  return {
    numerical:
      fine.dataError(mode) +
      changeOn(coarse, eigenvalue) +
      changeOn(fine, { ...eigenvalue, re: eigenvalue.re + eigenvalueError }),
    truncation: fine.data.truncation(mode) / norm,
    gradient: guessed / norm,
  };
}

/** ∫ (ρ|u|² + …) dy for a perfect gas, over the heights of the data. */
function residualOf(
  { flow }: StabilityProblem,
  data: DisturbanceProfile,
  reconstruction: Required<DisturbanceProfile>,
): number {
  const { gamma } = flow.gas;
  const machSquared = flow.mach ** 2;
  const weights = quadratureWeights(data.y, 2);
  let [whole, rest] = [0, 0];
  for (const [point, y] of data.y.entries()) {
    const [temperature] = flow.at(
      Math.max(flow.domain[0], Math.min(y, flow.domain[1])),
    ).temperature;
    const energy = (valueOf: (name: (typeof FIELDS)[number]) => Complex): number => {
      const [u, v, w, theta, p] = FIELDS.map(valueOf);
      const kinetic =
        (Complex.abs(u) ** 2 + Complex.abs(v) ** 2 + Complex.abs(w) ** 2) / temperature;
      if (machSquared === 0) return kinetic;
      const entropy = Complex.sub(
        Complex.scale(theta, 1 / temperature),
        Complex.scale(p, (gamma - 1) * machSquared),
      );
      return (
        kinetic +
        machSquared * Complex.abs(p) ** 2 +
        Complex.abs(entropy) ** 2 / ((gamma - 1) * machSquared)
      );
    };
    const given = (name: (typeof FIELDS)[number]): Complex =>
      Complex.at(data[name] ?? [0, 0], data[name] ? point : 0);
    whole += weights[point] * energy(given);
    rest +=
      weights[point] *
      energy((name) => Complex.sub(given(name), Complex.at(reconstruction[name], point)));
  }
  return whole === 0 ? 0 : Math.sqrt(rest / whole);
}

function dataWarnings(
  problem: StabilityProblem,
  data: DisturbanceProfile,
  product: Scheme<'biorthogonal'>,
): string[] {
  const { flow, beta = 0 } = problem;
  const isSpatial = problem.omega !== undefined;
  const [lowest, next] = data.y;
  return [
    isSpatial &&
      !data.xDerivative &&
      product.claims.orthogonal === true &&
      "The data have no x-derivatives, so each mode's own i*alpha stands in for them. That costs about 0.1% where several waves are present.",
    product.claims.orthogonal !== true &&
      `${product.id} is not orthogonal: other modes leak into each amplitude by a few percent, which no error estimate includes.`,
    beta !== 0 && !data.w && 'The wave is oblique, but the data have no w. It was taken as zero.',
    Math.abs(lowest - flow.domain[0]) > 2 * (next - lowest) &&
      `The data start at y = ${lowest.toPrecision(3)}, not at the wall.`,
    isSpatial &&
      flow.mach < 1 &&
      'Waves that run upstream are left out, and in subsonic flow they may matter to the reconstruction.',
  ].filter((warning) => warning !== false);
}

/** Cutting off a wave that still oscillates spreads its density over neighbouring K. */
function topWarnings({ y, u }: DisturbanceProfile): string[] {
  const top = y[y.length - 1];
  const sizes = Complex.list(u).map(Complex.abs);
  const largest = (from: number): number =>
    sizes.reduce((most, size, i) => (y[i] >= from ? Math.max(most, size) : most), 0);
  if (largest(0.9 * top) <= 0.01 * largest(0)) return [];
  return [
    `The disturbance has not died out at the top of the data, so the densities are blurred over ${(Math.PI / top).toPrecision(1)} in K, and the residual is large.`,
  ];
}

function coalescenceWarnings(modes: readonly Mode[], eigenvalues: readonly Complex[]): string[] {
  return eigenvalues.flatMap((first, i) =>
    eigenvalues.slice(0, i).flatMap((second, j) => {
      const gap = Complex.distance(first, second);
      if (gap >= COALESCENCE * Complex.abs(first)) return [];
      const names = [j, i].map((k) => modes[k].label ?? `number ${k + 1}`).join(' and ');
      return [
        `Modes ${names} nearly coalesce: their eigenvalues are ${gap.toPrecision(2)} apart. Their amplitudes are large and nearly cancel, so read them together.`,
      ];
    }),
  );
}

function judgeErrors(data: DisturbanceProfile, errors: readonly AmplitudeErrors[]): Outcome {
  const size = Complex.list(data.pressure).reduce(
    (most, value) => Math.max(most, Complex.abs(value)),
    Number.MIN_VALUE,
  );
  const worst = (part: keyof AmplitudeErrors): number =>
    Math.max(0, ...errors.map((error) => error[part])) / size;
  const share = (part: keyof AmplitudeErrors): string =>
    `${worst(part).toPrecision(1)} of the largest pressure`;
  const warnings = [
    worst('truncation') > 1e-4 &&
      `The data stop too low, at y = ${data.y[data.y.length - 1].toPrecision(3)}: what lies above could change an amplitude by ${share('truncation')}.`,
    worst('numerical') > 1e-3 &&
      `The data or the base flow are too coarse: an amplitude is uncertain by ${share('numerical')}.`,
  ].filter((warning) => warning !== false);
  return {
    status:
      worst('truncation') + worst('numerical') <= MOST_AMPLITUDE_ERROR ? 'converged' : 'unresolved',
    warnings,
  };
}

/**
 * Splits a disturbance at one station, of one frequency and one β, into discrete modes and continuous
 * branches. The data are in the flow's scales; `scaledDisturbance` converts SI units.
 */
export function decompose(
  problem: StabilityProblem,
  data: DisturbanceProfile,
  options: DecompositionOptions = {},
): DecompositionResult {
  const {
    product = biorthogonalExact,
    branches = true,
    estimateError = true,
    variants = [],
  } = options;
  const onProgress = progressOf(options);
  for (const profile of [data, ...variants.map((variant) => variant.profile)])
    checkData(profile, 2);
  new ModalBasis(problem, 8).dispose();
  const sampling =
    branches &&
    resolveBranchOptions(data, problem.flow.domain[1], branches === true ? {} : branches);
  const found = findModes(problem, { ...options, onProgress: undefined });
  const eigenvalues = found.modes.map((mode) =>
    problem.omega === undefined ? mode.omega : mode.alpha,
  );
  const cells = Math.min(4000, Math.max(LEAST_CELLS, ...found.modes.map((mode) => 2 * mode.cells)));

  return withResource(new Projector(problem, data, product, cells, WIDTH), (fine) =>
    withResource(
      new Projector(problem, data, product, Math.ceil(cells * 0.6), CHECK_WIDTH),
      (coarse) => {
        const sum = fine.basis.superposition(data.y);
        const pairs = eigenvalues.map((eigenvalue) => fine.basis.discrete(eigenvalue));
        const errors = estimateError
          ? pairs.map((pair, i) =>
              amplitudeErrors(fine, coarse, pair, found.modes[i].errorEstimate ?? 0),
            )
          : [];
        const others = variants.map(({ profile }) => fine.sample(profile));
        const modes = pairs.map((pair, i) => {
          const amplitude = fine.amplitude(pair);
          const error = errors.at(i);
          sum.add(pair, amplitude);
          return {
            ...found.modes[i],
            amplitude,
            variantAmplitudes: others.map((other) => fine.amplitude(pair, other)),
            amplitudeErrorEstimate: error
              ? error.numerical + error.truncation + error.gradient
              : null,
          };
        });
        const densities = sampling
          ? branchDensities(fine, estimateError ? coarse : undefined, sampling, sum, onProgress)
          : [];
        const reconstruction = sum.profile();
        const residual = residualOf(problem, data, reconstruction);
        const judged = judgeErrors(data, errors);
        const isFinite = Number.isFinite(residual);
        // Without the branches, modes that nearly cancel may leave a large residual.
        const isMismatch = residual > 1 && densities.length > 0;
        return {
          status: worstStatus([
            found.status,
            judged.status,
            isFinite ? 'converged' : 'failed',
            isMismatch ? 'unresolved' : 'converged',
          ]),
          warnings: [
            ...found.warnings,
            ...judged.warnings,
            ...dataWarnings(problem, data, product),
            ...(sampling ? topWarnings(data) : []),
            ...coalescenceWarnings(found.modes, eigenvalues),
            ...(residual > 1
              ? [
                  'What the modes leave is larger than the data. Check the frequency, the scales, and that the data go as exp(-i omega t): an FFT gives the conjugate.',
                ]
              : []),
            ...(isFinite
              ? []
              : ['A mode could not be computed: the reconstruction is not finite.']),
          ],
          modes,
          window: found.window,
          branches: densities,
          reconstruction,
          residual,
        };
      },
    ),
  );
}
