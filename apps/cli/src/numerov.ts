#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { isNumericalFailure, isNumerovError } from '@numerov/core';
import { Command, CommanderError } from 'commander';
import { deriveCommand } from './derive.js';
import { EXIT } from './exit.js';
import { initCommand } from './init.js';
import { caseCommands } from './run.js';
import { schemaCommand, schemesCommand } from './schemes.js';
import { verifyCommand } from './verify.js';

function createProgram(): Command {
  const manifest = readFileSync(new URL('../package.json', import.meta.url), 'utf8');
  const program = new Command('numerov')
    .description('High-order finite differences and hypersonic boundary-layer stability.')
    .version((JSON.parse(manifest) as { version: string }).version)
    .showHelpAfterError('Add --help for the commands and their options.')
    .exitOverride()
    .addHelpText('after', '\nExit status: 0 converged, 1 unresolved or failed, 2 bad input.');
  for (const command of [
    ...caseCommands(),
    initCommand(),
    schemesCommand(),
    deriveCommand(),
    verifyCommand(),
    schemaCommand(),
  ]) {
    program.addCommand(command.copyInheritedSettings(program));
  }
  return program;
}

/** Reports an error, and returns the exit status for it. */
function report(error: unknown): number {
  // Commander has already printed its message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.converged : EXIT.badInput;
  if (isNumerovError(error)) {
    console.error(`error: ${error.message}`);
    return isNumericalFailure(error) ? EXIT.notConverged : EXIT.badInput;
  }
  if (process.env.NUMEROV_DEBUG === undefined) {
    console.error(`unexpected error: ${String(error)}\nSet NUMEROV_DEBUG=1 to see where it arose.`);
  } else {
    console.error(error);
  }
  return EXIT.notConverged;
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.exitCode = report(error);
});

try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = report(error);
}
