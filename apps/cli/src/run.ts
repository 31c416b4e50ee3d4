// The commands that solve a case file.
import { dirname, isAbsolute, join } from 'node:path';
import {
  applySetting,
  compareCase,
  convergeCase,
  MAX_CASE_BYTES,
  parseCaseFile,
  runCase,
  summarize,
  type CaseResult,
  type ConvergeOptions,
  type StudyResult,
} from '@numerov/cases';
import { isNumerovError } from '@numerov/core';
import type { FileContent } from '@numerov/io';
import { checkWritable, readBytes } from '@numerov/io/node';
import { Command, InvalidArgumentError } from 'commander';
import { exitStatusOf } from './exit.js';
import { collect, loadRegistry, pluginOption } from './plugins.js';
import { ProgressBar } from './progress.js';
import { saveResult } from './save.js';

interface CaseFlags {
  readonly json?: boolean;
  readonly out?: string;
  readonly set?: readonly string[];
  readonly plugin?: readonly string[];
  readonly levels?: number;
  readonly fixedRatio?: boolean;
}

type Solver = (content: unknown, options: ConvergeOptions) => Promise<CaseResult | StudyResult>;

function parseThreads(text: string): number {
  if (text === '1') return 1;
  throw new InvalidArgumentError(
    'This version runs on one thread. Give 1, or leave the option out.',
  );
}

function parseLevels(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number.');
}

async function solveFile(solve: Solver, path: string, flags: CaseFlags): Promise<void> {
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
    const { levels, fixedRatio } = flags;
    const result = await solve(content, {
      registry,
      readFile,
      onProgress: bar.update,
      levels,
      fixedRatio,
    });
    bar.clear();
    console.log(flags.json === true ? JSON.stringify(result) : summarize(result));
    if (flags.out !== undefined) await saveResult(result, flags.out, inputs);
    process.exitCode = exitStatusOf(result.status);
  } catch (error) {
    bar.clear();
    throw isNumerovError(error) ? file.locate(error) : error;
  }
}

function caseCommand(name: string, description: string, solve: Solver): Command {
  return new Command(name)
    .description(description)
    .argument('<case>', 'a YAML or JSON case file')
    .option('--json', 'print the result alone, as JSON')
    .option('--out <folder>', 'write result.json, data files and report.html there')
    .option('--set <key.path=value>', 'change a key of the case (repeatable)', collect)
    .option('--threads <count>', 'the number of threads; only 1 for now', parseThreads)
    .addOption(pluginOption())
    .action((path: string, flags: CaseFlags) => solveFile(solve, path, flags));
}

export function caseCommands(): Command[] {
  return [
    caseCommand('run', 'solve a case and print a summary', runCase),
    caseCommand('converge', 'show the observed order as the mesh is refined', convergeCase)
      .option('--levels <count>', 'the number of meshes (default 5)', parseLevels)
      .option('--fixed-ratio', "keep a geometric mesh's ratio, which does not converge"),
    caseCommand(
      'compare',
      'show error against time for every scheme that applies',
      compareCase,
    ).option('--levels <count>', 'the most meshes for each scheme (default 7)', parseLevels),
  ];
}
