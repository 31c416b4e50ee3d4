// Examples that take minutes, and must converge within half an hour.
import { join } from 'node:path';
import { root, runCaseFile } from './runners.js';

const MOST_SECONDS = 1800;

export function runExample(name) {
  return runCaseFile(join(root, 'apps/cli/examples', `${name}.yaml`)).result;
}

export function statusLine({ status, relativeError, seconds }) {
  const time = `${seconds.total.toFixed(0)} s (at most ${MOST_SECONDS})`;
  return {
    text: `${status} in ${time}, with a relative estimate of ${relativeError.toPrecision(2)}`,
    met: status === 'converged' && seconds.total <= MOST_SECONDS,
  };
}
