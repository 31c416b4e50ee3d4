#!/usr/bin/env node
import { Command } from 'commander';
import { deriveCommand } from './derive.js';
import { report } from './exit.js';
import { initCommand } from './init.js';
import { reproduceCommand } from './reproduce.js';
import { caseCommands } from './run.js';
import { schemaCommand, schemesCommand } from './schemes.js';
import { verifyCommand } from './verify.js';
import { version } from './version.js';

function createProgram(): Command {
  const program = new Command('numerov')
    .description('High-order finite differences and hypersonic boundary-layer stability.')
    .version(version())
    .showHelpAfterError('Add --help for the commands and their options.')
    .exitOverride()
    .addHelpText('after', '\nExit status: 0 converged, 1 unresolved or failed, 2 bad input.');
  for (const command of [
    ...caseCommands(),
    initCommand(),
    schemesCommand(),
    deriveCommand(),
    verifyCommand(),
    reproduceCommand(),
    schemaCommand(),
  ]) {
    program.addCommand(command.copyInheritedSettings(program));
  }
  return program;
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
