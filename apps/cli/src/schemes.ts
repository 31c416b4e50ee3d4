import { caseJsonSchema } from '@numerov/cases';
import { formatTable } from '@numerov/cases/internal';
import { describeClaims } from '@numerov/core/internal';
import { Command } from 'commander';
import { loadRegistry, pluginOption } from './plugins.js';

async function listSchemes(flags: { json?: boolean; plugin?: string[] }): Promise<void> {
  const schemes = (await loadRegistry(flags.plugin)).list();
  if (flags.json === true) {
    const catalogue = schemes.map(
      ({ id, kind, claims, source, summary, publishedClaim, options }) => ({
        id,
        kind,
        claims,
        source,
        summary,
        publishedClaim,
        options,
      }),
    );
    console.log(JSON.stringify(catalogue, null, 2));
    return;
  }
  const rows = schemes.map(({ id, kind, claims, source }) => [
    id,
    kind,
    source,
    describeClaims(claims),
  ]);
  console.log(formatTable(['id', 'kind', 'source', 'claims'], rows).join('\n'));
}

export function schemesCommand(): Command {
  return new Command('schemes')
    .description('list the schemes with their claims')
    .option('--json', 'print the catalogue as JSON, with summaries and options')
    .addOption(pluginOption())
    .action(listSchemes);
}

export function schemaCommand(): Command {
  return new Command('schema').description('print the JSON Schema of case files').action(() => {
    console.log(JSON.stringify(caseJsonSchema(), null, 2));
  });
}
