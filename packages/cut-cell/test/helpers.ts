import { carriesEquation, classifyPoints } from '@numerov/cut-cell';

export const square = [
  [-1, 1],
  [-1, 1],
];

export const evenNodes = (cells, [from, to] = [-1, 1]) =>
  Float64Array.from({ length: cells + 1 }, (_, i) => from + ((to - from) * i) / cells);

export const shapes = {
  outsideCircle: (x, y) => x * x + y * y - 0.25,
  disc: (x, y) => 0.81 - x * x - y * y,
  ellipse: (x, y) => 1 - ((x + y) / 1.2) ** 2 - ((x - y) / 0.5) ** 2,
  fiveLobes: (x, y) => 0.6 + 0.25 * Math.cos(5 * Math.atan2(y, x)) - Math.hypot(x, y),
  gap: (x, y) => Math.min(Math.hypot(x - 0.41, y - 0.03), Math.hypot(x + 0.41, y)) - 0.4,
  diamondThroughNodes: (x, y) => 0.75 - Math.abs(x) - Math.abs(y),
  triangle: (x, y) => Math.min(y + 0.613, 0.7 - y - 2 * x, 0.8 - y + 2.1 * x),
  thinPlate: (x, y) => Math.max(Math.abs(y - 0.3 * x - 0.013) - 1e-4, Math.abs(x) - 0.5),
  wallMeetingSides: (x, y) => 0.3 - y + 0.4 * x * x + 0.5 * x,
};

/** Over the nodes of the domain. */
export function largestError({ axes, values }, exact, unknown = 0) {
  const [xs, ys = [0], zs = [0]] = axes;
  const places = [...zs].flatMap((z) => [...ys].flatMap((y) => [...xs].map((x) => [x, y, z])));
  return values[unknown].reduce(
    (most, value, node) =>
      Number.isNaN(value) ? most : Math.max(most, Math.abs(value - exact(...places[node]))),
    0,
  );
}

/** Over the nodes that carry the equation, as in the tables of Duan, Wang & Zhong 2010. */
export function equationErrors(axes, values, inside, theta, exact) {
  const grid = classifyPoints(axes, inside, { theta });
  const errors = [...values.keys()]
    .filter((node) => carriesEquation(grid, node))
    .map((node) => Math.abs(values[node] - exact(...grid.box.placeOf(node))));
  return {
    max: errors.reduce((most, error) => Math.max(most, error)),
    rms: Math.sqrt(errors.reduce((sum, error) => sum + error ** 2, 0) / errors.length),
  };
}

/** A field of (…, x, y) that throws in the solid, beyond rounding of the wall. */
export const guarded =
  (inside, field, first = 0) =>
  (...place) => {
    if (!(inside(place[first], place[first + 1]) > -1e-14))
      throw new Error(`read at ${place.join()}`);
    return field(...place);
  };
