import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CheckpointFolder, checkpointNumbers, CheckpointStore } from '@numerov/io/node';
import { expect, onTestFinished, test } from 'vitest';

function scratch(): CheckpointFolder {
  const folder = mkdtempSync(join(tmpdir(), 'numerov-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return new CheckpointFolder(folder, 'case');
}

test('state and fields come back bit for bit', () => {
  const checkpoints = scratch();
  const arrays = { u: Float64Array.of(9, -0, 1 / 3, NaN).subarray(1), v: Float64Array.of(5e-324) };
  const state = { step: 3, limits: [Infinity, NaN, null], note: 'two\nlines é' };
  checkpoints.write({ state, arrays });
  expect(checkpoints.latest()).toEqual({ state, arrays });
});

test('whichever byte is changed, and wherever the file is cut, the one before opens', () => {
  const checkpoints = scratch();
  checkpoints.write({ state: 'old' });
  const path = checkpoints.pathOf(
    checkpoints.write({ state: 'new', arrays: { u: Float64Array.of(1) } }),
  );
  const sound = readFileSync(path);
  expect(checkpoints.latest()?.state).toBe('new');
  for (const [k, byte] of sound.entries()) {
    for (const damaged of [sound.subarray(0, k), sound.with(k, byte ^ 1)]) {
      writeFileSync(path, damaged);
      expect(checkpoints.latest()?.state).toBe('old');
    }
  }
});

test('another case and another format are refused', () => {
  const checkpoints = scratch();
  const path = checkpoints.pathOf(checkpoints.write({ state: 1 }));
  expect(() => new CheckpointFolder(checkpoints.folder, 'other').latest()).toThrow(/another case/);
  const checksum = createHash('sha256').update('2\nlater').digest('hex');
  writeFileSync(path, `numerov-checkpoint 2 ${checksum}\nlater`);
  expect(() => checkpoints.latest()).toThrow(/format 2/);
});

test.skipIf(!existsSync('/dev/full'))(
  'a full disk harms nothing, and the save can be repeated',
  () => {
    const checkpoints = scratch();
    const store = new CheckpointStore(checkpoints, 2, 0);
    store.add([0, 'first']);
    symlinkSync('/dev/full', join(checkpoints.folder, `.00000002.checkpoint.${process.pid}.tmp`));
    expect(() => store.add([1, 'second'])).toThrow(/disk is full/);
    expect(readdirSync(checkpoints.folder)).toEqual(['00000001.checkpoint']);
    expect(new CheckpointStore(checkpoints, 2).get(0)).toBe('first');
    store.flush();
    expect(new CheckpointStore(checkpoints, 2).get(1)).toBe('second');
  },
);

test('a damaged file costs a sweep only its own items', () => {
  const checkpoints = scratch();
  const store = new CheckpointStore(checkpoints, 3, 0);
  for (const index of [2, 0, 1]) store.add([index, { index }]);
  writeFileSync(checkpoints.pathOf(2), 'rubbish');
  const again = new CheckpointStore(checkpoints, 3);
  expect([0, 1, 2].map((index) => again.get(index))).toEqual([
    undefined,
    { index: 1 },
    { index: 2 },
  ]);
});

test('pruning keeps the newest sound ones, and removing spares other files', () => {
  const checkpoints = scratch();
  for (const state of [1, 2, 3]) checkpoints.write({ state });
  writeFileSync(checkpoints.pathOf(3), '');
  checkpoints.latest();
  checkpoints.write({ state: 4 });
  checkpoints.prune();
  expect(checkpointNumbers(checkpoints.folder)).toEqual([2, 4]);
  writeFileSync(join(checkpoints.folder, 'notes.txt'), '');
  checkpoints.remove();
  expect(readdirSync(checkpoints.folder)).toEqual(['notes.txt']);
});
