import { builtInRegistry } from '@numerov/cases';
import { checkNumber, NumerovError, type Scheme } from '@numerov/core';
import { suggestName } from '@numerov/core/internal';
import type { SchemeReport } from '@numerov/verify';
import { Command } from 'commander';
import { EXIT } from './exit.js';
import { loadRegistry, pluginOption } from './plugins.js';

interface VerifyFlags {
  readonly plugin?: readonly string[];
  readonly seed?: number;
  readonly runs?: number;
  readonly json?: boolean;
}

/** Those that are named; otherwise those of the plugins; otherwise all. */
async function chosenSchemes(
  ids: readonly string[],
  plugins: readonly string[] = [],
): Promise<Scheme[]> {
  const all = (await loadRegistry(plugins)).list();
  if (ids.length === 0) {
    const builtIn = builtInRegistry();
    return plugins.length === 0 ? all : all.filter(({ kind, id }) => !builtIn.has(kind, id));
  }
  return ids.map((id) => {
    const scheme = all.find((each) => each.id === id);
    if (scheme !== undefined) return scheme;
    throw new NumerovError('unknown-scheme', `there is no scheme "${id}"`, {
      cure: suggestName(
        id,
        all.map((each) => each.id),
      ),
    });
  });
}

function describe({ id, claims }: SchemeReport): string {
  const lines = claims.flatMap(({ claim, failure }) =>
    failure
      ? [
          `  FAILS  ${claim}: ${failure.reason}`,
          `         for ${failure.example}; replay with --seed ${failure.seed}`,
        ]
      : `  holds  ${claim}`,
  );
  return [id, ...lines].join('\n');
}

async function verify(
  ids: readonly string[],
  { plugin, seed, runs, json }: VerifyFlags,
): Promise<void> {
  if (seed !== undefined) checkNumber('--seed', seed, { integer: true });
  if (runs !== undefined) checkNumber('--runs', runs, { integer: true, min: 1, max: 10_000 });
  const schemes = await chosenSchemes(ids, plugin);
  if (schemes.length === 0)
    throw new NumerovError('invalid-input', 'has no schemes', {
      place: '--plugin',
      cure: 'List them under `schemes`.',
    });
  const { verifyScheme } = await import('@numerov/verify');
  const reports = schemes.map((scheme) => {
    const report = verifyScheme(scheme, { seed, runs });
    if (json !== true) console.log(describe(report));
    return report;
  });
  const failed = reports.filter(({ passed }) => !passed).length;
  console.log(
    json === true
      ? JSON.stringify(reports)
      : `\n${reports.length - failed} passed, ${failed} failed`,
  );
  process.exitCode = failed === 0 ? EXIT.converged : EXIT.notConverged;
}

export function verifyCommand(): Command {
  return new Command('verify')
    .description('test the claims of schemes on random cases')
    .argument('[ids...]', 'default: the schemes of the plugins, or else all')
    .addOption(pluginOption())
    .option('--seed <number>', 'draws other cases, or replays a failure', Number)
    .option('--runs <count>', 'the cases for each claim (default 8)', Number)
    .option('--json', 'print the reports as JSON')
    .action(verify);
}
