export type Dimension =
  'length' | 'velocity' | 'temperature' | 'pressure' | 'density' | 'momentum' | 'energy' | 'time';

/** SI value = factor·value + offset. */
export interface Conversion {
  readonly factor: number;
  readonly offset: number;
}

const PRESSURES = {
  pa: 1,
  'n/m2': 1,
  hpa: 100,
  kpa: 1e3,
  mpa: 1e6,
  mbar: 100,
  bar: 1e5,
  atm: 101_325,
  torr: 101_325 / 760,
  psi: 6894.757293168,
  psia: 6894.757293168,
  psf: 47.880258980336,
};

const FACTORS: Readonly<Record<Dimension, Readonly<Record<string, number>>>> = {
  length: {
    m: 1,
    cm: 1e-2,
    mm: 1e-3,
    um: 1e-6,
    micron: 1e-6,
    meter: 1,
    metre: 1,
    in: 0.0254,
    inch: 0.0254,
    inches: 0.0254,
    ft: 0.3048,
    feet: 0.3048,
  },
  velocity: { 'm/s': 1, 'km/s': 1e3, 'cm/s': 1e-2, 'mm/s': 1e-3, 'ft/s': 0.3048, 'km/h': 1 / 3.6 },
  temperature: { k: 1, kelvin: 1, c: 1, r: 5 / 9, f: 5 / 9 },
  pressure: PRESSURES,
  density: {
    'kg/m3': 1,
    'g/m3': 1e-3,
    'g/cm3': 1e3,
    'slug/ft3': 515.3788183932,
    'lbm/ft3': 16.01846337396,
  },
  momentum: { 'kg/m2/s': 1, 'kg/m2s': 1 },
  energy: { ...PRESSURES, 'j/m3': 1 },
  time: { s: 1, ms: 1e-3, us: 1e-6, ns: 1e-9 },
};

const OFFSETS = new Map([
  ['c', 273.15],
  ['f', (459.67 * 5) / 9],
]);

/** Such as "m s^-1" to "m/s", and "°C" to "c". */
function spelling(unit: string): string {
  return unit
    .normalize('NFKC')
    .toLowerCase()
    .replace(/μ/g, 'u')
    .replace(/°|deg\.?|[\^(){}]|\*\*/g, '')
    .replace(/[\s.·*]+([a-z]+)[-−](\d)/g, '/$1$2')
    .replace(/([a-z])1\b/g, '$1')
    .replace(/[\s.·*]/g, '');
}

export function isDimensionless(unit: string): boolean {
  return /^(|-+|1|nd|none|non-?dim\w*|dimensionless)$/i.test(unit.trim());
}

export function conversionToSi(unit: string, dimension: Dimension): Conversion | undefined {
  // Letter case counts nowhere else.
  if (unit.trim() === 'mPa' && dimension === 'pressure') return { factor: 1e-3, offset: 0 };
  const name = spelling(unit);
  if (!Object.hasOwn(FACTORS[dimension], name)) return undefined;
  return { factor: FACTORS[dimension][name], offset: OFFSETS.get(name) ?? 0 };
}

/** The factor for a difference of a quantity or, with `isGradient`, for its derivative in a length, as in "K/mm". */
export function factorOfChange(
  unit: string,
  dimension: Dimension,
  isGradient: boolean,
): number | undefined {
  if (!isGradient) return conversionToSi(unit, dimension)?.factor;
  if (dimension === 'velocity' && /^(1\s*\/\s*s|s\^?[-−]1)$/.test(unit.trim())) return 1;
  const [, change = '', length = ''] = /^(.+)\/([^/]+)$/.exec(unit) ?? [];
  const [above, below] = [conversionToSi(change, dimension), conversionToSi(length, 'length')];
  return above && below && above.factor / below.factor;
}

export function knownUnits(dimension: Dimension): string {
  return Object.keys(FACTORS[dimension]).join(', ');
}
