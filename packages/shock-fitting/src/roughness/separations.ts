// The stretches of a wall along which the flow is reversed.
import type { WallOutline } from './rough-wall.js';

/** From where the flow leaves the wall to where it returns, as distances along the body's surface. */
export interface Separation {
  readonly from: number;
  readonly to: number;
  /** The most negative between them. */
  readonly skinFriction: number;
  /** The larger of its two ends'. There is none unless the second mesh has the same separation. */
  readonly errorEstimate?: number;
}

/** Neighbouring points of an outline with negative friction. */
interface ReversedRun {
  readonly first: number;
  last: number;
  strength: number;
  /** The largest friction since the run before. */
  readonly forwardBefore: number;
}

/** Of the median friction: a weaker reversal does not count. */
const WEAKEST = 0.01;

/** A corner holds weaker eddies inside a separation (Moffatt 1964), and they do not divide it. */
function joined(runs: readonly ReversedRun[]): ReversedRun[] {
  const whole: ReversedRun[] = [];
  for (const run of runs) {
    const before = whole.at(-1);
    if (before === undefined || run.forwardBefore >= Math.min(before.strength, run.strength)) {
      whole.push({ ...run });
      continue;
    }
    before.last = run.last;
    before.strength = Math.max(before.strength, run.strength);
  }
  return whole;
}

export function separationsOf({
  distance,
  skinFriction,
}: Pick<WallOutline, 'distance' | 'skinFriction'>): Separation[] {
  const sizes = skinFriction.map(Math.abs).sort();
  const least = WEAKEST * sizes[sizes.length >> 1];
  /** Where the friction is 0, between a point and the next. */
  function zeroAfter(k: number): number {
    if (k < 0 || k + 1 >= distance.length) return distance[Math.max(k, 0)];
    const share = skinFriction[k] / (skinFriction[k] - skinFriction[k + 1]);
    return distance[k] + share * (distance[k + 1] - distance[k]);
  }
  const runs: ReversedRun[] = [];
  let forward = 0;
  for (const [k, friction] of skinFriction.entries()) {
    const latest = runs.at(-1);
    if (friction >= 0) {
      forward = Math.max(forward, friction);
    } else if (latest?.last === k - 1) {
      latest.last = k;
      latest.strength = Math.max(latest.strength, -friction);
    } else {
      runs.push({ first: k, last: k, strength: -friction, forwardBefore: forward });
      forward = 0;
    }
  }
  return joined(runs)
    .filter(({ strength }) => strength > least)
    .map(({ first, last, strength }) => ({
      from: zeroAfter(first - 1),
      to: zeroAfter(last),
      skinFriction: -strength,
    }));
}

/** The error is at most `factor` times the difference from the `others`, which are those of a second mesh. */
export function withErrors(
  separations: readonly Separation[],
  others: readonly Separation[],
  factor: number,
): Separation[] {
  return separations.map((own) => {
    const overlapping = others.filter(({ from, to }) => from <= own.to && to >= own.from);
    if (overlapping.length === 0) return own;
    const [from, to] = [overlapping[0].from, overlapping[overlapping.length - 1].to];
    const errorEstimate = factor * Math.max(Math.abs(from - own.from), Math.abs(to - own.to));
    return { ...own, errorEstimate };
  });
}
