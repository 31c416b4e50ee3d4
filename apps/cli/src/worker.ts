// What each thread runs: tasks of a sweep, or its block of a flow.
import { caseTaskSolver } from '@numerov/cases';
import { serveAsRank, serveTasks } from '@numerov/parallel';
import { joinCase, optionsOf, type CaseInput } from './case-input.js';

export default serveTasks(async (input) => {
  const given = input as CaseInput;
  return caseTaskSolver(given.content, await optionsOf(given));
});

export const asRank: ReturnType<typeof serveAsRank> = serveAsRank(joinCase);
