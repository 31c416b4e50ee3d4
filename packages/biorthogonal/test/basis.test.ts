import { expect, test } from 'vitest';
import { Complex, complex } from '@numerov/core';
import { findModes } from '@numerov/lst';
import { CONTINUOUS_BRANCHES } from '@numerov/lst/internal';
import { basisOf, cold, tableOne } from './helpers.js';

const near = (value, [re, im], within) =>
  expect(Complex.distance(value, complex(re, im))).toBeLessThan(within);

test('a mode and its own adjoint have Y·z = 0 at every height', () => {
  const { S, basis } = basisOf(tableOne);
  const [z, adjoint] = [S.direct, S.adjoint].map(({ values }) => Complex.list(values));
  basis.nodes.forEach((_, node) => {
    const terms = Array.from({ length: 8 }, (__, k) =>
      Complex.mul(z[8 * node + k], adjoint[8 * node + k]),
    );
    expect(Complex.abs(terms.reduce(Complex.add))).toBeLessThan(1e-7);
  });
});

test("the norm is minus the slope of the wall admittance, as an independent code's is", () => {
  const { S, F } = basisOf(tableOne);
  near(S.norm, [376.0979, -202.95], 2e-4);
  near(F.norm, [-47.6987, -94.1492], 2e-4);
  // Off the eigenvalue, v/p at the wall is the admittance.
  const { basis } = basisOf(tableOne);
  const admittance = (shift) =>
    Complex.at(basis.discrete(Complex.add(S.eigenvalue, complex(shift))).direct.values, 2);
  near(
    Complex.scale(Complex.sub(admittance(-1e-6), admittance(1e-6)), 1 / 2e-6),
    [S.norm.re, S.norm.im],
    1e-4,
  );
});

test('the adjoint gives the group velocity', () => {
  const { S, basis } = basisOf(tableOne);
  const slope = Complex.div(complex(1), basis.groupVelocity(S));
  near(slope, [1.12772188, -0.11059448], 2e-8);
  const alphaAt = (omega) =>
    findModes({ ...tableOne, omega }, { guess: S.eigenvalue, cells: 200 }).modes[0].alpha;
  near(
    Complex.scale(Complex.sub(alphaAt(0.20001), alphaAt(0.19999)), 5e4),
    [slope.re, slope.im],
    1e-6,
  );
});

test.each([
  ['fast-acoustic', [0.0595023795, 0.0005957033], [0.27267, -38.29825], 2.370311],
  ['slow-acoustic', [0.4138680187, 0.0007471319], [0.30537, 38.29806], 0.254005],
  ['entropy', [0.2299998191, 0.0006512659], [5202.51259, -1.44512], 2.8e-5],
  ['vorticity-a', [0.2299999062, 0.0004689129], [7225.66605, -1.44513], undefined],
])('the %s mode at K = 1 matches an independent code', (branch, alpha, norm, wallPressure) => {
  const mode = basisOf(cold).basis.continuous(branch, 1);
  near(mode.eigenvalue, alpha, 1e-10);
  near(mode.norm, norm, 1e-5);
  if (wallPressure)
    expect(Complex.abs(Complex.at(mode.direct.values, 3))).toBeCloseTo(wallPressure, 5);
});

test('modes are orthogonal, at about sixth order in the mesh', () => {
  const [coarse, fine] = [150, 600].map((cells) => {
    const { basis, F, S } = basisOf(cold, cells);
    const modes = [
      F,
      S,
      ...CONTINUOUS_BRANCHES.slice(0, 4).map((branch) => basis.continuous(branch, 1)),
      basis.continuous('slow-acoustic', 0.7),
    ];
    const sizes = modes.flatMap((m) =>
      modes
        .filter((n) => n !== m)
        .map(
          (n) =>
            Complex.abs(basis.product(m, n)) / Math.sqrt(Complex.abs(Complex.mul(m.norm, n.norm))),
        ),
    );
    return Math.max(...sizes);
  });
  expect(fine).toBeLessThan(1e-8);
  expect(Math.log(coarse / fine) / Math.log(4)).toBeGreaterThan(5.5);
});
