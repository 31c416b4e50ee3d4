import { Complex, type Interval } from '@numerov/core';
import { BandedPencil, type RitzValue } from '@numerov/linalg';
import { slidingStencils } from '@numerov/stencil';
import { surveyOf } from '../flow-survey.js';
import { FIELDS_OF_SIZE, PrimitivePencil } from '../operator/primitive-pencil.js';
import { isSpatial, type StabilityProblem } from '../problem.js';
import { guideFor, type SolverCache } from '../solver-cache.js';
import { growthScale, windowPoint, type SearchWindow } from '../window.js';
import { screeningCells } from './screen.js';

const STENCIL_WIDTH = 5;
const ARNOLDI_STEPS = 40;
/** A Ritz value with a relative residual below this is worth polishing. */
const USABLE_RESIDUAL = 1e-3;
const MAX_SHIFTS = 120;

/** The primitive equations on five-point stencils, as a banded pencil. */
class BandedSpectrum {
  private readonly equations: PrimitivePencil;
  private readonly pencil: BandedPencil;

  constructor(problem: StabilityProblem, cells: number) {
    const nodes = guideFor(problem).adaptedNodes(cells);
    const stencils = slidingStencils(nodes, { width: STENCIL_WIDTH, derivative: 2 });
    const size = surveyOf(problem.flow).systemSize(problem.beta ?? 0);
    const fields = FIELDS_OF_SIZE[size].length;
    const band = STENCIL_WIDTH * fields - 1;
    const shape = { size: fields * nodes.length, lower: band, upper: band };
    this.equations = new PrimitivePencil(problem.flow, nodes, stencils, size);
    this.pencil = new BandedPencil(shape, isSpatial(problem) ? 2 : 1);
  }

  assemble(problem: StabilityProblem): void {
    this.equations.assemble(problem, this.pencil.storage, this.pencil.coefficients);
  }

  near(shift: Complex): RitzValue[] {
    return this.pencil.ritzValues({ shift, steps: ARNOLDI_STEPS });
  }

  dispose(): void {
    this.equations.dispose();
    this.pencil.dispose();
  }
}

function halves([from, to]: Interval): Interval[] {
  return [
    [(from + to) / 2, to],
    [from, (from + to) / 2],
  ];
}

/**
 * Candidates for the modes of a channel, by shift-invert Arnoldi iteration. Its spectrum is discrete
 * and eigenvalues converge in the order of their distance from the shift, so the window can be
 * covered: a box that the converged ones do not enclose is halved.
 */
export function coverChannel(
  cache: SolverCache,
  problem: StabilityProblem,
  window: SearchWindow,
): { candidates: Complex[]; isComplete: boolean } {
  const cells = 2 * screeningCells(problem);
  const name = `${isSpatial(problem) ? 'spatial' : 'temporal'} pencil ${cells}`;
  const spectrum = cache.obtain(problem, name, () => new BandedSpectrum(problem, cells));
  spectrum.assemble(problem);

  const candidates: Complex[] = [];
  const boxes = [{ real: window.real, growth: window.growth }];
  for (const { real, growth } of boxes) {
    if (boxes.length > MAX_SHIFTS) return { candidates, isComplete: false };
    // Off centre, since symmetric spectra have eigenvalues at round numbers.
    const middle = 0.499 * real[0] + 0.501 * real[1];
    const shift = windowPoint(problem, window, middle, (growth[0] + growth[1]) / 2);
    const values = spectrum.near(shift);
    const horizon = values.findIndex(({ residual }) => !(residual < USABLE_RESIDUAL));
    const converged = horizon < 0 ? values : values.slice(0, horizon);
    candidates.push(...converged.map(({ value }) => value));
    const corners = real.flatMap((x) =>
      growth.map((rate) => windowPoint(problem, window, x, rate)),
    );
    const radius = Math.max(...corners.map((corner) => Complex.distance(corner, shift)));
    if (horizon < 0 || radius < Complex.distance(values[horizon].value, shift)) continue;
    const height = (growth[1] - growth[0]) * growthScale(problem, window, middle);
    if (real[1] - real[0] > height)
      boxes.push(...halves(real).map((half) => ({ real: half, growth })));
    else boxes.push(...halves(growth).map((half) => ({ real, growth: half })));
  }
  return { candidates, isComplete: true };
}
