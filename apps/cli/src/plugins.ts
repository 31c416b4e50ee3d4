import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { builtInRegistry } from '@numerov/cases';
import { isNumerovError, NumerovError, type Plugin, type Registry } from '@numerov/core';
import { Option } from 'commander';

/** Gathers the values of an option that may be repeated. */
export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function pluginOption(): Option {
  const help = 'add the schemes of a module whose default export is a plugin (repeatable)';
  return new Option('--plugin <module>', help).argParser(collect);
}

/** The file of a path, or of a package that is installed in the working folder. */
export function pluginPath(name: string): string {
  return existsSync(name)
    ? resolve(name)
    : createRequire(join(process.cwd(), 'index.js')).resolve(name);
}

async function loadPlugin(name: string): Promise<Plugin> {
  try {
    const module = (await import(pathToFileURL(pluginPath(name)).href)) as { default?: Plugin };
    if (module.default === undefined) throw new Error('it has no default export');
    return module.default;
  } catch (error) {
    if (isNumerovError(error)) throw error;
    const cause = error instanceof Error ? error.message.split('\n')[0] : String(error);
    throw new NumerovError('invalid-input', `cannot be loaded: ${cause}`, {
      place: `--plugin ${name}`,
      cure: 'Give a JavaScript module that ends with `export default definePlugin({ name, schemes })`.',
    });
  }
}

export async function loadRegistry(plugins: readonly string[] = []): Promise<Registry> {
  let registry = builtInRegistry();
  for (const name of plugins) registry = registry.use(await loadPlugin(name));
  return registry;
}
