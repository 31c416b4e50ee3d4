// Random manufactured problems in the plane, with every kind of side, mesh and term.
import fc from 'fast-check';

const between = (from, to) =>
  fc
    .integer({ min: 0, max: 100 })
    .map((step) => Number((from + ((to - from) * step) / 100).toPrecision(4)));

const solutions = fc.oneof(
  fc.tuple(between(1, 12), between(1, 12)).map(([a, b]) => `sin(${a}*x + 0.3)*cos(${b}*y + x)`),
  fc
    .tuple(between(0.1, 0.9), between(0.1, 0.9), between(10, 600))
    .map(([x, y, k]) => `exp(-${k}*((x - ${x})^2 + (y - ${y})^2))`),
  between(5, 80).map((k) => `exp(-${k}*x) + y*exp(${k}*(y - 1))`),
  between(4, 30).map((k) => `tanh(${k}*(x + 0.5*y - 0.6))`),
  between(1.2, 3.5).map((power) => `(x^2 + y^2 + 1e-30)^(${power}/2) + sin(x)`),
);

const equations = fc.oneof(
  fc.constant('-u_xx - u_yy + u = 0'),
  fc.constant('-u_xx - 3*u_yy + u^3 + u = 0'),
  between(0, 4).map((digits) => `-10^-${digits}*(u_xx + u_yy) + (1 + y)*u_x - 0.5*u_y + u = 0`),
  fc.constant('-(1 + x*y)*u_xx - u_yy + 0.4*u_xy + u = 0'),
  fc.constant('-u_xx - u_yy + u*u_x + u = 0'),
);

/** The right and the bottom are where any flow leaves. */
function withSides(exact, slopeX, isRobin) {
  return isRobin ? { right: `u_x + 2*u = ${slopeX} + 2*(${exact})`, all: 'exact' } : 'exact';
}

/** A derivative in x to twelve digits, as a formula. */
function slopeOf(formula) {
  const at = (shift) => `(${formula.replace(/\bx\b/g, `(x + ${shift})`)})`;
  return `(8*(${at(1e-4)} - ${at(-1e-4)}) - ${at(2e-4)} + ${at(-2e-4)})/12e-4`;
}

export const ellipticCases = fc
  .record({
    exact: solutions,
    equation: equations,
    isRobin: fc.boolean(),
    mesh: fc.oneof(
      fc.constant(undefined),
      fc.record({
        cells: fc.constantFrom(24, 37, 64, 100, [120, 90]),
        stretch: fc.constantFrom(undefined, 4, [0.3, 2]),
      }),
    ),
  })
  .map(({ exact, equation, isRobin, mesh }) => ({
    equation,
    exact,
    boundary: withSides(exact, slopeOf(exact), isRobin),
    samples: 0,
    ...(mesh
      ? { mesh: JSON.parse(JSON.stringify(mesh)) }
      : { tolerance: 1e-4, maxCells: 256 ** 2 }),
  }));
