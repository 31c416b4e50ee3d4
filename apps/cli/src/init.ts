import { constants, copyFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { formatTable } from '@numerov/cases/internal';
import { NumerovError } from '@numerov/core';
import { suggestName } from '@numerov/core/internal';
import { onFile } from '@numerov/io/node';
import { Command } from 'commander';

const EXAMPLES = new URL('../examples/', import.meta.url);

/** NAME.yaml is an example, and NAME.STEP.yaml a case that reads its result. */
function exampleOf(file: string): string {
  return file.replace(/(\.[a-z-]+)?\.\w+$/, '');
}

function exampleNames(): string[] {
  return [...new Set(readdirSync(EXAMPLES).map(exampleOf))].sort();
}

/** An example's first line is a comment that says what it shows. */
function listExamples(): void {
  const rows = exampleNames().map((name) => {
    const [comment] = readFileSync(new URL(`${name}.yaml`, EXAMPLES), 'utf8').split('\n');
    return [name, comment.replace(/^# /, '')];
  });
  console.log(formatTable(['example', 'shows'], rows).join('\n'));
  console.log('\nWrite one here with: numerov init EXAMPLE');
}

/** Writes NAME.yaml, with its data files and later steps, NAME.*. Nothing is overwritten. */
function writeExample(name: string): void {
  if (!exampleNames().includes(name)) {
    throw new NumerovError('invalid-input', `there is no example "${name}"`, {
      cure: suggestName(name, exampleNames()),
    });
  }
  const files = readdirSync(EXAMPLES).filter((file) => exampleOf(file) === name);
  const taken = files.find((file) => existsSync(file));
  if (taken !== undefined) {
    throw new NumerovError('invalid-input', 'already exists', {
      place: taken,
      cure: 'Move it away, or run this in another folder.',
    });
  }
  for (const file of files) {
    onFile(file, () => {
      copyFileSync(new URL(file, EXAMPLES), file, constants.COPYFILE_EXCL);
    });
  }
  const hasSteps = files.filter((file) => file.endsWith('.yaml')).length > 1;
  const command = `numerov run ${name}.yaml${hasSteps ? ` --out ${name}` : ''}`;
  console.log(`Wrote ${files.join(' and ')}. ${hasSteps ? 'Begin' : 'Solve it'} with: ${command}`);
}

export function initCommand(): Command {
  return new Command('init')
    .description('list the examples, or write one as a commented case file')
    .argument('[example]', 'the name of an example')
    .action((name: string | undefined) => {
      if (name === undefined) listExamples();
      else writeExample(name);
    });
}
