// Runs of the command that can be spread, interrupted and resumed.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished } from 'vitest';
import { onRanks } from '../../../tooling/config/mpi.js';
import { program, scratch } from './command.js';

export function longRuns(files: object, always: string[] = []) {
  const { folder } = scratch(files);
  const start = (name: string, flags: string[], env = {}) => {
    const launcher = flags.includes('--mpi') && !('NUMEROV_MPI_LIBRARY' in env) ? onRanks(2) : [];
    const [command, ...words] = [
      ...launcher,
      process.execPath,
      program,
      'run',
      name,
      '--json',
      ...flags,
    ];
    const child = spawn(command, [...words, ...always], {
      cwd: folder,
      env: { ...process.env, ...env },
    });
    onTestFinished(() => void child.kill());
    const text = { stdout: '', stderr: '' };
    child.stdout.on('data', (part) => (text.stdout += part));
    child.stderr.on('data', (part) => (text.stderr += part));
    const ended = once(child, 'close').then(([status]) => ({ status, ...text }));
    return { child, ended };
  };
  const run = (...given: Parameters<typeof start>) => start(...given).ended;
  const checkpoints = () => {
    const place = join(folder, 'out/checkpoint');
    const names = existsSync(place) ? readdirSync(place) : [];
    return names.filter((name) => name.endsWith('.checkpoint')).map((name) => join(place, name));
  };
  const lastNumber = () => Math.max(0, ...checkpoints().map((path) => parseInt(basename(path))));
  /** Sends a signal to a slowed run, once it has written `more` checkpoints. */
  const interrupt = async (name: string, flags: string[], signal: NodeJS.Signals, more = 1) => {
    const wanted = lastNumber() + more;
    const { child, ended } = start(name, [...RESUME, ...flags], { DELAY: 60 });
    while (lastNumber() < wanted && child.exitCode === null) await sleep(5);
    child.kill(signal);
    return ended;
  };
  return { folder, run, checkpoints, interrupt };
}

export const RESUME = ['--out', 'out', '--resume'];
export const ONE = ['--threads', '1'];
export const TWO = ['--threads', '2'];
export const ALWAYS = ['--checkpoint-seconds', '0'];

export function resultOf({
  status,
  stdout,
  stderr,
}: {
  status: number;
  stdout: string;
  stderr: string;
}) {
  expect(status, stderr).toBe(0);
  return { ...JSON.parse(stdout), seconds: undefined };
}
