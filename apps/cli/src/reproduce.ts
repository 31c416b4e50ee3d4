import { join } from 'node:path';
import { writeFilesAtomically } from '@numerov/io/node';
import type { Reproduction } from '@numerov/reproduce';
import { Command } from 'commander';
import { EXIT } from './exit.js';

interface ReproduceFlags {
  readonly slow?: boolean;
  readonly list?: boolean;
  readonly json?: boolean;
  readonly out?: string;
}

/** The figures hold whole fields, and belong in the report alone. */
function jsonOf(reproductions: readonly Reproduction[]): string {
  return JSON.stringify(reproductions, (key, value: unknown) =>
    key === 'figures' ? undefined : value,
  );
}

async function reproducePapers(name: string | undefined, flags: ReproduceFlags): Promise<void> {
  const library = await import('@numerov/reproduce');
  const papers = name === undefined ? library.papers : library.papersNamed(name);
  if (flags.list === true) {
    const list = papers.map(({ id, source, subject }) => ({ id, source, subject }));
    const lines = list.map(({ id, subject }) => `${id.padEnd(28)}${subject}`);
    console.log(flags.json === true ? JSON.stringify(list) : lines.join('\n'));
    return;
  }
  const done: Reproduction[] = [];
  for (const paper of papers) {
    const reproduction = await library.reproduce(paper, { slow: flags.slow });
    if (flags.json !== true) console.log(`${library.summarizeReproduction(reproduction)}\n`);
    done.push(reproduction);
  }
  console.log(flags.json === true ? jsonOf(done) : library.tallyOf(done));
  if (flags.out !== undefined) {
    writeFilesAtomically(flags.out, [
      { name: 'reproduction.html', content: await library.reproductionReport(done) },
      { name: 'reproduction.json', content: jsonOf(done) },
    ]);
    console.error(`Wrote ${join(flags.out, 'reproduction.html')}.`);
  } else if (done.some(({ plots }) => plots.some(({ drawing }) => drawing !== null))) {
    console.error('Add --out DIR to see the plots.');
  }
  const isExplained = done.every((each) => library.countOf(each, 'unexplained') === 0);
  process.exitCode = isExplained ? EXIT.converged : EXIT.notConverged;
}

export function reproduceCommand(): Command {
  return new Command('reproduce')
    .description("compute the papers' tables, and compare them with the printed ones")
    .argument('[paper]', 'an id from --list, or its beginning (default: all)')
    .option('--list', 'only list the papers')
    .option('--slow', 'run the long flows too')
    .option('--json', 'print the comparisons as JSON')
    .option(
      '--out <folder>',
      'write reproduction.html, with the plots, and reproduction.json there',
    )
    .action(reproducePapers);
}
