import { suggestName } from '@numerov/core/internal';
import jsep from 'jsep';
import {
  add,
  BINARY,
  call,
  constant,
  divide,
  integral,
  multiply,
  negate,
  power,
  subtract,
  valueAt,
  variable,
  type Expression,
} from './expression.js';
import { FUNCTIONS, type FunctionName } from './functions.js';
import { checkSequence, formulaError, tokenize, type Token } from './tokens.js';

/** The names that a formula may use, beside `pi`, `e` and the functions. */
export interface Scope {
  /** For suggestions, and the default of `resolve`. */
  readonly variables: readonly string[];
  /** The variable that a name means, or undefined. It lets u'' stand for u_xx. */
  readonly resolve?: (name: string) => string | undefined;
  /** Whether a variable may be taken at a point, as in u(0.5). */
  readonly hasPointValues?: (name: string) => boolean;
}

type Node = jsep.CoreExpression;

const CONSTANTS = new Map([
  ['pi', Math.PI],
  ['π', Math.PI],
  ['e', Math.E],
]);
const ALIASES = new Map<string, FunctionName>([
  ['ln', 'log'],
  ['arcsin', 'asin'],
  ['arccos', 'acos'],
  ['arctan', 'atan'],
]);

const half = (x: Expression): Expression => multiply(constant(0.5), x);

/** Functions that are written in terms of the others. Each takes as many arguments as it declares. */
const COMPOSITES = new Map<string, (...operands: Expression[]) => Expression>([
  ['pow', (a, b) => power(a, b)],
  ['max', (a, b) => half(add(add(a, b), call('abs', subtract(a, b))))],
  ['min', (a, b) => half(subtract(add(a, b), call('abs', subtract(a, b))))],
  ['log10', (a) => divide(call('log', a), constant(Math.LN10))],
  ['cot', (a) => divide(call('cos', a), call('sin', a))],
  ['sec', (a) => divide(constant(1), call('cos', a))],
  ['coth', (a) => divide(constant(1), call('tanh', a))],
  ['step', (a) => half(add(constant(1), call('sign', a)))],
]);

const FUNCTION_NAMES = [
  ...Object.keys(FUNCTIONS),
  ...ALIASES.keys(),
  ...COMPOSITES.keys(),
  'integral',
];

/** Whether a name has a meaning of its own, so that nothing else may take it. `e` may be redefined. */
export function isReservedName(name: string): boolean {
  return FUNCTION_NAMES.includes(name) || (CONSTANTS.has(name) && name !== 'e');
}

let integrals = 0;

/**
 * jsep sees no text of the user's. Each number and name becomes t<position>, which keeps its place for
 * messages, and each plain bracket becomes a call of `group`, since jsep would drop it.
 */
function syntaxTree(tokens: readonly Token[]): Node {
  const words = tokens.map(({ type, text }, position) => {
    if (type !== 'symbol') return `t${position}`;
    if (text === '(' && tokens[Math.max(0, position - 1)].type !== 'name')
      return `group${position}(`;
    return text === '^' ? '**' : text === '=' ? '==' : text;
  });
  return jsep(words.join(' ')) as Node;
}

class Reader {
  private readonly tokens: readonly Token[];
  /** The variables of the integrals that are open, by the names that they were written with. */
  private readonly bound: [string, string][] = [];

  constructor(
    private readonly formula: string,
    private readonly scope: Scope,
  ) {
    this.tokens = tokenize(formula);
    checkSequence(formula, this.tokens);
  }

  /** An equation gives its left side less its right. */
  read(isEquation: boolean): Expression {
    const signs = this.tokens.filter(({ text }) => text === '=');
    const extra = signs.at(isEquation ? 1 : 0);
    if (extra)
      throw this.fault(
        extra,
        '"=" is out of place',
        isEquation ? 'Write one equation at a time.' : 'Give a value, not an equation.',
      );
    const tree = syntaxTree(this.tokens);
    if (tree.type === 'BinaryExpression' && tree.operator === '==')
      return subtract(this.convert(tree.left), this.convert(tree.right));
    if (isEquation && signs.length === 0)
      throw formulaError(
        this.formula,
        this.formula.trimEnd().length,
        '"=" is missing',
        'Write both sides, as in u = 0.',
      );
    return this.convert(tree);
  }

  private fault({ index }: Token, problem: string, cure: string): Error {
    return formulaError(this.formula, index, problem, cure);
  }

  private tokenOf(node: jsep.Expression): Token {
    return this.tokens[Number(/\d+/.exec((node as jsep.Identifier).name)?.[0])];
  }

  private convert(tree: jsep.Expression): Expression {
    const node = tree as Node;
    if (node.type === 'Identifier') return this.leaf(this.tokenOf(node));
    if (node.type === 'CallExpression') return this.call(this.tokenOf(node.callee), node.arguments);
    if (node.type === 'UnaryExpression')
      return node.operator === '-'
        ? negate(this.convert(node.argument))
        : this.convert(node.argument);
    if (node.type !== 'BinaryExpression' || node.operator === '==') {
      const stray = node.type === 'BinaryExpression' ? '=' : ',';
      throw this.fault(
        this.tokens.findLast(({ text }) => text === stray) ?? this.tokens[0],
        `"${stray}" is out of place`,
        'Write decimals with a point, and one formula at a time.',
      );
    }
    const left = node.left as Node;
    if (node.operator === '**' && left.type === 'UnaryExpression') {
      // On paper −x² is −(x²). jsep binds the sign first.
      return this.convert({ ...left, argument: { ...node, left: left.argument } });
    }
    return BINARY[node.operator === '**' ? '^' : (node.operator as '+')](
      this.convert(left),
      this.convert(node.right),
    );
  }

  private variableNamed(name: string): string | undefined {
    const { variables, resolve } = this.scope;
    return (
      this.bound.findLast(([written]) => written === name)?.[1] ??
      (variables.includes(name) ? name : resolve?.(name))
    );
  }

  private leaf(token: Token): Expression {
    const { type, text } = token;
    if (type === 'number') {
      const value = Number(text.replace(/d/i, 'e'));
      if (Number.isFinite(value)) return constant(value);
      throw this.fault(token, `${text} is too large`, 'Numbers end near 1e308.');
    }
    const name = this.variableNamed(text);
    if (name !== undefined) return variable(name);
    const value = CONSTANTS.get(text);
    if (value !== undefined) return constant(value);
    const cure = FUNCTION_NAMES.includes(text)
      ? `Write ${text}(...).`
      : suggestName(text, [...this.scope.variables, 'pi']);
    throw this.fault(token, `"${text}" is not known`, cure);
  }

  private call(token: Token, parts: readonly jsep.Expression[]): Expression {
    const { text } = token;
    const operands = (count: number): Expression[] => {
      if (parts.length === count) return parts.map((part) => this.convert(part));
      throw this.fault(
        token,
        `"${text}" has ${parts.length} arguments`,
        `Give ${count}. Write decimals with a point.`,
      );
    };
    if (text === '(') return operands(1)[0];
    if (text === 'integral') return this.integral(token, parts);
    const composite = COMPOSITES.get(text);
    if (composite) return composite(...operands(composite.length));
    const plain = ALIASES.get(text) ?? text;
    if (Object.hasOwn(FUNCTIONS, plain)) return call(plain as FunctionName, operands(1)[0]);
    const name = this.variableNamed(text);
    if (name !== undefined && this.scope.hasPointValues?.(name) === true)
      return valueAt(name, operands(1)[0]);
    const isValue = name !== undefined || CONSTANTS.has(text);
    throw this.fault(
      token,
      `"${text}" is not a function`,
      isValue ? `For a product, write ${text}*(...).` : suggestName(text, FUNCTION_NAMES),
    );
  }

  /** Each integral gets a variable of its own, so that substituting into it can never capture one. */
  private integral(token: Token, parts: readonly jsep.Expression[]): Expression {
    const dummy = parts.at(1)?.type === 'Identifier' ? this.tokenOf(parts[1]) : undefined;
    if (parts.length !== 4 || dummy?.type !== 'name')
      throw this.fault(token, 'the integral is malformed', 'Write integral(f, s, a, b).');
    if (this.bound.length === 2)
      throw this.fault(token, 'integrals are nested too deeply', 'Use at most two levels.');
    const name = `${dummy.text}#${++integrals}`;
    this.bound.push([dummy.text, name]);
    const integrand = this.convert(parts[0]);
    this.bound.pop();
    return integral(integrand, name, this.convert(parts[2]), this.convert(parts[3]));
  }
}

/** Reads a formula such as `exp(-x^2/eps)`. Errors point at the character. */
export function parseFormula(formula: string, scope: Scope): Expression {
  return new Reader(formula, scope).read(false);
}

/** Reads `left = right` as left − right. */
export function parseEquation(formula: string, scope: Scope): Expression {
  return new Reader(formula, scope).read(true);
}
