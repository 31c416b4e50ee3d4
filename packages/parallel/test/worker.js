import { NumerovError } from '@numerov/core';
import { serveAsRank, serveTasks } from '../dist/index.js';
import { probe } from './probe.js';

export default serveTasks(
  ({ factor, refuseAt, dieAt }) =>
    function* ({ first, count }) {
      for (let index = first; index < first + count; index++) {
        if (index === dieAt) process.exit(3);
        if (index === refuseAt) throw new NumerovError('invalid-input', 'is bad', { place: 'x' });
        yield [index, factor * index];
      }
    },
);

export const asRank = serveAsRank((fate, world) => {
  if (fate === 'dies') process.exit(3);
  if (fate === 'refuses') throw new NumerovError('invalid-input', 'is bad', { place: 'x' });
  if (fate === 'works') probe(world);
});
