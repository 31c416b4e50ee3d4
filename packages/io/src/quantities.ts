// The names by which people and CFD codes call each quantity.
import { conversionToSi, type Dimension } from './units.js';

export type Quantity =
  | 'x'
  | 'y'
  | 'u'
  | 'v'
  | 'w'
  | 'temperature'
  | 'pressure'
  | 'density'
  | 'momentumX'
  | 'momentumY'
  | 'momentumZ'
  | 'energy'
  | 'time';

const velocity = (letter: string, axis: string, index: number): string =>
  `${letter} ${letter}vel ${letter}velocity velocity${letter} ${axis}velocity velocity${axis} vel${axis} v${axis} u${axis} velocity${index} u${index} ${letter}mean mean${letter}`;
const momentum = (letter: string, axis: string): string =>
  `rho${letter} r${letter} momentum${axis} ${axis}momentum`;

/** Names are compared in lower case, with only their letters and digits. */
const QUANTITIES: Readonly<Record<Quantity, readonly [Dimension, string]>> = {
  x: ['length', 'x coordinatex xcoordinate xcoord points0 station xposition'],
  y: [
    'length',
    'y coordinatey ycoordinate ycoord points1 yn eta height walldistance distance normaldistance wallnormal wallnormaldistance yposition',
  ],
  u: ['velocity', `${velocity('u', 'x', 0)} velocity ut streamwisevelocity axialvelocity`],
  v: ['velocity', `${velocity('v', 'y', 1)} normalvelocity radialvelocity`],
  w: ['velocity', `${velocity('w', 'z', 2)} spanwisevelocity crossflow`],
  temperature: ['temperature', 't temp temperature statictemperature tstatic theta tmean meant'],
  pressure: [
    'pressure',
    'p pres press pressure staticpressure pstatic absolutepressure pmean meanp',
  ],
  density: ['density', 'rho ρ dens density rhomean'],
  momentumX: ['momentum', momentum('u', 'x')],
  momentumY: ['momentum', momentum('v', 'y')],
  momentumZ: ['momentum', momentum('w', 'z')],
  energy: ['energy', 'rhoe rhoet energy energystagnationdensity'],
  time: ['time', 'time solutiontime'],
};

export const QUANTITY_NAMES = Object.keys(QUANTITIES) as Quantity[];

export function dimensionOf(quantity: Quantity): Dimension {
  return QUANTITIES[quantity][0];
}

export function simplified(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\d+]/gu, '');
}

export function quantityNamed(name: string): Quantity | undefined {
  const wanted = simplified(name);
  return QUANTITY_NAMES.find(
    (quantity) =>
      quantity.toLowerCase() === wanted || QUANTITIES[quantity][1].split(' ').includes(wanted),
  );
}

/** Splits "y [mm]", "y (mm)", "y/mm" or "y_mm". In a ratio such as "u/Ue" the unit is "-". */
export function splitHeader(header: string): { name: string; unit: string | undefined } {
  const bracketed = /^(.+?)\s*(?:\[(.*)\]|\((.*)\))\s*$/.exec(header);
  const name = (bracketed?.[1] ?? header).trim();
  const unit = bracketed?.at(2) ?? bracketed?.at(3);
  const [, stem = '', mark, suffix] = /^(.+?)\s*([/_,]| in )\s*(.+)$/.exec(name) ?? [];
  const quantity = quantityNamed(name) === undefined ? quantityNamed(stem) : undefined;
  if (quantity === undefined) return { name, unit };
  if (conversionToSi(suffix.replace('_', '/'), dimensionOf(quantity)))
    return { name: stem, unit: suffix.replace('_', '/') };
  // Only a reference value makes a ratio: "u/u_tau" is another quantity.
  const isReference = quantity === 'y' || /^(u|t|p|rho)_?(e|edge|inf|infty|∞|ref)$/i.test(suffix);
  return mark === '/' && isReference ? { name: stem, unit: '-' } : { name, unit };
}
