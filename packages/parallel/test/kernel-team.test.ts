import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import type { KernelRunner } from '@numerov/core';
import { ThreadTeam, type ThreadTeamOptions } from '@numerov/parallel';
import { expect, onTestFinished, test } from 'vitest';

const name = (text: string): number[] => [text.length, ...Buffer.from(text)];
const sized = (...bytes: number[]): number[] => [bytes.length, ...bytes];

/** `meet(raised, awaited, cleared)` sets one word to 1, waits until another is set, and clears a byte. */
const MEET = Uint8Array.from([
  ...[0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
  ...[1, ...sized(1, 0x60, 3, 0x7f, 0x7f, 0x7f, 0)], // (i32, i32, i32) → ()
  ...[2, ...sized(1, ...name('env'), ...name('memory'), 2, 3, 1, 2)], // shared, 1 or 2 pages
  ...[3, ...sized(1, 0)],
  ...[7, ...sized(1, ...name('meet'), 0, 0)],
  10,
  ...sized(
    1,
    ...sized(
      0,
      ...[0x20, 0, 0x41, 1, 0xfe, 0x17, 2, 0], // atomic store of 1 at `raised`
      ...[0x03, 0x40, 0x20, 1, 0xfe, 0x10, 2, 0, 0x45, 0x0d, 0, 0x0b], // loop while `awaited` is 0
      ...[0x20, 2, 0x41, 0, 0x41, 1, 0xfc, 0x0b, 0, 0x0b], // memory.fill of a byte at `cleared`
    ),
  ),
]);
const PAGE = 65_536;

function meeting(options: ThreadTeamOptions): {
  team: ThreadTeam;
  run: KernelRunner;
  memory: WebAssembly.Memory;
} {
  const team = new ThreadTeam(options);
  onTestFinished(() => team.dispose());
  const memory = new WebAssembly.Memory({ initial: 1, maximum: 2, shared: true });
  const run = team.start({ module: new WebAssembly.Module(MEET), memory }, team.size);
  return { team, run, memory };
}

test('calls run at the same time, and see memory that has grown', () => {
  const { team, run, memory } = meeting({ threads: 3 });
  // Each of these ends only if the next has begun.
  run('meet', [
    [0, 4, 64],
    [4, 8, 64],
    [8, 0, 64],
  ]);
  expect(team.callsShared).toBeGreaterThan(0);
  memory.grow(1);
  const bytes = new Uint8Array(memory.buffer).fill(7, PAGE);
  run('meet', [
    [12, 16, PAGE],
    [16, 12, PAGE + 1],
  ]);
  expect([...bytes.subarray(PAGE, PAGE + 3)]).toEqual([0, 0, 7]);
});

test('a trap on another thread is an error, and ends the team', () => {
  const { run } = meeting({ threads: 2 });
  const trap = /threads: a kernel thread failed: .*out of bounds/;
  expect(() =>
    run('meet', [
      [0, 4, 64],
      [4, 0, 9 * PAGE],
    ]),
  ).toThrow(trap);
  expect(() => run('meet', [[0, 0, 64]])).toThrow(trap);
});

test('a thread that never answers is an error', () => {
  const { run } = meeting({ threads: 2, patienceSeconds: 0.2 });
  expect(() =>
    run('meet', [
      [0, 4, 64],
      [4, 8, 64],
    ]),
  ).toThrow('gave no answer in 0.2 s');
});

test('bad counts and use after dispose are refused', () => {
  expect(() => new ThreadTeam({ threads: 1.5 })).toThrow(/^threads: /);
  const { team, run } = meeting({ threads: 1 });
  expect(() =>
    run('meet', [
      [0, 0, 64],
      [0, 0, 64],
    ]),
  ).toThrow(/^calls: /);
  team.dispose();
  expect(() => run('meet', [[0, 0, 64]])).toThrow('after dispose()');
});

test('a team that is never disposed of lets the process end', () => {
  const input = `
    import { ThreadTeam } from '@numerov/parallel';
    const module = new WebAssembly.Module(Uint8Array.of(${MEET.join()}));
    const memory = new WebAssembly.Memory({ initial: 1, maximum: 2, shared: true });
    const team = new ThreadTeam({ threads: 2 });
    team.start({ module, memory }, 2)('meet', [[0, 4, 64], [4, 0, 64]]);
    console.log(team.callsShared);`;
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--input-type=module'], {
    cwd: join(import.meta.dirname, '..'),
    input,
    encoding: 'utf8',
    timeout: 60_000,
  });
  expect([status, stdout, stderr]).toEqual([0, '1\n', '']);
});
