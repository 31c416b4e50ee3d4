import { Complex, complex } from '@numerov/core';
import { convectedEigenvalue } from './branches.js';
import { eigenvalueScale, polish, type Root } from './polish.js';
import { givenValue, growthRate, type StabilityProblem } from './problem.js';
import { meshFrequency } from './solver-cache.js';
import type { WallResponse } from './wall-response.js';

/** A family of problems along which a mode is followed. */
export interface Path {
  problemAt(position: number): StabilityProblem;
  responseFor(problem: StabilityProblem): WallResponse;
  /** The length of the whole way, which bounds the steps. */
  readonly span: number;
}

interface Station {
  readonly position: number;
  /** The eigenvalue over the size of the given wave. It varies much less than the eigenvalue. */
  readonly ratio: Complex;
  readonly slope: Complex;
  /** Names the mesh. */
  readonly frequency: number;
}

const HISTORY = 5;
/** A step stands if the prediction was this close, relative to the eigenvalue… */
const MOST_CORRECTION = 1e-3;
/**
 * …and if the admittance's slope was predicted to this share. Two roots that approach each other
 * have opposite slopes that shrink with their gap, so this keeps the steps below the gap.
 */
const MOST_SLOPE_CHANGE = 0.5;
const SHORTEST_STEP = 2 ** -17;
/** Within this relative distance of the convected wave, a damped mode may jump. */
const CUT_REACH = 4e-3;
const LONGEST_JUMP = 0.05;

function waveSize(problem: StabilityProblem): number {
  return Math.hypot(Complex.abs(givenValue(problem)), problem.beta ?? 0);
}

/** Newton's form from the newest station back. It stops at the term that no longer shrinks. */
function extrapolate(history: readonly Station[], position: number): Complex {
  const differences = history.map((station) => station.ratio);
  let sum = differences[0];
  let product = 1;
  let previousSize = Infinity;
  for (let order = 1; order < history.length; order++) {
    for (let i = 0; i + order < history.length; i++) {
      const width = history[i].position - history[i + order].position;
      differences[i] = Complex.scale(Complex.sub(differences[i], differences[i + 1]), 1 / width);
    }
    product *= position - history[order - 1].position;
    const term = Complex.scale(differences[0], product);
    const size = Math.abs(term.re) + Math.abs(term.im);
    if (order > 2 && size > previousSize) break;
    sum = Complex.add(sum, term);
    previousSize = size;
  }
  return sum;
}

/** The slope varies by orders of magnitude along a path, so it is its logarithm that is extended. */
function extrapolateSlope([newest, ...earlier]: readonly Station[], position: number): Complex {
  const previous = earlier.at(0);
  if (previous === undefined) return newest.slope;
  const steps = Math.min(2, (position - newest.position) / (newest.position - previous.position));
  const { re, im } = Complex.div(newest.slope, previous.slope);
  const logarithm = complex(Math.log(Math.hypot(re, im)), Math.atan2(im, re));
  return Complex.mul(newest.slope, Complex.exp(Complex.scale(logarithm, steps)));
}

/** Follows one mode along a path, in steps short enough that it cannot turn into another. */
export class ModeTracker {
  /** Where the mode crossed the vorticity and entropy branches, and jumped. */
  readonly jumps: number[] = [];
  private history: Station[] = [];
  private step: number;

  constructor(
    private readonly path: Path,
    public position: number,
    public root: Root,
  ) {
    this.step = path.span / 64;
    this.record(position, path.problemAt(position), root);
  }

  /**
   * The mode at `target`, polished to `tolerance`. Undefined if it was lost on the way; `position`
   * then says how far it came, and a later target may still be reached.
   */
  advance(target: number, tolerance = 1e-7): Root | undefined {
    if (this.position === target) return this.polishAgain(tolerance);
    while (this.position !== target) {
      const remaining = target - this.position;
      // Two equal steps are better than a full one and a sliver.
      const parts = Math.ceil(Math.abs(remaining) / this.step - 1e-9);
      const next = parts <= 1 ? target : this.position + remaining / parts;
      const length = Math.abs(next - this.position);
      const isShortest = length < SHORTEST_STEP * this.path.span;
      const strain = this.tryStep(next, next === target ? tolerance : 1e-5, isShortest);
      if (strain <= 1) {
        const growth = Math.min(2, 0.85 * strain ** (-1 / 2));
        this.step = Math.min(this.path.span / 8, Math.max(this.step, length * growth));
      } else if (!this.tryJump(target, tolerance)) {
        if (isShortest) return undefined;
        this.step = length / 2.5;
      }
    }
    return this.root;
  }

  /** Whether the mode is damped and beside the vorticity and entropy branches. */
  isAtCut(): boolean {
    const here = this.path.problemAt(this.position);
    const { value } = this.root;
    const isDamped = here.flow.geometry === 'boundary-layer' && growthRate(here, value) < 0;
    return isDamped && Math.abs(this.cutOffset(here, value)) < CUT_REACH;
  }

  private polishAgain(tolerance: number): Root | undefined {
    const problem = this.path.problemAt(this.position);
    return polish(this.path.responseFor(problem), problem, this.root, { tolerance });
  }

  private predict(position: number, problem: StabilityProblem): Complex {
    return Complex.scale(extrapolate(this.history, position), waveSize(problem));
  }

  /** Moves to `position` if that is safe. Returns how much of the allowance it took; over 1 is a refusal. */
  private tryStep(position: number, tolerance: number, isShortest: boolean): number {
    const problem = this.path.problemAt(position);
    const value = this.predict(position, problem);
    // A change of mesh moves a poorly resolved root, however short the step.
    const isNewMesh = isShortest && meshFrequency(problem) !== this.history[0].frequency;
    const allowed = (isNewMesh ? 10 : 1) * MOST_CORRECTION * eigenvalueScale(problem, value);
    // In a dense sweep the prediction is the answer, and one solve by the last measured slope checks it.
    const trustSlope = tolerance <= 1e-9 && Math.abs(position - this.position) < this.step / 4;
    const slope = trustSlope ? this.root.slope : extrapolateSlope(this.history, position);
    const abandon = (iterate: Complex): boolean => Complex.distance(iterate, value) > 3 * allowed;
    const response = this.path.responseFor(problem);
    const root = polish(response, problem, { value, slope }, { tolerance, trustSlope, abandon });
    if (root === undefined) return Infinity;
    const slopeChange = Complex.distance(root.slope, slope) / Complex.abs(slope);
    const strain = Math.max(
      Complex.distance(root.value, value) / allowed,
      isShortest ? 0 : (slopeChange / MOST_SLOPE_CHANGE) ** 2,
    );
    if (strain > 1) return strain;
    if (isNewMesh) this.history = [];
    this.record(position, problem, root);
    return strain;
  }

  /** The relative distance of an eigenvalue from the vorticity and entropy branches, with its sign. */
  private cutOffset(problem: StabilityProblem, value: Complex): number {
    return (value.re - convectedEigenvalue(problem)) / eigenvalueScale(problem, value);
  }

  /**
   * A damped mode that reaches the vorticity and entropy branches is absorbed, and another leaves them
   * close by on the far side. That is physical, and the two count as one mode.
   */
  private tryJump(target: number, tolerance: number): boolean {
    const here = this.path.problemAt(this.position);
    const { value } = this.root;
    const offset = this.cutOffset(here, value);
    if (!this.isAtCut() || this.history.length < 2) return false;

    const [newest, previous] = this.history;
    const trend = Complex.sub(newest.ratio, previous.ratio);
    const remaining = target - this.position;
    for (let length = this.step; ; length *= 2) {
      const position =
        1.5 * length >= Math.abs(remaining)
          ? target
          : this.position + Math.sign(remaining) * length;
      const problem = this.path.problemAt(position);
      const steps = (position - newest.position) / (newest.position - previous.position);
      const guess = Complex.scale(
        Complex.add(newest.ratio, Complex.scale(trend, steps)),
        waveSize(problem),
      );
      const predicted = this.cutOffset(problem, guess);
      if (Math.abs(predicted) > LONGEST_JUMP) return false;
      if (predicted * offset < 0 && (Math.abs(predicted) > CUT_REACH / 4 || position === target)) {
        const root = polish(
          this.path.responseFor(problem),
          problem,
          { value: guess },
          { tolerance },
        );
        const reach = LONGEST_JUMP * eigenvalueScale(problem, guess);
        const isAcross = root && this.cutOffset(problem, root.value) * offset < 0;
        if (isAcross && Complex.distance(root.value, guess) < reach) {
          this.jumps.push(
            this.position + ((position - this.position) * offset) / (offset - predicted),
          );
          this.history = [];
          this.record(position, problem, root);
          return true;
        }
      }
      if (position === target) return false;
    }
  }

  private record(position: number, problem: StabilityProblem, root: Root): void {
    const ratio = Complex.scale(root.value, 1 / waveSize(problem));
    const station = { position, ratio, slope: root.slope, frequency: meshFrequency(problem) };
    // A path that turns back would repeat a position, which no polynomial fits.
    const before = this.history.at(1)?.position ?? this.position;
    const turned = (position - this.position) * (this.position - before) < 0;
    // Nor can two stations that nearly coincide be told apart from rounding error.
    const isSliver = Math.abs(position - this.position) < 1e-9 * this.path.span;
    this.history = [station, ...this.history.slice(isSliver ? 1 : 0, turned ? 1 : HISTORY - 1)];
    this.position = position;
    this.root = root;
  }
}
