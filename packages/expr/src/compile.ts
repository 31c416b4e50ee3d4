// Turns expressions into one JavaScript function. The generated text holds only operators, numbers and
// names made here: nothing that a user wrote can reach it.
import { NumerovError, type Quadrature } from '@numerov/core';
import { adaptiveQuadrature } from '@numerov/mesh';
import { operandsOf, type Expression } from './expression.js';
import { FUNCTIONS } from './functions.js';
import { nodesOf } from './traverse.js';

/** Reads the variables from `inputs` and `constants`, and writes each expression's value into `outputs`. */
export type CompiledFormulas = (
  inputs: ArrayLike<number>,
  outputs: Float64Array,
  constants?: ArrayLike<number>,
  quadrature?: Quadrature,
) => void;

const MAX_NODES = 200_000;
const FUNCTION_NAMES = Object.keys(FUNCTIONS);

function powerCode(base: string, exponent: Expression, code: string): string {
  const isSmall = exponent.type === 'number' && [2, 3, 4].includes(exponent.value);
  return isSmall
    ? Array.from({ length: exponent.value }, () => base).join(' * ')
    : `${base} ** ${code}`;
}

/** Statements that compute `roots`. `slots` says where each variable is, and `done` what is computed outside. */
function statements(
  roots: readonly Expression[],
  slots: ReadonlyMap<string, string>,
  done: ReadonlySet<Expression>,
): string[] {
  const nameOf = ({ id }: Expression): string => `n${id}`;
  const nodes = nodesOf(roots, (node) =>
    done.has(node) ? [] : operandsOf(node).slice(node.type === 'integral' ? 1 : 0),
  );
  const computed = new Set(done);
  const codeOf = (node: Expression): string => {
    const [a, b, c] = operandsOf(node).map(nameOf);
    switch (node.type) {
      case 'number':
        return String(node.value);
      case 'negation':
        return `-${a}`;
      case 'call':
        return `f${FUNCTION_NAMES.indexOf(node.name)}(${a})`;
      case '^':
        return powerCode(a, node.operands[1], b);
      case 'integral': {
        const body = statements(
          [node.operands[0]],
          new Map([...slots, [node.name, `s${node.id}`]]),
          computed,
        );
        return `quadrature((s${node.id}) => {\n${body.join('\n')}\nreturn ${a};\n}, ${b}, ${c})`;
      }
      case 'variable':
      case 'at': {
        const slot = node.type === 'variable' ? slots.get(node.name) : undefined;
        if (slot !== undefined) return slot;
        throw new NumerovError('invalid-formula', `"${node.name}" has no value here`, {
          cure: 'Remove it from the formula.',
        });
      }
      default:
        return `${a} ${node.type} ${b}`;
    }
  };
  return nodes.flatMap((node) => {
    if (computed.has(node)) return [];
    const line = `const ${nameOf(node)} = ${codeOf(node)};`;
    computed.add(node);
    return line;
  });
}

/** `constants` are variables that change seldom, such as a case's parameters. */
export function compile(
  expressions: readonly Expression[],
  inputs: readonly string[],
  constants: readonly string[] = [],
): CompiledFormulas {
  const size = nodesOf(expressions).length;
  if (size > MAX_NODES)
    throw new NumerovError('limit-exceeded', `expands to ${size} operations`, {
      cure: `The limit is ${MAX_NODES}. Simplify it.`,
    });
  const slots = new Map([
    ...constants.map((name, i) => [name, `constants[${i}]`] as const),
    ...inputs.map((name, i) => [name, `inputs[${i}]`] as const),
  ]);
  const body = [
    ...statements(expressions, slots, new Set()),
    ...expressions.map(({ id }, i) => `outputs[${i}] = n${id};`),
  ];
  const source = `'use strict'; return (inputs, outputs, constants, quadrature = adaptive) => {\n${body.join('\n')}\n};`;
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- see the top of this file
  const link = new Function('adaptive', ...FUNCTION_NAMES.map((_, i) => `f${i}`), source) as (
    ...links: unknown[]
  ) => CompiledFormulas;
  return link(adaptiveQuadrature, ...Object.values(FUNCTIONS));
}

/** One value. For many, `compile` once. */
export function evaluate(
  expression: Expression,
  values: Readonly<Record<string, number>> = {},
): number {
  if (expression.type === 'number') return expression.value;
  const result = new Float64Array(1);
  compile([expression], Object.keys(values))(Object.values(values), result);
  return result[0];
}
