// `npm install git+…` runs this in a fresh clone, and then packs the command that it builds.
// pnpm runs it too, as a part of the bootstrap or of its own install, and then there is nothing to do.
const { npm_config_user_agent: caller = '', NUMEROV_BOOTSTRAP } = process.env;
if (caller.startsWith('npm/') && NUMEROV_BOOTSTRAP === undefined) await import('./bootstrap.js');
