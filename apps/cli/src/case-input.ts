// A case on another thread or rank. It is given its data files, so it cannot read other ones.
import { runCase, type RunOptions } from '@numerov/cases';
import { NumerovError, type Communicator } from '@numerov/core';
import type { FileContent } from '@numerov/io';
import { loadRegistry } from './plugins.js';

/** Everything that decides the answer. */
export interface CaseInput {
  readonly content: unknown;
  /** By the path that the case gives. */
  readonly files: Map<string, FileContent>;
  /** Their full paths. */
  readonly plugins: readonly string[];
}

export async function optionsOf({ files, plugins }: CaseInput): Promise<RunOptions> {
  const readFile = (path: string): FileContent => {
    const file = files.get(path);
    if (file !== undefined) return file;
    throw new NumerovError('invalid-file', 'was not read before the work was spread', {
      place: path,
      cure: 'Run with --threads 1.',
    });
  };
  return { registry: await loadRegistry(plugins), readFile };
}

/** Runs the whole case beside rank 0, which alone keeps the result. */
export async function joinCase(
  input: unknown,
  communicator: Communicator,
  signal?: AbortSignal,
): Promise<void> {
  const given = input as CaseInput;
  await runCase(given.content, {
    ...(await optionsOf(given)),
    openRanks: () => communicator,
    signal,
  });
}
