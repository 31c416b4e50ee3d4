import { badKey } from '../places.js';
import type { EquationCase, Formula } from './schema.js';

/** Coordinates with these names are taken in this order, however they are listed. */
const USUAL_ORDERS = [
  ['x', 'y', 'z'],
  ['r', 'theta'],
  ['r', 'θ'],
];

export function coordinatesOf({ domain }: Pick<EquationCase, 'domain'>): string[] {
  const names = Object.keys(domain).filter((name) => name !== 'inside');
  const usual = USUAL_ORDERS.find((order) => names.every((name) => order.includes(name)));
  return usual?.filter((name) => names.includes(name)) ?? names;
}

export function isPolar([first, second, ...others]: readonly string[]): boolean {
  return first === 'r' && ['theta', 'θ'].includes(second) && others.length === 0;
}

export function endsOf({ domain }: EquationCase, coordinate: string): readonly Formula[] {
  const ends = domain[coordinate];
  if (typeof ends !== 'string') return ends;
  throw badKey(
    `domain.${coordinate}`,
    'is not an interval',
    'Give its ends, as in [0, 1]. An inequality goes under `inside`.',
  );
}
