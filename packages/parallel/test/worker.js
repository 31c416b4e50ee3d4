import { NumerovError } from '@numerov/core';
import { serveTasks } from '../dist/index.js';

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
