import type { SolveControl, SolveReport } from '@numerov/core';

/** A step that leaves more than this share of the residual has been stopped by something. */
const STAGNANT = 0.7;
/** A cycle that leaves more than this share is worth accelerating. */
const SLOW = 0.25;
/** A larger residual is never put down to rounding: a nearly singular matrix could excuse any. */
export const MOST_ROUNDING = 1e-5;
/** The iteration has stalled if this many steps have not bettered the best residual by 1%. */
const PATIENCE = 8;
/** Growth beyond this over the best residual is divergence. */
const DIVERGENCE = 1e8;

/** A forecast assumes this rate at first, and allows for a step that does this many times better. */
const FIRST_RATE = 0.01;
const MARGIN = 3;

/** The relative residuals of a solve, and what they say of it. */
export class Progress {
  readonly residuals: number[] = [1];
  private cycles = 0;

  /** `length` is ‖b‖. */
  constructor(
    readonly length: number,
    readonly tolerance: number,
    private readonly control: SolveControl,
  ) {}

  get latest(): number {
    return this.residuals[this.residuals.length - 1];
  }

  /** Whether the next step is sure to miss the tolerance, at the rate so far. */
  get isFarOff(): boolean {
    const rate =
      this.residuals.length > 1
        ? this.latest / this.residuals[this.residuals.length - 2]
        : FIRST_RATE;
    return rate < SLOW && rate * this.latest > MARGIN * this.tolerance;
  }

  /** Takes ‖b − A·x‖². */
  record(squares: number): void {
    this.residuals.push(Number.isNaN(squares) ? Infinity : Math.sqrt(squares) / this.length);
  }

  /** Tells the caller, who may end the solve here. */
  endCycle(): void {
    this.cycles++;
    this.control.onIteration?.(this.cycles, this.latest);
    this.control.signal?.throwIfAborted();
  }

  /** The relative residual that rounding alone may cause, from ‖|A|·|x|‖². */
  roundingLevel(roundingSquares: number): number {
    const level = (Number.EPSILON * Math.sqrt(roundingSquares)) / this.length;
    return Number.isFinite(level) ? Math.min(level, MOST_ROUNDING) : 0;
  }

  /**
   * The verdict on a stationary iteration, if there is one yet. `roundingSquares` costs a pass, so it is asked
   * only after a slow step. The first step is not judged: it may raise the residual and yet cut the error.
   */
  judge(roundingSquares: () => number): SolveReport['outcome'] | 'slow' | undefined {
    const { residuals, latest } = this;
    if (latest <= this.tolerance) return 'converged';
    if (latest === Infinity) return 'stalled';
    const previous = residuals[residuals.length - 2];
    if (residuals.length <= 2 || latest <= SLOW * previous) return undefined;
    if (latest <= this.roundingLevel(roundingSquares()))
      return latest > STAGNANT * previous ? 'rounding' : undefined;
    const bestOf = (list: readonly number[]): number =>
      list.reduce((a, b) => Math.min(a, b), Infinity);
    const best = bestOf(residuals.slice(1));
    const isStuck = best > 0.99 * bestOf(residuals.slice(1, -PATIENCE));
    return isStuck || latest > DIVERGENCE * best ? 'stalled' : 'slow';
  }
}
