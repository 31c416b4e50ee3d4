import { constants, copyFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { formatTable } from '@numerov/cases';
import { NumerovError, suggestName } from '@numerov/core';
import { onFile } from '@numerov/io/node';
import { Command } from 'commander';

const EXAMPLES = new URL('../examples/', import.meta.url);

function exampleNames(): string[] {
  const cases = readdirSync(EXAMPLES).filter((file) => file.endsWith('.yaml'));
  return cases.map((file) => file.slice(0, -'.yaml'.length)).sort();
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

/** Writes NAME.yaml, and the data files NAME.* that it reads. Nothing is overwritten. */
function writeExample(name: string): void {
  if (!exampleNames().includes(name)) {
    throw new NumerovError('invalid-input', `there is no example "${name}"`, {
      cure: suggestName(name, exampleNames()),
    });
  }
  const files = readdirSync(EXAMPLES).filter((file) => file.replace(/\.\w+$/, '') === name);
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
  console.log(`Wrote ${files.join(' and ')}. Solve it with: numerov run ${name}.yaml`);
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
