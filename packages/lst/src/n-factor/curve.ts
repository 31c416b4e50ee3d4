import { Complex, type Outcome } from '@numerov/core';
import type { ModeLabel } from '../origin.js';
import { polish, type Root } from '../polish.js';
import type { StabilityProblem } from '../problem.js';
import { flowErrorOf, refine, type RefinedRoot } from '../refine.js';
import { SCREENING } from '../search/screen.js';
import type { Accuracy } from '../settings.js';
import type { SolverCache } from '../solver-cache.js';
import { Amplification, type NeutralPoint } from './amplification.js';
import type { Branch, Sample } from './branch.js';
import type { Course } from './course.js';
import { findBranches } from './find-branches.js';

export interface TracedStation {
  readonly position: number;
  readonly alpha: Complex;
  readonly errorEstimate: number | null;
}

/** The mode of one wave that grows most. */
export interface TracedCurve extends Outcome {
  readonly label: ModeLabel | null;
  readonly stations: readonly TracedStation[];
  /** Undefined if no mode was found. */
  readonly amplification: Amplification | undefined;
  readonly neutralPoints: readonly NeutralPoint[];
  /** Those of the wave's other modes that grow somewhere. */
  readonly otherNeutralPoints: readonly (NeutralPoint & { readonly label: ModeLabel | null })[];
}

const MOST_HALVINGS = 7;
/** The quadrature error allowed in N: when ranking modes, and in the end. */
const ROUGH_QUADRATURE = 1e-2;
const FINE_QUADRATURE = 1e-4;

type Measure = (sample: Sample) => { readonly alpha: Complex; readonly error: number };

/** Adds samples to a branch until the quadrature of N is within `tolerance`, or within the eigenvalues' own error. */
function integrateBranch(
  course: Course,
  branch: Branch,
  measure: Measure,
  tolerance: number,
): Amplification {
  const { samples } = branch;
  for (let halvings = 0; ; halvings++) {
    const gains = samples.map((sample) => {
      const { alpha, error } = measure(sample);
      const factor = course.gainFactor(sample.position);
      return {
        position: sample.position,
        piece: sample.piece,
        gain: -factor * alpha.im,
        gainError: factor * error,
      };
    });
    const amplification = new Amplification(gains);
    const count = samples.length;
    for (let cell = count - 2; cell >= 0 && halvings < MOST_HALVINGS; cell--) {
      const [from, to] = [gains[cell], gains[cell + 1]];
      const allowed = tolerance / 20 + (to.position - from.position) * from.gainError;
      if (amplification.quadratureErrors[cell] <= allowed || !amplification.matters(cell)) continue;
      const middle = branch.between(cell, (from.position + to.position) / 2);
      if (middle) samples.splice(cell + 1, 0, middle);
    }
    if (samples.length === count) return amplification;
  }
}

function roughly(
  cache: SolverCache,
  problem: StabilityProblem,
  sampled: Root,
): RefinedRoot | undefined {
  const response = cache.response(problem, SCREENING, 2 * sampled.response.cells);
  const root = polish(response, problem, sampled, { tolerance: 1e-5 });
  if (root === undefined) return undefined;
  const flowError = flowErrorOf(cache, problem, root);
  const errorEstimate = Complex.distance(root.value, sampled.value) + root.noise + flowError;
  return { root, errorEstimate, flowError, meetsTolerance: true };
}

function nameOf({ label }: Branch): string {
  return label === null ? 'A mode' : `Mode ${label}`;
}

export class CurveTracer {
  /** Samples too far from any growth to bear on N. They are confirmed, but not taken to the tolerance. */
  private readonly remote = new Set<Sample>();
  private readonly refined = new Map<Sample, RefinedRoot | undefined>();

  constructor(
    private readonly cache: SolverCache,
    private readonly course: Course,
    private readonly accuracy: Accuracy,
    /** Puts a position into words. */
    private readonly describe: (position: number) => string,
  ) {}

  trace(): TracedCurve {
    const { course } = this;
    const rough: Measure = ({ root }) => ({ alpha: root.value, error: 1e-6 * root.value.re });
    const ranked = findBranches(this.cache, course)
      .filter((branch) => branch.samples.length > 1)
      .map((branch) => {
        const amplification = integrateBranch(course, branch, rough, ROUGH_QUADRATURE);
        const leastDamping = Math.min(
          ...branch.samples.map(({ root }) => root.value.im / root.value.re),
        );
        return { branch, amplification, maxN: amplification.peak().n, leastDamping };
      })
      // If none grows, S or the Tollmien-Schlichting wave says more than F, which starts nearly neutral.
      .sort(
        (a, b) =>
          b.maxN - a.maxN ||
          Number(a.branch.label === 'F') - Number(b.branch.label === 'F') ||
          b.branch.samples.length - a.branch.samples.length ||
          a.leastDamping - b.leastDamping,
      );
    if (ranked.length === 0) {
      const warnings = ['The searches along the way found no discrete mode, so N is taken as 0.'];
      return {
        status: 'converged',
        warnings,
        label: null,
        stations: [],
        amplification: undefined,
        neutralPoints: [],
        otherNeutralPoints: [],
      };
    }

    const [{ branch, amplification: outline }, ...others] = ranked;
    for (const [index, sample] of branch.samples.entries()) {
      const cells = [-3, -2, -1, 0, 1, 2]
        .map((shift) => index + shift)
        .filter((cell) => cell >= 0 && cell + 1 < branch.samples.length);
      if (!cells.some((cell) => outline.matters(cell))) this.remote.add(sample);
    }
    const amplification = integrateBranch(
      course,
      branch,
      (sample) => this.measure(sample),
      FINE_QUADRATURE,
    );
    const stations = branch.samples.map((sample) => {
      const { alpha, error } = this.measure(sample);
      return {
        position: sample.position,
        alpha,
        errorEstimate: this.accuracy.estimateError ? error : null,
      };
    });
    return {
      ...this.outcome(
        branch,
        amplification,
        ranked.map((each) => each.branch),
      ),
      label: branch.label,
      stations,
      amplification,
      neutralPoints: amplification.neutralPoints.map((point) =>
        this.sharpen(branch, amplification, point),
      ),
      otherNeutralPoints: others.flatMap((other) =>
        other.amplification.neutralPoints.map((point) => ({ ...point, label: other.branch.label })),
      ),
    };
  }

  private refinedAt(sample: Sample): RefinedRoot | undefined {
    if (!this.refined.has(sample)) {
      const problem = this.course.problemAt(sample.position);
      const found = this.remote.has(sample)
        ? roughly(this.cache, problem, sample.root)
        : refine(this.cache, problem, this.accuracy, sample.root);
      this.refined.set(sample, Number.isFinite(found?.errorEstimate ?? 0) ? found : undefined);
    }
    return this.refined.get(sample);
  }

  /** Where refinement fails, the screening mesh's root stands in, with the three digits that it has. */
  private measure(sample: Sample): ReturnType<Measure> {
    const refined = this.refinedAt(sample);
    if (refined === undefined)
      return { alpha: sample.root.value, error: 1e-3 * sample.root.value.re };
    return { alpha: refined.root.value, error: refined.errorEstimate ?? 0 };
  }

  /** One Newton step on the true growth rate, from the zero of its interpolant. */
  private sharpen(branch: Branch, amplification: Amplification, point: NeutralPoint): NeutralPoint {
    const { cell, position } = point;
    const [before, after] = [branch.samples[cell], branch.samples[cell + 1]];
    const sample = before.piece === after.piece ? branch.between(cell, position) : undefined;
    if (sample === undefined) return point;
    const gain = -this.course.gainFactor(position) * this.measure(sample).alpha.im;
    const better = position - gain / amplification.gainSlope(cell, position);
    return better > before.position && better < after.position
      ? { ...point, position: better }
      : point;
  }

  private outcome(
    chosen: Branch,
    amplification: Amplification,
    branches: readonly Branch[],
  ): Outcome {
    const { describe, course } = this;
    const warnings: string[] = [];
    const faults: string[] = [];
    const [first] = chosen.samples;
    if (first.position === course.stations[0] && amplification.peak().origin === first.position) {
      warnings.push(
        'The wave is already unstable at the first station, so N lacks its growth upstream. Start earlier.',
      );
    }
    for (const branch of branches) {
      for (const { position, isUnstable } of branch.losses) {
        const where = `${nameOf(branch)} was lost at ${describe(position)}`;
        if (isUnstable) faults.push(`${where}, while it was unstable. N may be too low.`);
        else if (branch === chosen)
          warnings.push(
            `${where}, where it is damped: it may have joined the continuous spectrum. Its curve ends there.`,
          );
      }
    }
    for (const position of chosen.jumps.filter((at) => amplification.at(at).n > 0)) {
      warnings.push(
        `${nameOf(chosen)} jumps at ${describe(position)}, where it crosses the vorticity and entropy branches.`,
      );
    }
    // Far from any growth, a station that misses the tolerance has no bearing on N.
    const missed = chosen.samples.filter((sample, index) => {
      const matters = amplification.matters(Math.min(index, chosen.samples.length - 2));
      return matters && this.refinedAt(sample)?.meetsTolerance !== true;
    });
    if (missed.length > 0) {
      faults.push(
        `The eigenvalue misses its tolerance at ${missed.length} stations, from ${describe(missed[0].position)}.`,
      );
    }
    const { n, error } = amplification.peak();
    if (error > 0.1 * Math.max(1, n)) {
      faults.push(
        `Its N of ${n.toFixed(2)} is uncertain by ${error.toFixed(2)}. The base flow needs more stations or finer profiles.`,
      );
    }
    return {
      status: faults.length > 0 ? 'unresolved' : 'converged',
      warnings: [...faults, ...warnings],
    };
  }
}
