import type { Checkpoint } from '@numerov/core';
import { startThreadRanks } from '@numerov/parallel';
import { expect, test } from 'vitest';
import { marchChannel } from './channel.js';

const worker = new URL('channel.js', import.meta.url);
const broken = { integrator: 'sspRk3', drainAt: 3.5 };
const flows = [
  { integrator: 'sspRk3' },
  { integrator: 'rk4', periodic: true },
  { integrator: 'sirk4cL' },
  { integrator: 'abCn', periodic: true },
  { integrator: 'settle', steps: 40 },
  { integrator: 'sspRk3', scheme: 'mlc2211', stations: 30, steps: 10 },
  // Too short for three blocks, so a thread stays idle.
  { integrator: 'sspRk3', stations: 42 },
  broken,
];

test.each([2, 3])('%i threads give the bits of one, also in a breakdown', async (threads) => {
  const group = await startThreadRanks({ worker, input: flows, threads });
  const split = flows.map((flow) => marchChannel(flow, { communicator: group.communicator }));
  await group.close();
  expect(split.map(({ status }) => status === 'failed')).toEqual(
    flows.map((flow) => flow === broken),
  );
  for (const [k, flow] of flows.entries())
    expect(split[k], `flow ${k}`).toEqual(marchChannel(flow));
});

function keeperInMemory() {
  const saved: Checkpoint[] = [];
  return {
    saved,
    latest: () => saved.at(-1),
    isDue: () => false,
    save: (checkpoint: Checkpoint) => saved.push(structuredClone(checkpoint)),
  };
}

/** Aborts once the march has reported its progress so many times. */
function interrupt(flow: object, checkpoints: object, reports: number) {
  const controller = new AbortController();
  const onProgress = () => --reports === 0 && controller.abort(new Error('enough'));
  const { signal } = controller;
  expect(() => marchChannel(flow, { checkpoints, signal }, onProgress)).toThrow('enough');
}

test.each([
  [{ integrator: 'sspRk3' }, 7],
  [{ integrator: 'sirk4cL', steps: 70 }, 7],
  [{ integrator: 'abCn', steps: 230, stations: 16 }, 7],
  [{ integrator: 'settle', steps: 160 }, 2],
])('a march that is aborted twice ends as an uninterrupted one (%#)', (flow, reports) => {
  const checkpoints = keeperInMemory();
  interrupt(flow, checkpoints, reports);
  interrupt(flow, checkpoints, reports);
  expect(checkpoints.saved).toHaveLength(2);
  const counts = { resumed: 0, whole: 0 };
  const resumed = marchChannel(flow, { checkpoints }, () => counts.resumed++);
  expect(resumed).toEqual(marchChannel(flow, {}, () => counts.whole++));
  expect(counts.resumed).toBeLessThanOrEqual(counts.whole - 2 * reports);
});

test('the checkpoint of another march is refused', () => {
  const checkpoints = keeperInMemory();
  interrupt({ integrator: 'sspRk3' }, checkpoints, 3);
  const other = { integrator: 'sspRk3', steps: 31 };
  expect(() => marchChannel(other, { checkpoints })).toThrow(/another computation/);
});
