// Finds the modes of one wave. A mode may live over only a few octaves of R, however long the course is.
import { surveyOf } from '../flow-survey.js';
import { LABELS, modeFromOrigin, type ModeLabel } from '../origin.js';
import type { Root } from '../polish.js';
import { givenValue } from '../problem.js';
import { searchWindow } from '../search/search.js';
import type { SolverCache } from '../solver-cache.js';
import { resolveWindow } from '../window.js';
import { Branch } from './branch.js';
import type { Course } from './course.js';

/** The least number of stations at which modes other than F and S are looked for. */
const PROBES = 5;
/** While a wave is long enough to grow, R changes by at most these factors between probes, and between stations. */
const PROBE_RATIO = 1.8;
const STATION_RATIO = 1.3;
/** The frequency times the layer's thickness, past which only the sparse probes remain. */
const SHORT_WAVE = 6;
/** F and S are hard to pick up at a very low R, so this many probes are tried. */
const ORIGIN_TRIES = 3;
/** Waves much faster than the stream do not grow. */
const PHASE_SPEEDS = [0.1, 1.1] as const;
const NEAR_NEUTRAL = { phaseSpeed: PHASE_SPEEDS, growth: [-0.02, 0.25] } as const;

/** Whether the way from one position to another spans more than `ratio` in R, and could hide a mode. */
function isWideGap(course: Course, from: number, to: number, ratio: number): boolean {
  const problem = course.problemAt(from);
  const isLong = givenValue(problem).re * surveyOf(problem.flow).heightOfSpeed(0.99) < SHORT_WAVE;
  return isLong && course.problemAt(to).reynolds > ratio * problem.reynolds;
}

function withCloseStations(course: Course): Course {
  const between = (from: number, to: number): number[] => {
    if (to < 1.01 * from || !isWideGap(course, from, to, STATION_RATIO)) return [to];
    const middle = Math.sqrt(from * to);
    return [...between(from, middle), ...between(middle, to)];
  };
  const stations = course.stations.flatMap((to, i) =>
    i === 0 ? to : between(course.stations[i - 1], to),
  );
  return { ...course, stations };
}

/** The numbers of the stations to search at. */
function probesOf(course: Course): number[] {
  const { stations } = course;
  const sparse = Array.from({ length: PROBES }, (_, k) =>
    Math.round((k / (PROBES - 1)) ** 1.5 * (stations.length - 1)),
  );
  const probes = [0];
  for (let index = 1; index < stations.length; index++) {
    const last = stations[probes[probes.length - 1]];
    if (sparse.includes(index) || isWideGap(course, last, stations[index + 1], PROBE_RATIO))
      probes.push(index);
  }
  return probes;
}

function namedBranch(
  cache: SolverCache,
  course: Course,
  label: ModeLabel,
  probes: readonly number[],
): Branch[] {
  for (const index of probes.slice(0, ORIGIN_TRIES)) {
    const root = modeFromOrigin(cache, course.problemAt(course.stations[index]), label);
    if (root) return [new Branch(cache, course, label, index, root)];
  }
  return [];
}

/** F and S from their origin, and any other mode that is near neutral at one of the probes. */
export function findBranches(cache: SolverCache, given: Course): Branch[] {
  const course = withCloseStations(given);
  const { stations } = course;
  const probes = probesOf(course);
  const branches = LABELS.flatMap((label) => namedBranch(cache, course, label, probes));
  for (const index of probes) {
    const problem = course.problemAt(stations[index]);
    // Unless a mode already accounts for this station, a damped one may be the one that grows elsewhere.
    const isBare = !branches.some(({ label, samples, losses }) => {
      const isPresent = samples.some(({ position }) => position === stations[index]);
      return label !== 'F' && (isPresent || losses.length === 0);
    });
    const { roots } = searchWindow(
      cache,
      problem,
      resolveWindow(problem, isBare ? { phaseSpeed: PHASE_SPEEDS } : NEAR_NEUTRAL),
    );
    const isNew = ({ value }: Root): boolean =>
      !branches.some((branch) => branch.passesThrough(stations[index], value));
    const fresh = roots.filter(isNew).sort((a, b) => a.value.im - b.value.im);
    for (const [rank, root] of fresh.entries()) {
      const isNearNeutral = -root.value.im > NEAR_NEUTRAL.growth[0] * root.value.re;
      if (isNearNeutral || rank === 0)
        branches.push(new Branch(cache, course, null, index, root, [...branches]));
    }
  }
  return branches;
}
