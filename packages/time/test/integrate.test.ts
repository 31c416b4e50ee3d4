import fc from 'fast-check';
import { expect, test } from 'vitest';
import { integrateAdaptive } from '@numerov/time';
import { between } from '@numerov/verify';

const oscillator = (_, [x, v], rate) => rate.set([v, -x]);

test('the dense solution follows the tolerance, forwards and backwards', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(-10, 10),
      between(-12, -5),
      between(0, 1),
      (end, exponent, share) => {
        const relativeTolerance = 10 ** exponent;
        const trajectory = integrateAdaptive(
          { rate: oscillator, interval: [0, end], initial: [0, 1] },
          { relativeTolerance },
        );
        expect(Math.abs(trajectory.at(share * end)[0] - Math.sin(share * end))).toBeLessThan(
          20 * relativeTolerance,
        );
        expect(trajectory.times.at(-1)).toBe(end);
      },
    ),
  );
});

test('a blow-up and a NaN are reported with their time', () => {
  const squared = (_, [y], rate) => rate.fill(y * y);
  expect(() => integrateAdaptive({ rate: squared, interval: [0, 2], initial: [1] })).toThrow(
    /at t = (0\.9999|1\.0000)/,
  );
  const rooted = (t, _, rate) => rate.fill(Math.sqrt(1 - t));
  expect(() => integrateAdaptive({ rate: rooted, interval: [0, 2], initial: [0] })).toThrow(
    /too short a step/,
  );
});

test('a time outside the interval is refused', () => {
  const trajectory = integrateAdaptive({ rate: oscillator, interval: [0, 1], initial: [0, 1] });
  expect(() => trajectory.at(1.5)).toThrow(/time: cannot be 1.5/);
});
