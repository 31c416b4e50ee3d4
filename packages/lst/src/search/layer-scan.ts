import { Complex, type Interval } from '@numerov/core';
import { rationalZeros } from '@numerov/linalg/internal';
import { convectedEigenvalue } from '../branches.js';
import { waveOf, waveScale, type StabilityProblem } from '../problem.js';
import type { WallResponse } from '../wall-response.js';
import { growthScale, windowPoint, type SearchWindow } from '../window.js';

/** Each rational fit takes this many neighbouring samples, and the next starts this many later. */
const FIT_SAMPLES = 7;
const FIT_STRIDE = 3;
/** The distance between samples over the growth scale, far from the convected wave. */
const SPACING = 0.15;
/** The distance in relative growth rate between the lines of samples. */
const LINE_GAP = 0.2;

/** Samples the wall admittance along lines in the window, and takes the zeros of local rational fits. */
class LayerScan {
  readonly candidates: Complex[] = [];
  private readonly convected: number;
  /** Modes crowd within about 1/M of the convected wave. */
  private readonly crowding: number;

  constructor(
    private readonly response: WallResponse,
    private readonly problem: StabilityProblem,
    private readonly window: SearchWindow,
  ) {
    this.convected = convectedEigenvalue(problem);
    this.crowding = (0.5 * waveScale(problem)) / Math.max(2, problem.flow.mach);
  }

  /** No branch cut crosses the unstable side, so one line runs the whole way, just above neutral. */
  scanNearNeutral(): void {
    this.scanLine(this.window.real, 1, (real) => (0.5 * this.spacing(real)) / this.scale(real));
  }

  /** On the damped side the vorticity and entropy branches cut a line in two. */
  scanLevel(growth: number): void {
    const [from, to] = this.window.real;
    const margin = 0.005 * waveScale(this.problem);
    const parts: Interval[] =
      growth > 0
        ? [[from, to]]
        : [
            [from, Math.min(to, this.convected - margin)],
            [Math.max(from, this.convected + margin), to],
          ];
    for (const part of parts) {
      if (part[0] < part[1]) this.scanLine(part, growth > 0 ? 3 : 1.2, () => growth);
    }
  }

  private scale(real: number): number {
    return Math.max(growthScale(this.problem, this.window, real), 0.05 * waveScale(this.problem));
  }

  private spacing(real: number): number {
    const nearConvected = 0.25 * Math.hypot(this.crowding, real - this.convected);
    return Math.min(SPACING * this.scale(real), nearConvected);
  }

  private scanLine(
    [from, to]: Interval,
    coarseness: number,
    growthAt: (real: number) => number,
  ): void {
    const widest = (to - from) / (FIT_SAMPLES - 1);
    const marched = [from];
    for (let real = from; real < to; marched.push(real)) {
      real += Math.min(widest, coarseness * this.spacing(real));
    }
    const shrink = (to - from) / (marched[marched.length - 1] - from);
    const points = marched
      .map((real) => from + (real - from) * shrink)
      .map((real) => windowPoint(this.problem, this.window, real, growthAt(real)));
    const values = points.map((point) => this.response.admittance(waveOf(this.problem, point)));

    const lastStart = points.length - FIT_SAMPLES;
    for (let next = 0; next < lastStart + FIT_STRIDE; next += FIT_STRIDE) {
      const start = Math.min(next, lastStart);
      const fitted = points.slice(start, start + FIT_SAMPLES);
      const centre = fitted[FIT_SAMPLES >> 1];
      const reach = 0.6 * Complex.distance(fitted[0], fitted[FIT_SAMPLES - 1]);
      const zeros = rationalZeros(fitted, values.slice(start, start + FIT_SAMPLES));
      this.candidates.push(...zeros.filter((zero) => Complex.distance(zero, centre) < reach));
    }
  }
}

/**
 * Candidates for the modes of a boundary layer. The admittance has the exact free-stream condition,
 * so unlike a matrix on a truncated domain it has no eigenvalues that stand for the continuous
 * spectrum, and it sees modes that decay slowly away from the wall.
 */
export function scanLayer(
  response: WallResponse,
  problem: StabilityProblem,
  window: SearchWindow,
): Complex[] {
  const scan = new LayerScan(response, problem, window);
  const [least, most] = window.growth;
  if (least < 2 * LINE_GAP && most > -LINE_GAP) scan.scanNearNeutral();
  // Damped lines stand in the middle of equal strips; those on the smooth unstable side are sparser.
  const shallowest = Math.min(0, most);
  const isShallow = least > -LINE_GAP / 8 && most >= 0;
  const strips = isShallow ? 0 : Math.ceil((shallowest - least) / (LINE_GAP * Math.max(1, -least)));
  for (let strip = 0; strip < strips; strip++) {
    scan.scanLevel(shallowest + ((least - shallowest) * (strip + 0.5)) / strips);
  }
  for (let growth = 0.5; growth < 2 * most; growth *= 2) scan.scanLevel(growth);
  return scan.candidates;
}
