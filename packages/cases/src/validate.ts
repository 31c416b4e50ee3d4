// Turns zod's list of issues into one error with a place and a cure.
import { NumerovError } from '@numerov/core';
import { quoteValue, suggestName } from '@numerov/core/internal';
import type * as z from 'zod';

type Issue = z.core.$ZodIssue;

const TYPE_NAMES: Readonly<Record<string, string | undefined>> = {
  number: 'a finite number',
  int: 'a whole number',
  string: 'text',
  boolean: 'true or false',
  object: 'keys with values',
  record: 'keys with values',
  array: 'a list',
  tuple: 'a list',
};

/** The forms that a value should have had, if it had none of them; otherwise undefined. */
function expectedForms(issue: Issue): string[] | undefined {
  if (issue.path.length > 0) return undefined;
  if (issue.code === 'invalid_type') return [TYPE_NAMES[issue.expected] ?? issue.expected];
  if (issue.code === 'invalid_value') return issue.values.map(quoteValue);
  if (issue.code !== 'invalid_union' || issue.errors.length === 0) return undefined;
  const forms = issue.errors.map(([first]) => expectedForms(first));
  return forms.every((form) => form !== undefined) ? [...new Set(forms.flat())] : undefined;
}

/** How badly a value fits one of the forms that a key allows. */
function misfit(issues: readonly Issue[]): number {
  const weight = (issue: Issue): number => {
    if (expectedForms(issue) !== undefined) return 1000;
    if (issue.code === 'unrecognized_keys') return 10 * issue.keys.length;
    if (issue.code === 'invalid_value' || issue.code === 'custom')
      return issue.path[0] === 'type' ? 500 : 30;
    if (issue.code !== 'invalid_union' || issue.path.length > 0 || issue.errors.length === 0)
      return 1;
    return Math.min(...issue.errors.map(misfit));
  };
  return issues.reduce((sum, issue) => sum + weight(issue), 0);
}

/** The issue to report. A misspelt key comes first, since it also makes the right one go missing. */
function chiefIssue(issues: readonly Issue[]): Issue {
  const resolved = issues.map((issue) => {
    if (issue.code !== 'invalid_union' || issue.errors.length === 0) return issue;
    if (expectedForms({ ...issue, path: [] }) !== undefined) return issue;
    const inner = chiefIssue(issue.errors.toSorted((a, b) => misfit(a) - misfit(b))[0]);
    return { ...inner, path: [...issue.path, ...inner.path] };
  });
  return resolved.find((issue) => issue.code === 'unrecognized_keys') ?? resolved[0];
}

function cureFor(issue: Issue, value: unknown): string {
  if (issue.code === 'too_small' || issue.code === 'too_big') {
    const [loose, strict, bound] =
      issue.code === 'too_small'
        ? ['at least', 'above', issue.minimum]
        : ['at most', 'below', issue.maximum];
    if (issue.origin === 'array') return `Give a list of ${loose} ${bound}.`;
    if (issue.origin === 'string') return `Give text of ${loose} ${bound} characters.`;
    return `Give a number that is ${issue.inclusive === true ? loose : strict} ${bound}.`;
  }
  if (issue.code === 'invalid_value' && typeof value === 'string') {
    return suggestName(value, issue.values.map(String));
  }
  if (issue.code === 'invalid_union' && 'options' in issue && issue.options !== undefined) {
    return suggestName(String(value), issue.options.map(String));
  }
  const forms = expectedForms({ ...issue, path: [] });
  if (forms === undefined) return issue.message;
  if (typeof value === 'string' && /^[+-]?\d[\d ]*(,\d|\s\d)/.test(value)) {
    return 'Write a number with a decimal point, and with no separator between thousands.';
  }
  if (Array.isArray(value) && issue.code === 'invalid_union' && forms.includes('a finite number')) {
    return 'Give a number, or a sweep: {values: [...]} or {from, to, count}.';
  }
  return `Give ${forms.join(', or ')}.`;
}

/** Checks `content` against `schema`, and returns it with its defaults filled in. */
export function validate<Output>(schema: z.ZodType<Output>, content: unknown): Output {
  const parsed = schema.safeParse(content);
  if (parsed.success) return parsed.data;
  const issue = chiefIssue(parsed.error.issues);
  const path = issue.path.map(String);
  if (issue.code === 'unrecognized_keys') {
    throw new NumerovError('invalid-input', 'is not a known key', {
      place: [...path, issue.keys[0]].join('.'),
      cure: issue.message,
    });
  }
  const value = path.reduce(
    (parent, key) => (parent as Record<string, unknown> | undefined)?.[key],
    content,
  );
  const problem =
    value === undefined
      ? 'is missing'
      : value === null
        ? 'has no value'
        : `cannot be ${quoteValue(value)}`;
  const isLimit = issue.code === 'too_big' && issue.origin === 'array';
  throw new NumerovError(isLimit ? 'limit-exceeded' : 'invalid-input', problem, {
    place: path.join('.'),
    cure: cureFor(issue, value),
  });
}
