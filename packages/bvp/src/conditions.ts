// Brings every condition to an end, by giving the state further entries that carry values there.
import { NumerovError, type SideConditions, type Transfer } from '@numerov/core';
import { differenceInto, trialStates, usedEntries } from './differences.js';
import { listOf, ordersOf, type BoundaryValueProblem, type Integral } from './problem.js';
import { stateSize } from './state.js';

/** The full state is: the user's state, the parameters, a running integral for each integral, and the carriers. */
export interface ConditionLayout {
  /** The entries of the user's state. */
  readonly own: number;
  readonly parameters: number;
  readonly integrals: readonly Integral[];
  /** Each holds entry `from` as it was at x, from there on. */
  readonly carriers: readonly { readonly x: number; readonly from: number }[];
  readonly size: number;
  readonly left: SideConditions;
  readonly right: SideConditions;
  readonly transfers: readonly Transfer[];
}

function sideOf(residualsOf: (state: Float64Array) => number[], size: number): SideConditions {
  return {
    count: residualsOf(trialStates(size)[0]).length,
    uses: usedEntries(residualsOf, size),
    evaluate(state, residuals, jacobian) {
      residuals.set(residualsOf(state));
      differenceInto(residualsOf, state.slice(), jacobian, size);
    },
  };
}

/** Linear conditions are r₀ + J·state. Steps as large as r₀ give J to rounding error. */
function linearSideOf(
  residualsOf: (state: Float64Array) => number[],
  size: number,
): SideConditions {
  const zeros = new Float64Array(size);
  const offsets = residualsOf(zeros);
  const step = 2 ** Math.ceil(20 + Math.log2(Math.max(1, ...offsets.map(Math.abs))));
  const rows = new Float64Array(offsets.length * size);
  const uses = Array.from(zeros, (_, entry) => {
    const changes = residualsOf(zeros.with(entry, step)).map(
      (value, row) => (value - offsets[row]) / step,
    );
    for (const [row, change] of changes.entries()) rows[row * size + entry] = change;
    return changes.some((change) => change !== 0);
  });
  return {
    count: offsets.length,
    uses,
    evaluate(state, residuals, jacobian) {
      jacobian.set(rows);
      for (let row = 0; row < offsets.length; row++) {
        residuals[row] = offsets[row];
        for (let entry = 0; entry < size; entry++)
          residuals[row] += rows[row * size + entry] * state[entry];
      }
    },
  };
}

export function conditionLayout(problem: BoundaryValueProblem): ConditionLayout {
  const { interval, coupled, periodic = false } = problem;
  const [start, end] = interval;
  const own = stateSize(ordersOf(problem));
  const parameters = problem.parameters?.length ?? 0;
  const { points = [], integrals = [] } = coupled ?? {};
  const firstCarrier = own + parameters + integrals.length;
  const carriers: { x: number; from: number }[] = [];
  /** Where, in the state at the right end, entry `from` at x is found. */
  const carried = (x: number, from: number): number => {
    if (!(x >= start && x <= end))
      throw new NumerovError('invalid-input', `has a condition at ${x}`, {
        place: 'boundary',
        cure: `Name points from ${start} to ${end}.`,
      });
    if (x === end) return from;
    const known = carriers.findIndex((carrier) => carrier.x === x && carrier.from === from);
    return firstCarrier + (known >= 0 ? known : carriers.push({ x, from }) - 1);
  };

  // Only the entries that the coupled conditions use need carrying.
  const split = (flat: Float64Array): Float64Array[] =>
    points.map((_, k) => flat.subarray(k * own, (k + 1) * own));
  const [someIntegrals, someParameters] = [integrals.length, parameters].map(
    (length) => trialStates(length)[0],
  );
  const used = usedEntries(
    (flat) => coupled?.residuals(split(flat), someIntegrals, someParameters) ?? [],
    points.length * own,
  );
  const pointPlaces = used.map((isUsed, index) =>
    isUsed ? carried(points[Math.floor(index / own)], index % own) : -1,
  );
  const integralPlaces = integrals.map(({ over = interval }, k) =>
    over.map((x) => (x === start ? -1 : carried(x, own + parameters + k))),
  );
  const startPlaces = Array.from({ length: periodic ? own : 0 }, (_, entry) =>
    carried(start, entry),
  );
  const size = firstCarrier + carriers.length;

  const given = (side: 'left' | 'right', state: Float64Array): number[] =>
    Array.from(
      listOf(problem[side]?.(state.subarray(0, own), state.subarray(own, own + parameters)) ?? []),
    );
  const makeSide = problem.form?.isLinear === true ? linearSideOf : sideOf;
  const left = makeSide(
    (state) => [
      ...given('left', state),
      ...state.subarray(own + parameters, firstCarrier),
      ...carriers.map(
        ({ x, from }, k) => state[firstCarrier + k] - (x === start ? state[from] : 0),
      ),
    ],
    size,
  );
  const right = makeSide((state) => {
    const read = (place: number): number => (place < 0 ? 0 : state[place]);
    const values = Float64Array.from(integralPlaces, ([from, to]) => read(to) - read(from));
    const joined =
      coupled?.residuals(
        split(Float64Array.from(pointPlaces, read)),
        values,
        state.subarray(own, own + parameters),
      ) ?? [];
    return [
      ...given('right', state),
      ...startPlaces.map((place, entry) => state[entry] - state[place]),
      ...Array.from(listOf(joined)),
    ];
  }, size);

  const stated = left.count + right.count - (size - own - parameters);
  if (stated !== own + parameters) {
    throw new NumerovError(
      'invalid-input',
      `has ${stated} conditions, where ${own + parameters} are needed`,
      {
        place: 'boundary',
        cure: 'Give one for each order of each unknown, and one for each unknown parameter.',
      },
    );
  }
  const transfers = carriers.flatMap(({ x, from }, k) =>
    x === start ? [] : { x, from, into: firstCarrier + k, weight: 1 },
  );
  return { own, parameters, integrals, carriers, size, left, right, transfers };
}
