import { NumerovError } from '@numerov/core';

export const MAX_FORMULA_LENGTH = 4000;
export const MAX_NESTING = 50;

export interface Token {
  readonly type: 'number' | 'name' | 'symbol';
  readonly text: string;
  /** Where it starts in the formula, from 0. */
  readonly index: number;
}

/** An error that quotes the formula around a character, with a caret under it. */
export function formulaError(
  formula: string,
  index: number,
  problem: string,
  cure: string,
): NumerovError {
  const start = Math.max(0, index - 40);
  const excerpt = formula.slice(start, index + 30).replace(/\p{Cc}/gu, ' ');
  const pointer = `\n    ${excerpt}\n    ${' '.repeat(index - start)}^`;
  return new NumerovError('invalid-formula', `${problem} at character ${index + 1}`, {
    cure: `${cure}${pointer}`,
  });
}

const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:[eEdD][+-]?\d+)?/y;
const NAME = /\p{L}[\p{L}\d_]*['′″]*/uy;
const SYMBOL = /\*\*|==|[-+*/^(),=×·−]/y;
const SPELLINGS = new Map([
  ['**', '^'],
  ['==', '='],
  ['×', '*'],
  ['·', '*'],
  ['−', '-'],
]);

function nextToken(formula: string, index: number): { type: Token['type']; source: string } {
  for (const [type, pattern] of [
    ['number', NUMBER],
    ['name', NAME],
    ['symbol', SYMBOL],
  ] as const) {
    pattern.lastIndex = index;
    const match = pattern.exec(formula);
    if (match) return { type, source: match[0] };
  }
  const before = /\p{L}[\p{L}\d_]*$/u.exec(formula.slice(0, index))?.[0];
  const problem = `"${formula[index]}"${before === undefined ? '' : ` after "${before}"`} has no meaning`;
  throw formulaError(
    formula,
    index,
    problem,
    'A formula has only numbers, names, + - * / ^ and round brackets.',
  );
}

/** Splits a formula, and checks its length and its brackets. */
export function tokenize(formula: string): Token[] {
  if (formula.length > MAX_FORMULA_LENGTH) {
    throw new NumerovError('limit-exceeded', `has ${formula.length} characters`, {
      cure: `Give at most ${MAX_FORMULA_LENGTH}.`,
    });
  }
  const tokens: Token[] = [];
  const open: number[] = [];
  for (let index = 0; index < formula.length;) {
    if (/\s/.test(formula[index])) {
      index += 1;
      continue;
    }
    const { type, source } = nextToken(formula, index);
    if (source === '(' && open.push(index) > MAX_NESTING) {
      throw formulaError(
        formula,
        index,
        'the brackets are nested too deeply',
        `Use at most ${MAX_NESTING} levels.`,
      );
    }
    if (source === ')' && open.pop() === undefined)
      throw formulaError(formula, index, '")" closes nothing', 'Remove it, or add "(".');
    tokens.push({
      type,
      index,
      text: SPELLINGS.get(source) ?? source.replace(/′/g, "'").replace(/″/g, "''"),
    });
    index += source.length;
  }
  if (open.length > 0)
    throw formulaError(formula, open[open.length - 1], '"(" is never closed', 'Add ")".');
  return tokens;
}

/** Checks that values and operators alternate, so that each slip is reported where it is. */
export function checkSequence(formula: string, tokens: readonly Token[]): void {
  let wantsValue = true;
  let signs = 0;
  for (const [position, { type, text, index }] of tokens.entries()) {
    const isSign = wantsValue && (text === '+' || text === '-');
    const startsValue = type !== 'symbol' || text === '(';
    const opensCall = text === '(' && tokens[Math.max(0, position - 1)].type === 'name';
    signs = isSign ? signs + 1 : 0;
    if (wantsValue && !startsValue && !(isSign && signs < 4)) {
      throw formulaError(
        formula,
        index,
        `a value is missing before "${text}"`,
        'Put a number or a name there.',
      );
    }
    if (!wantsValue && startsValue && !opensCall) {
      throw formulaError(
        formula,
        index,
        `an operator is missing before "${text}"`,
        'Write a product with *, as in 2*x.',
      );
    }
    wantsValue = type === 'symbol' && text !== ')';
  }
  if (wantsValue)
    throw formulaError(
      formula,
      formula.trimEnd().length,
      'the formula ends too soon',
      'A value is missing.',
    );
}
