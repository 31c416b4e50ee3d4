// Pulses that fall between the nodes or the steps. Two runs that both miss one would agree.
import { valueAt, type Place } from '../geometry/box.js';
import { emptyPoint, SIDES } from './problem.js';
import type { Run } from './runner.js';

const [PLACE_COUNT, TIME_COUNT] = [20_000, 4099];
/** Histories are followed at about this many places of each kind. */
const WATCHED_PLACES = 8;
/** Shares of the run, with no special values. */
const SHARES = [0, 0.131, 0.377, 0.709, 0.941];
/** The steps of a sequence that fills a plane evenly. The first alone fills a line. */
const GOLDEN_STEPS = [0.7548776662466927, 0.5698402909980532];
/** Samples miss a field whose range they understate by this factor. */
const UNDERSTATED = 1.5;

function rangeOf<Sample>(field: (sample: Sample) => number, samples: readonly Sample[]): number {
  let [least, greatest] = [Infinity, -Infinity];
  for (const sample of samples) {
    const value = field(sample);
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  // A range that is only rounding error counts as none.
  return greatest - least > 1e-12 * (1 + Math.abs(greatest)) ? greatest - least : 0;
}

function isMissed<Sample>(
  field: (sample: Sample) => number,
  dense: readonly Sample[],
  seen: readonly Sample[],
): boolean {
  return rangeOf(field, dense) > UNDERSTATED * rangeOf(field, seen);
}

function someOf(places: readonly Place[]): Place[] {
  return places.filter((_, k) => k % Math.ceil(places.length / WATCHED_PLACES) === 0);
}

/** Reasons to doubt an estimate whose finest run is this one. */
export function missedData({ operator, step, steps }: Run): string[] {
  const { problem, grid, wallPoints } = operator;
  const { domain, end, initial, inside, equation, wall, boundary = {} } = problem;
  const point = emptyPoint();
  const source = (t: number, x: number, y: number): number =>
    equation(Object.assign(point, { t, x, y }));
  const nodes = Array.from(operator.nodes, (node) => grid.box.placeOf(node));
  const places = Array.from({ length: PLACE_COUNT }, (_, k) =>
    [0, 1, 2].map((axis) => {
      const [from, to] = domain.at(axis) ?? [0, 0];
      return from + (to - from) * ((0.5 + k * (GOLDEN_STEPS.at(axis) ?? 0)) % 1);
    }),
  ).filter((place) => valueAt(inside, place) > 0);
  const fields = [
    ([x, y]: Place) => initial(x, y),
    ...SHARES.map((share) => (place: Place) => source(share * end, place[0], place[1])),
  ];

  const times = Array.from({ length: TIME_COUNT }, (_, k) => (end * (k + 0.382)) / TIME_COUNT);
  const stepTimes = Array.from({ length: steps + 1 }, (_, k) => k * step);
  const watched = [
    { data: source, at: nodes },
    { data: wall, at: wallPoints.filter(({ isGiven }) => isGiven).map(({ place }) => place) },
    ...SIDES.slice(0, 2 * domain.length).map((name, side) => ({
      data: boundary[name],
      at: nodes.filter((place) => place[side >> 1] === domain[side >> 1][side & 1]),
    })),
  ];
  const histories = watched.flatMap(({ data, at }) =>
    typeof data === 'function'
      ? someOf(at).map((place) => (t: number) => data(t, place[0], place[1]))
      : [],
  );
  return [
    ...(fields.some((field) => isMissed(field, places, nodes))
      ? ['The mesh misses a peak of the initial data or the source. Use more cells.']
      : []),
    ...(steps < TIME_COUNT && histories.some((history) => isMissed(history, times, stepTimes))
      ? ['The steps miss a pulse of the source or the boundary data. Give a shorter step.']
      : []),
  ];
}
