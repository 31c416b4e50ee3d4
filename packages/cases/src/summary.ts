import type { CaseResult } from './run-case.js';
import { stabilitySummary } from './stability/summary.js';

/** Control characters in a user's text could rewrite the terminal. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

/** A result as readable text. */
export function summarize(result: CaseResult): string {
  const { title } = result.case;
  const lines = [
    ...(title === undefined ? [] : [title]),
    ...stabilitySummary(result),
    '',
    ...result.warnings.map((warning) => `Warning: ${warning}`),
    `${result.status} by ${result.scheme} in ${result.seconds.total.toFixed(2)} s`,
  ];
  return lines.map(printable).join('\n');
}
