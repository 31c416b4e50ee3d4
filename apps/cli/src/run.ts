// The commands that solve a case file.
import {
  compareCase,
  convergeCase,
  summarize,
  type ConvergeOptions,
  type StudyResult,
} from '@numerov/cases';
import { Command, InvalidArgumentError } from 'commander';
import { withCaseFile, type CaseFlags } from './case-file.js';
import { exitStatusOf } from './exit.js';
import { collect, pluginOption } from './plugins.js';
import { runFile } from './run-command.js';
import { saveResult } from './save.js';

type StudyFlags = CaseFlags & Pick<ConvergeOptions, 'levels' | 'fixedRatio'>;
type Study = (content: unknown, options: ConvergeOptions) => Promise<StudyResult>;

const MOST_THREADS = 1024;

function parseThreads(text: string): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= MOST_THREADS) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from 1 to ${MOST_THREADS}.`);
}

function parseStudyThreads(text: string): number {
  if (text === '1') return 1;
  throw new InvalidArgumentError('A study times its runs on one thread. Give 1, or leave it out.');
}

function parseLevels(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number.');
}

function studyFile(study: Study, path: string, flags: StudyFlags): Promise<void> {
  return withCaseFile(path, flags, async ({ input, options, paths, bar }) => {
    const { levels, fixedRatio } = flags;
    const result = await study(input.content, { ...options, levels, fixedRatio });
    bar.clear();
    console.log(flags.json === true ? JSON.stringify(result) : summarize(result));
    if (flags.out !== undefined) await saveResult(result, flags.out, paths);
    process.exitCode = exitStatusOf(result.status);
  });
}

function caseCommand(name: string, description: string): Command {
  return new Command(name)
    .description(description)
    .argument('<case>', 'a YAML or JSON case file')
    .option('--json', 'print the result alone, as JSON')
    .option('--out <folder>', 'write result.json, data files and report.html there')
    .option('--set <key.path=value>', 'change a key of the case (repeatable)', collect)
    .addOption(pluginOption());
}

function studyCommand(name: string, description: string, study: Study): Command {
  return caseCommand(name, description)
    .option('--threads <count>', 'only 1, since the runs are timed', parseStudyThreads)
    .action((path: string, flags: StudyFlags) => studyFile(study, path, flags));
}

export function caseCommands(): Command[] {
  return [
    caseCommand('run', 'solve a case and print a summary')
      .option(
        '--threads <count>',
        'threads for a sweep, a flow or multigrid (default: the cores, if that gains)',
        parseThreads,
      )
      .option('--mpi', 'spread them across the ranks that mpirun started')
      .option('--resume', 'continue from the checkpoints under --out')
      .option('--checkpoint-seconds <seconds>', 'the time between checkpoints (default 2)', Number)
      .action(runFile),
    studyCommand('converge', 'show the observed order as the mesh is refined', convergeCase)
      .option('--levels <count>', 'the number of meshes (default 5)', parseLevels)
      .option('--fixed-ratio', "keep a geometric mesh's ratio, which does not converge"),
    studyCommand(
      'compare',
      'show error against time for every scheme that applies',
      compareCase,
    ).option('--levels <count>', 'the most meshes for each scheme (default 7)', parseLevels),
  ];
}
