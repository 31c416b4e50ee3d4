// What each thread runs. It is given the case and its data files, so it cannot read other ones.
import { caseTaskSolver } from '@numerov/cases';
import { NumerovError } from '@numerov/core';
import type { FileContent } from '@numerov/io';
import { serveTasks } from '@numerov/parallel';
import { loadRegistry } from './plugins.js';

/** Everything that decides the answer. */
export interface CaseInput {
  readonly content: unknown;
  /** By the path that the case gives. */
  readonly files: Map<string, FileContent>;
  /** Their full paths. */
  readonly plugins: readonly string[];
}

export default serveTasks(async (input) => {
  const { content, files, plugins } = input as CaseInput;
  const readFile = (path: string): FileContent => {
    const file = files.get(path);
    if (file !== undefined) return file;
    throw new NumerovError('invalid-file', 'was not read before the sweep began', {
      place: path,
      cure: 'Run with --threads 1.',
    });
  };
  return caseTaskSolver(content, { registry: await loadRegistry(plugins), readFile });
});
