// Formulas as a graph. Equal subexpressions are one node, so they are differentiated and computed once.
import { FUNCTIONS, type FunctionName } from './functions.js';

export type BinaryOperator = '+' | '-' | '*' | '/' | '^';

export type Expression = { readonly id: number } & (
  | { readonly type: 'number'; readonly value: number }
  | { readonly type: 'variable'; readonly name: string }
  | { readonly type: 'negation'; readonly operands: readonly [Expression] }
  | { readonly type: BinaryOperator; readonly operands: readonly [Expression, Expression] }
  | { readonly type: 'call'; readonly name: FunctionName; readonly operands: readonly [Expression] }
  /** The variable `name` at a point, such as u(0.5). */
  | { readonly type: 'at'; readonly name: string; readonly operands: readonly [Expression] }
  /** `name` is the variable of integration. */
  | {
      readonly type: 'integral';
      readonly name: string;
      readonly operands: readonly [integrand: Expression, from: Expression, to: Expression];
    }
);

type WithoutId<Node> = Node extends unknown ? Omit<Node, 'id'> : never;

/** A node stays here only while something else holds it. */
const known = new Map<string, WeakRef<Expression>>();
const forgotten = new FinalizationRegistry<string>((key) => {
  if (known.get(key)?.deref() === undefined) known.delete(key);
});
let count = 0;

function intern(node: WithoutId<Expression>): Expression {
  const label = 'value' in node ? node.value : 'name' in node ? node.name : '';
  const key = `${node.type} ${label} ${'operands' in node ? node.operands.map(({ id }) => id).join() : ''}`;
  const existing = known.get(key)?.deref();
  if (existing) return existing;
  const made = { ...node, id: ++count };
  known.set(key, new WeakRef(made));
  forgotten.register(made, key);
  return made;
}

export function operandsOf(expression: Expression): readonly Expression[] {
  return 'operands' in expression ? expression.operands : [];
}

export function constant(value: number): Expression {
  return intern({ type: 'number', value });
}

export function variable(name: string): Expression {
  return intern({ type: 'variable', name });
}

/** Whether it is this number, as written. */
export function isNumber(expression: Expression, value: number): boolean {
  return expression.type === 'number' && expression.value === value;
}

export function negate(a: Expression): Expression {
  if (a.type === 'number') return constant(-a.value);
  return a.type === 'negation' ? a.operands[0] : intern({ type: 'negation', operands: [a] });
}

export function add(a: Expression, b: Expression): Expression {
  if (a.type === 'number' && b.type === 'number') return constant(a.value + b.value);
  if (isNumber(a, 0)) return b;
  return isNumber(b, 0) ? a : intern({ type: '+', operands: [a, b] });
}

export function subtract(a: Expression, b: Expression): Expression {
  if (a.type === 'number' && b.type === 'number') return constant(a.value - b.value);
  if (a === b) return constant(0);
  if (isNumber(a, 0)) return negate(b);
  return isNumber(b, 0) ? a : intern({ type: '-', operands: [a, b] });
}

export function multiply(a: Expression, b: Expression): Expression {
  if (a.type === 'number' && b.type === 'number') return constant(a.value * b.value);
  if (isNumber(a, 0) || isNumber(b, 1)) return a;
  return isNumber(b, 0) || isNumber(a, 1) ? b : intern({ type: '*', operands: [a, b] });
}

export function divide(a: Expression, b: Expression): Expression {
  if (a.type === 'number' && b.type === 'number') return constant(a.value / b.value);
  return isNumber(a, 0) || isNumber(b, 1) ? a : intern({ type: '/', operands: [a, b] });
}

export function power(a: Expression, b: Expression): Expression {
  if (a.type === 'number' && b.type === 'number') return constant(a.value ** b.value);
  if (isNumber(b, 0)) return constant(1);
  return isNumber(b, 1) ? a : intern({ type: '^', operands: [a, b] });
}

export function call(name: FunctionName, a: Expression): Expression {
  return a.type === 'number'
    ? constant(FUNCTIONS[name](a.value))
    : intern({ type: 'call', name, operands: [a] });
}

export function valueAt(name: string, point: Expression): Expression {
  return intern({ type: 'at', name, operands: [point] });
}

export function integral(
  integrand: Expression,
  name: string,
  from: Expression,
  to: Expression,
): Expression {
  return isNumber(integrand, 0)
    ? integrand
    : intern({ type: 'integral', name, operands: [integrand, from, to] });
}

export const BINARY: Readonly<
  Record<BinaryOperator, (a: Expression, b: Expression) => Expression>
> = {
  '+': add,
  '-': subtract,
  '*': multiply,
  '/': divide,
  '^': power,
};

/** The same operation on other operands. */
export function withOperands(expression: Expression, [a, b, c]: readonly Expression[]): Expression {
  switch (expression.type) {
    case 'number':
    case 'variable':
      return expression;
    case 'negation':
      return negate(a);
    case 'call':
      return call(expression.name, a);
    case 'at':
      return valueAt(expression.name, a);
    case 'integral':
      return integral(a, expression.name, b, c);
    default:
      return BINARY[expression.type](a, b);
  }
}
