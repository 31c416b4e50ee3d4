// A stencil as a formula.
import type { Stencil, StencilTerm } from './derive.js';

interface Notation {
  readonly fraction: (exact: string) => string;
  readonly value: (derivative: number, offset: number) => string;
  readonly power: (exponent: number) => string;
}

const indexOf = (offset: number): string =>
  offset === 0 ? 'i' : `i${offset > 0 ? '+' : ''}${Number(offset.toPrecision(10))}`;

const NOTATIONS: Readonly<Record<'text' | 'latex', Notation>> = {
  text: {
    fraction: (exact) => exact,
    value: (derivative, offset) =>
      `u${derivative > 3 ? `(${derivative})` : "'".repeat(derivative)}[${indexOf(offset)}]`,
    power: (exponent) => (exponent === 1 ? 'h' : `h^${exponent}`),
  },
  latex: {
    fraction: (exact) => exact.replace(/(\d+)\/(\d+)/, '\\frac{$1}{$2}'),
    value: (derivative, offset) =>
      `u${derivative > 3 ? `^{(${derivative})}` : "'".repeat(derivative)}_{${indexOf(offset)}}`,
    power: (exponent) => (exponent === 1 ? 'h' : `h^{${exponent}}`),
  },
};

export function formatStencil(
  { derivative, values, gradients, implicit, order }: Stencil,
  style: 'text' | 'latex' = 'text',
): string {
  const { fraction, value, power } = NOTATIONS[style];
  const sum = (terms: readonly StencilTerm[], level: number, factor = ''): string =>
    terms
      .filter(({ weight }) => weight !== 0)
      .map(({ exact, offset }) => {
        const size = exact.replace('-', '');
        return ` ${size === exact ? '+' : '-'} ${size === '1' ? '' : `${fraction(size)} `}${factor}${value(level, offset)}`;
      })
      .join('');
  const tidy = (text: string): string => text.replace(/^ \+ /, '').replace(/^ - /, '-');
  const right = tidy(sum(values, 0) + sum(gradients, 1, 'h '));
  const error = Number.isFinite(order) ? ` + O(${power(order)})` : '';
  return `${tidy(sum(implicit, derivative))} = ${derivative === 0 ? right : `(${right}) / ${power(derivative)}`}${error}`;
}
