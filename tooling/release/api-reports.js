// Compares the public types of each built package with its report in api/. With --write, it rewrites the reports.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { manifestIn, root } from './commands.js';

const write = process.argv.includes('--write');
const reportFolder = join(import.meta.dirname, 'api');
const scratch = mkdtempSync(join(tmpdir(), 'numerov-api-'));

/** Each public entry point, as the name of its report, its package's folder and its types. */
const entries = readdirSync(join(root, 'packages')).flatMap((name) => {
  const folder = join(root, 'packages', name);
  return Object.entries(manifestIn(folder).exports)
    .filter(([path]) => path !== './internal')
    .map(([path, targets]) => ({
      report: name + path.slice(1).replace('/', '-'),
      folder,
      types: join(folder, targets.import.types),
    }));
});

function configOf({ report, folder, types }) {
  const compilerOptions = {
    strict: true,
    skipLibCheck: true,
    module: 'nodenext',
    target: 'es2023',
  };
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(folder, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: types,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [types] } },
      apiReport: {
        enabled: true,
        reportFileName: report,
        reportFolder,
        reportTempFolder: scratch,
        // A type that is only reached through another is promised too.
        includeForgottenExports: true,
      },
      messages: {
        extractorMessageReporting: { default: { logLevel: 'none' } },
        tsdocMessageReporting: { default: { logLevel: 'none' } },
      },
    },
  });
}

const configs = entries.map(configOf);
const compilerState = CompilerState.create(configs[0], {
  additionalEntryPoints: entries.map(({ types }) => types),
});
for (const config of configs) {
  const { apiReportChanged } = Extractor.invoke(config, {
    compilerState,
    localBuild: write,
    printApiReportDiff: !write,
    messageCallback: (message) => {
      message.handled = message.messageId !== 'console-api-report-diff';
    },
  });
  if (apiReportChanged && !write) process.exitCode = 1;
}
rmSync(scratch, { recursive: true });
if (process.exitCode) {
  console.error(
    'The public types have changed. If every program still works, run `npm run api:write`.',
  );
}
