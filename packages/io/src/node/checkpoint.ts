// The checkpoint file, and the folder that holds a run's checkpoints. apps/docs/parallel.md gives the layout.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Checkpoint } from '@numerov/core';
import { fileError } from '../file-error.js';
import { onFile } from './files.js';
import { writeFilesAtomically } from './write.js';

export const CHECKPOINT_VERSION = 1;

interface Header {
  readonly fingerprint: string;
  readonly arrays: readonly { readonly name: string; readonly length: number }[];
  readonly state: unknown;
}

const FILE_NAME = /^(\d+)\.checkpoint$/;
const DRAFT_NAME = /^\.\d+\.checkpoint\.\d+\.tmp$/;
const FIRST_LINE = /^numerov-checkpoint (\d+) ([\da-f]{64})\n/;

/** A digest of everything that decides a run's answer. */
export function fingerprintOf(parts: readonly (string | Uint8Array)[]): string {
  const whole = createHash('sha256');
  for (const part of parts) whole.update(createHash('sha256').update(part).digest());
  return whole.digest('hex');
}

/** It covers the version too, which tells a damaged file from one of another version. */
function checksumOf(version: number | string, body: Uint8Array): string {
  return createHash('sha256').update(`${version}\n`).update(body).digest('hex');
}

function encode(fingerprint: string, { state, arrays = {} }: Checkpoint): Buffer {
  const sizes = Object.entries(arrays).map(([name, { length }]) => ({ name, length }));
  const header: Header = { fingerprint, arrays: sizes, state };
  const text = JSON.stringify(header, (_, value: unknown) =>
    typeof value === 'number' && !Number.isFinite(value) ? { $number: String(value) } : value,
  );
  const fields = Object.values(arrays).map(
    ({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength),
  );
  const body = Buffer.concat([Buffer.from(`${text}\n`), ...fields]);
  const firstLine = `numerov-checkpoint ${CHECKPOINT_VERSION} ${checksumOf(CHECKPOINT_VERSION, body)}\n`;
  return Buffer.concat([Buffer.from(firstLine), body]);
}

function revive(_: string, value: unknown): unknown {
  const isNumber = typeof value === 'object' && value !== null && '$number' in value;
  return isNumber ? Number(value.$number) : value;
}

function decode(body: Buffer): Required<Checkpoint> & { readonly fingerprint: string } {
  let offset = body.indexOf('\n') + 1;
  const text = body.toString('utf8', 0, offset);
  const header = JSON.parse(text, text.includes('"$number"') ? revive : undefined) as Header;
  const arrays = header.arrays.map(({ name, length }) => {
    const values = new Float64Array(length);
    offset += body.copy(new Uint8Array(values.buffer), 0, offset, offset + values.byteLength);
    return [name, values] as const;
  });
  return { ...header, arrays: Object.fromEntries(arrays) };
}

/** The numbers of the checkpoints in a folder, oldest first. */
export function checkpointNumbers(folder: string): number[] {
  const names = existsSync(folder) ? onFile(folder, () => readdirSync(folder)) : [];
  const numbers = names.flatMap((name) => FILE_NAME.exec(name)?.[1] ?? []).map(Number);
  return numbers.sort((a, b) => a - b);
}

/**
 * The numbered checkpoints of one run. Each file stands alone and is never changed, so no failure
 * while writing one can harm another. A sweep adds its new points in each; a solver that saves its
 * whole state calls `write`, then `prune`, and resumes from `latest`.
 */
export class CheckpointFolder {
  /** The paths of the files that `read` found damaged. */
  readonly damaged = new Set<string>();
  private next: number;

  constructor(
    readonly folder: string,
    private readonly fingerprint: string,
  ) {
    this.next = (checkpointNumbers(folder).at(-1) ?? 0) + 1;
  }

  pathOf(number: number): string {
    return join(this.folder, nameOf(number));
  }

  /** Returns the new checkpoint's number. */
  write(checkpoint: Checkpoint): number {
    const content = encode(this.fingerprint, checkpoint);
    writeFilesAtomically(this.folder, [{ name: nameOf(this.next), content }]);
    return this.next++;
  }

  /** Undefined if the file is damaged. One of another case or format is refused. */
  read(number: number): Required<Checkpoint> | undefined {
    const path = this.pathOf(number);
    const bytes = onFile(path, () => readFileSync(path));
    const match = FIRST_LINE.exec(bytes.toString('latin1', 0, 128));
    const body = bytes.subarray(match?.[0].length);
    if (match?.[2] !== checksumOf(match?.[1] ?? '', body)) {
      this.damaged.add(path);
      return undefined;
    }
    const startAgain = `or delete ${this.folder} to start again.`;
    if (Number(match[1]) !== CHECKPOINT_VERSION) {
      const fault = `has checkpoint format ${match[1]}, not ${CHECKPOINT_VERSION}`;
      throw fileError(path, undefined, fault, `Use the Numerov that wrote it, ${startAgain}`);
    }
    const { fingerprint, state, arrays } = decode(body);
    if (fingerprint === this.fingerprint) return { state, arrays };
    const cure = `Use the same case, data files, plugins and version of Numerov, ${startAgain}`;
    throw fileError(path, undefined, 'is the checkpoint of another case', cure);
  }

  /** The newest one that is not damaged. */
  latest(): Required<Checkpoint> | undefined {
    for (const number of checkpointNumbers(this.folder).reverse()) {
      const checkpoint = this.read(number);
      if (checkpoint) return checkpoint;
    }
    return undefined;
  }

  /** Removes all but the newest `kept`, among those not known to be damaged. */
  prune(kept = 2): void {
    const paths = checkpointNumbers(this.folder).map((number) => this.pathOf(number));
    const spared = paths
      .filter((path) => !this.damaged.has(path))
      .reverse()
      .slice(0, kept);
    for (const path of paths.filter((each) => !spared.includes(each))) {
      onFile(path, () => {
        rmSync(path);
      });
    }
  }

  /** Removes the checkpoints, the drafts that a kill left, and the folder unless it holds more. */
  remove(): void {
    if (!existsSync(this.folder)) return;
    onFile(this.folder, () => {
      for (const name of readdirSync(this.folder))
        if (FILE_NAME.test(name) || DRAFT_NAME.test(name)) rmSync(join(this.folder, name));
      if (readdirSync(this.folder).length === 0) rmdirSync(this.folder);
    });
  }
}

function nameOf(number: number): string {
  return `${String(number).padStart(8, '0')}.checkpoint`;
}
