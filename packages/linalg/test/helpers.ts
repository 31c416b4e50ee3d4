import { readFileSync } from 'node:fs';
import { Complex } from '@numerov/core';

export const lapack = JSON.parse(
  readFileSync(new URL('fixtures/lapack.json', import.meta.url), 'utf8'),
);

/** Numbers in (−1, 1) from a seed. */
export function randomNumbers(seed) {
  let state = (Math.abs(seed) % 2147483646) + 1;
  const next = () => {
    state = (state * 48271) % 2147483647;
    return state / 1073741823.5 - 1;
  };
  next();
  return next;
}

/** The largest distance from a member of either set to the other set. */
export function setDistance(first, second) {
  const from = (set, other) =>
    Math.max(...set.map((a) => Math.min(...other.map((b) => Complex.distance(a, b)))));
  return Math.max(from(first, second), from(second, first));
}
