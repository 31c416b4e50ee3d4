// Installs the workspace if its lock file has changed, then builds it. Needs only Node and npm.
// All of its output goes to standard error, which leaves standard output to the command after it.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const root = join(import.meta.dirname, '../..');
const { packageManager } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

function run(command) {
  const { status } = spawnSync(command, {
    cwd: root,
    shell: true,
    stdio: ['ignore', 2, 2],
    env: {
      ...process.env,
      PATH: [join(root, 'node_modules/.bin'), process.env.PATH].join(delimiter),
      TURBO_TELEMETRY_DISABLED: '1',
      NUMEROV_BOOTSTRAP: '1',
    },
  });
  if (status !== 0) {
    console.error(`\`${command}\` failed; its messages are above.`);
    process.exit(status ?? 1);
  }
}

/** pnpm keeps a copy of the lock file that it last installed. */
function isInstalled() {
  const installed = join(root, 'node_modules/.pnpm/lock.yaml');
  const wanted = join(root, 'pnpm-lock.yaml');
  return existsSync(installed) && readFileSync(installed).equals(readFileSync(wanted));
}

if (!isInstalled()) {
  console.error('Installing dependencies...');
  run(`npx --yes ${packageManager} install --frozen-lockfile --config.confirmModulesPurge=false`);
}
console.error('Building...');
run('turbo run build --output-logs=errors-only');
