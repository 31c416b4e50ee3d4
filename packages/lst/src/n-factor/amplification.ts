// N from samples of dN/dposition, by piecewise polynomials.
import { findBracketedRoot } from '@numerov/linalg';
import { gaussLegendre, locateCell, polynomialThrough } from '@numerov/mesh';

export interface GainSample {
  readonly position: number;
  /** dN/dposition. */
  readonly gain: number;
  readonly gainError: number;
  /** No polynomial spans two pieces. */
  readonly piece: number;
}

export interface NeutralPoint {
  readonly position: number;
  /** The cell between samples that holds it. */
  readonly cell: number;
  /** `lower` is where growth begins. */
  readonly branch: 'lower' | 'upper';
}

const WIDTH = 6;

/**
 * N is the logarithm of the amplitude over its value at the first neutral point. If N has fallen below
 * zero when the wave turns unstable again, it starts anew there.
 */
export class Amplification {
  readonly neutralPoints: NeutralPoint[] = [];
  /** For each cell, the error of its integral that comes from the spacing of the samples. */
  readonly quadratureErrors: number[] = [];
  private readonly positions: Float64Array;
  /** The integral of the gain from the first sample, and of its error. */
  private readonly integrals = [0];
  private readonly errors = [0];
  /** Where N is set to zero, in order. */
  private readonly origins: { position: number; integral: number; error: number }[] = [];
  private readonly rule = gaussLegendre(WIDTH / 2, [0, 1]);

  constructor(readonly samples: readonly GainSample[]) {
    this.positions = Float64Array.from(samples, (sample) => sample.position);
    if (samples[0].gain > 0)
      this.origins.push({ position: samples[0].position, integral: 0, error: 0 });
    for (let cell = 0; cell + 1 < samples.length; cell++) {
      const [from, to] = [samples[cell], samples[cell + 1]];
      const width = to.position - from.position;
      const integral = this.integrate(cell, to.position, WIDTH);
      const isShort = this.neighbours(cell, WIDTH).length < WIDTH;
      const error = isShort
        ? (width * Math.abs(to.gain - from.gain)) / 2
        : Math.abs(integral - this.integrate(cell, to.position, WIDTH - 2));
      this.quadratureErrors.push(error);
      this.integrals.push(this.integrals[cell] + integral);
      this.errors.push(this.errors[cell] + error + (width * (from.gainError + to.gainError)) / 2);
      if (from.gain > 0 !== to.gain > 0) this.addNeutralPoint(cell);
    }
  }

  /** Whether an error in this cell could change N where it is positive, or hide a band of growth. */
  matters(cell: number): boolean {
    const [from, to] = [this.samples[cell], this.samples[cell + 1]];
    const uncertainty = (20 * this.quadratureErrors[cell]) / (to.position - from.position);
    return Math.max(from.gain, to.gain) + uncertainty > 0 || this.at(from.position).n > 0;
  }

  /** N, with its error. Both are 0 ahead of the first neutral point. */
  at(position: number): { n: number; error: number; origin?: number } {
    const origin = this.origins.findLast((each) => each.position <= position);
    if (origin === undefined || this.samples.length < 2) return { n: 0, error: 0 };
    const cell = locateCell(this.positions, position);
    return {
      n: this.integralTo(cell, position) - origin.integral,
      error: this.errors[cell + 1] - origin.error,
      origin: origin.position,
    };
  }

  /** The greatest N, and the position from which it is measured. */
  peak(): { n: number; error: number; origin?: number } {
    const last = this.samples[this.samples.length - 1];
    const ends = this.neutralPoints
      .filter(({ branch }) => branch === 'upper')
      .map(({ position }) => position);
    const peaks = [...ends, ...(last.gain > 0 ? [last.position] : [])].map((position) =>
      this.at(position),
    );
    return peaks.sort((a, b) => b.n - a.n).at(0) ?? { n: 0, error: 0 };
  }

  /** The first position at which N reaches `level`. */
  reaches(level: number): number | undefined {
    const marks = [...this.positions, ...this.neutralPoints.map(({ position }) => position)].sort(
      (a, b) => a - b,
    );
    const index = marks.findIndex((position) => this.at(position).n >= level);
    if (index < 1) return undefined;
    return findBracketedRoot(
      (position) => this.at(position).n - level,
      [marks[index - 1], marks[index]],
    );
  }

  /** The derivative of the gain within a cell. */
  gainSlope(cell: number, position: number): number {
    const step = 1e-3 * (this.positions[cell + 1] - this.positions[cell]);
    const gain = this.polynomial(cell, WIDTH);
    return (gain(position + step) - gain(position - step)) / (2 * step);
  }

  private polynomial(cell: number, width: number): (position: number) => number {
    const near = this.neighbours(cell, width);
    return polynomialThrough(
      near.map((sample) => sample.position),
      near.map((sample) => sample.gain),
    );
  }

  /** The samples of a cell's polynomial: those of its own piece, or just its ends if it spans a jump. */
  private neighbours(cell: number, width: number): GainSample[] {
    const { samples } = this;
    const { piece } = samples[cell];
    let [first, last] = [cell, cell + 1];
    for (
      let step = 0;
      step < 2 * width && last - first + 1 < width && samples[last].piece === piece;
      step++
    ) {
      if (step % 2 === 0 && first > 0 && samples[first - 1].piece === piece) first -= 1;
      if (step % 2 === 1 && samples.at(last + 1)?.piece === piece) last += 1;
    }
    return samples.slice(first, last + 1);
  }

  private integrate(cell: number, to: number, width: number): number {
    const from = this.positions[cell];
    const { points, weights } = this.rule;
    const gain = this.polynomial(cell, width);
    const mean = points.reduce(
      (sum, share, k) => sum + weights[k] * gain(from + share * (to - from)),
      0,
    );
    return mean * (to - from);
  }

  private integralTo(cell: number, position: number): number {
    if (position === this.positions[cell]) return this.integrals[cell];
    return this.integrals[cell] + this.integrate(cell, position, WIDTH);
  }

  private addNeutralPoint(cell: number): void {
    const [from, to] = [this.samples[cell], this.samples[cell + 1]];
    const gain = (position: number): number =>
      position === from.position
        ? from.gain
        : position === to.position
          ? to.gain
          : this.polynomial(cell, WIDTH)(position);
    const position = findBracketedRoot(gain, [from.position, to.position]);
    const branch = to.gain > 0 ? 'lower' : 'upper';
    this.neutralPoints.push({ position, cell, branch });
    const integral = this.integralTo(cell, position);
    if (branch === 'lower' && integral < (this.origins.at(-1)?.integral ?? Infinity)) {
      this.origins.push({ position, integral, error: this.errors[cell] });
    }
  }
}
