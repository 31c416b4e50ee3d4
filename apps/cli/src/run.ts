import { dirname, isAbsolute, join } from 'node:path';
import { applySetting, MAX_CASE_BYTES, parseCaseFile, runCase, summarize } from '@numerov/cases';
import { isNumerovError } from '@numerov/core';
import type { FileContent } from '@numerov/io';
import { checkWritable, readBytes } from '@numerov/io/node';
import { Command, InvalidArgumentError } from 'commander';
import { exitStatusOf } from './exit.js';
import { collect, loadRegistry, pluginOption } from './plugins.js';
import { ProgressBar } from './progress.js';
import { saveResult } from './save.js';

interface RunFlags {
  readonly json?: boolean;
  readonly out?: string;
  readonly set?: readonly string[];
  readonly plugin?: readonly string[];
}

function parseThreads(text: string): number {
  if (text === '1') return 1;
  throw new InvalidArgumentError(
    'This version runs on one thread. Give 1, or leave the option out.',
  );
}

async function run(path: string, flags: RunFlags): Promise<void> {
  const file = parseCaseFile(readBytes(path, MAX_CASE_BYTES), path);
  const content = (flags.set ?? []).reduce(applySetting, file.content);
  const registry = await loadRegistry(flags.plugin);
  if (flags.out !== undefined) checkWritable(flags.out);
  const inputs = [path];
  const readFile = (given: string): FileContent => {
    const name = isAbsolute(given) ? given : join(dirname(path), given);
    inputs.push(name);
    return { name, content: readBytes(name) };
  };
  const bar = new ProgressBar(process.stderr);
  try {
    const result = await runCase(content, { registry, readFile, onProgress: bar.update });
    bar.clear();
    console.log(flags.json === true ? JSON.stringify(result) : summarize(result));
    if (flags.out !== undefined) await saveResult(result, flags.out, inputs);
    process.exitCode = exitStatusOf(result.status);
  } catch (error) {
    bar.clear();
    throw isNumerovError(error) ? file.locate(error) : error;
  }
}

export function runCommand(): Command {
  return new Command('run')
    .description('solve a case and print a summary')
    .argument('<case>', 'a YAML or JSON case file')
    .option('--json', 'print the result alone, as JSON')
    .option('--out <folder>', 'write result.json, data files and report.html there')
    .option('--set <key.path=value>', 'change a key of the case (repeatable)', collect)
    .option('--threads <count>', 'the number of threads; only 1 for now', parseThreads)
    .addOption(pluginOption())
    .action(run);
}
