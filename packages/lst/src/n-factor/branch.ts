import { Complex, complex } from '@numerov/core';
import { polynomialThrough } from '@numerov/mesh';
import { surveyOf } from '../flow-survey.js';
import type { ModeLabel } from '../origin.js';
import { polish, type Root } from '../polish.js';
import { isSameRoot, screeningResponse } from '../search/screen.js';
import type { SolverCache } from '../solver-cache.js';
import { ModeTracker, type Path } from '../tracker.js';
import type { Course } from './course.js';

export interface Sample {
  readonly position: number;
  readonly root: Root;
  /** Samples on either side of a jump belong to different pieces. */
  readonly piece: number;
}

/** Where a mode ceased to exist, short of an end of the course. */
export interface Loss {
  readonly position: number;
  readonly isUnstable: boolean;
}

/** Damping beyond this share of Re α ends the interest in a mode that is not F or S. */
const HOPELESS_DAMPING = 0.15;
/** So does this fall in N, once α times the layer's thickness is twice that of the second mode. */
const SPENT_DECAY = 8;
const SHORT_WAVE = 6;

/** One mode, followed along a course on the screening mesh. */
export class Branch {
  readonly samples: Sample[];
  readonly losses: Loss[] = [];
  readonly jumps: number[] = [];
  private readonly path: Path;

  /** Follows the mode both ways from the station with number `seed`. */
  constructor(
    cache: SolverCache,
    private readonly course: Course,
    readonly label: ModeLabel | null,
    seed: number,
    root: Root,
    /** Following stops where the mode turns out to be one of these. */
    private readonly known: readonly Branch[] = [],
  ) {
    const { stations } = course;
    this.path = {
      problemAt: (position) => course.problemAt(position),
      responseFor: (problem) => screeningResponse(cache, problem),
      span: stations[stations.length - 1] - stations[0],
    };
    const start = { position: stations[seed], root, piece: 0 };
    const upstream = this.follow(start, stations.slice(0, seed).reverse(), -1);
    this.samples = [
      ...upstream.reverse(),
      start,
      ...this.follow(start, stations.slice(seed + 1), 1),
    ];
  }

  /** Whether this is the mode that has `value` at a station. */
  passesThrough(position: number, value: Complex): boolean {
    const sample = this.samples.find((each) => each.position === position);
    return (
      sample !== undefined &&
      isSameRoot(this.course.problemAt(position), sample.root.value, value, 2e-3)
    );
  }

  /** The mode between sample `index` and the next, or undefined where it has a gap. */
  between(index: number, position: number): Sample | undefined {
    const [before, after] = [this.samples[index], this.samples[index + 1]];
    const problem = this.course.problemAt(position);
    if (before.piece === after.piece) {
      const near = this.samples
        .slice(Math.max(0, index - 2), index + 4)
        .filter(({ piece }) => piece === before.piece);
      const positions = near.map((sample) => sample.position);
      const part = (name: keyof Complex): number =>
        polynomialThrough(
          positions,
          near.map(({ root }) => root.value[name]),
        )(position);
      const value = complex(part('re'), part('im'));
      const root = polish(
        this.path.responseFor(problem),
        problem,
        { value, slope: before.root.slope },
        { tolerance: 1e-6 },
      );
      if (root && isSameRoot(problem, root.value, value, 3e-4))
        return { position, root, piece: before.piece };
    }
    const tracker = new ModeTracker(this.path, before.position, before.root);
    const root = tracker.advance(position, 1e-6);
    return root && { position, root, piece: tracker.jumps.length > 0 ? after.piece : before.piece };
  }

  /** `decay` is the fall in N since the mode last grew. A search finds it again if it revives. */
  private isSpent(position: number, alpha: Complex, decay: number): boolean {
    if (this.label === null && alpha.im > HOPELESS_DAMPING * Complex.abs(alpha)) return true;
    const { flow } = this.course.problemAt(position);
    return decay > SPENT_DECAY && alpha.re * surveyOf(flow).heightOfSpeed(0.99) > SHORT_WAVE;
  }

  private follow(start: Sample, targets: readonly number[], direction: 1 | -1): Sample[] {
    const tracker = new ModeTracker(this.path, start.position, start.root);
    const samples: Sample[] = [];
    let decay = 0;
    const record = (): void => {
      samples.push({
        position: tracker.position,
        root: tracker.root,
        piece: direction * tracker.jumps.length,
      });
    };
    for (const [index, target] of targets.entries()) {
      const root = tracker.advance(target, 1e-5);
      if (root !== undefined) {
        const length = Math.abs(target - (samples.at(-1) ?? start).position);
        decay =
          root.value.im < 0 ? 0 : decay + root.value.im * this.course.gainFactor(target) * length;
        record();
        if (this.known.some((branch) => branch.passesThrough(target, root.value))) break;
        if (this.isSpent(target, root.value, direction > 0 ? decay : 0)) break;
        continue;
      }
      // A station may fall in the short gap that a jump leaves.
      if (
        tracker.isAtCut() &&
        index + 1 < targets.length &&
        samples.at(-1)?.position === targets[index - 1]
      )
        continue;
      const last = samples.at(-1) ?? start;
      if (Math.abs(tracker.position - last.position) > 0.2 * Math.abs(target - last.position))
        record();
      this.losses.push({ position: tracker.position, isUnstable: tracker.root.value.im < 0 });
      break;
    }
    this.jumps.push(...tracker.jumps);
    return samples;
  }
}
