import { dirname, isAbsolute, join } from 'node:path';
import { parseCaseFile, type RunOptions } from '@numerov/cases';
import { applySetting, MAX_CASE_BYTES } from '@numerov/cases/internal';
import { isNumerovError } from '@numerov/core';
import type { FileContent } from '@numerov/io';
import { checkWritable, readBytes } from '@numerov/io/node';
import { loadRegistry, pluginPath } from './plugins.js';
import { ProgressBar } from './progress.js';
import type { CaseInput } from './case-input.js';

export interface CaseFlags {
  readonly json?: boolean;
  readonly out?: string;
  readonly set?: readonly string[];
  readonly plugin?: readonly string[];
}

/** `input.files` and `paths` grow as the case reads its data. */
export interface OpenCase {
  readonly input: CaseInput;
  readonly paths: readonly string[];
  readonly options: Pick<RunOptions, 'registry' | 'readFile' | 'onProgress'>;
  readonly bar: ProgressBar;
}

/** Reads a case for `work`, whose errors are given their line in the file. */
export async function withCaseFile(
  path: string,
  flags: CaseFlags,
  work: (opened: OpenCase) => Promise<void>,
): Promise<void> {
  const file = parseCaseFile(readBytes(path, MAX_CASE_BYTES), path);
  const content = (flags.set ?? []).reduce(applySetting, file.content);
  const registry = await loadRegistry(flags.plugin);
  if (flags.out !== undefined) checkWritable(flags.out);
  const input: CaseInput = {
    content,
    files: new Map(),
    plugins: (flags.plugin ?? []).map(pluginPath),
  };
  const paths = [path];
  const readFile = (given: string): FileContent => {
    const name = isAbsolute(given) ? given : join(dirname(path), given);
    const data = input.files.get(given) ?? { name, content: readBytes(name) };
    input.files.set(given, data);
    paths.push(name);
    return data;
  };
  const bar = new ProgressBar(process.stderr);
  try {
    await work({ input, paths, bar, options: { registry, readFile, onProgress: bar.update } });
  } catch (error) {
    bar.clear();
    throw isNumerovError(error) ? file.locate(error) : error;
  }
}
