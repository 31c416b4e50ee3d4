// The primitive variables of a zone, from whichever variables its file holds.
import { NamedColumns, type ColumnNames } from './columns.js';
import type { DataFile, Zone } from './data-file.js';
import { fileError } from './file-error.js';
import { dimensionOf, quantityNamed, type Quantity } from './quantities.js';
import type { Dimension } from './units.js';

/** `si`: converted from any units that the headers state. `edge`: already over the edge values. */
export type DataUnits = 'si' | 'edge';

/** What a dimensionless file's values are multiplied by to make them SI. */
export type ReferenceScales = Readonly<
  Partial<Record<'length' | 'velocity' | 'temperature' | 'density' | 'pressure', number>>
>;

export interface ColumnOptions {
  readonly columns?: ColumnNames;
  /** Left out, `si` if a header gives the velocity a unit; otherwise it must be given. */
  readonly units?: DataUnits;
  /** Pressure and energy default to density times velocity squared, where both are given. */
  readonly scale?: ReferenceScales;
  /** For the pressure of conserved variables. Default 1.4. */
  readonly gamma?: number;
}

export type FlowVariable = 'v' | 'w' | 'temperature' | 'pressure' | 'density';

export type FlowColumns = {
  readonly y: Float64Array;
  readonly u: Float64Array;
  readonly x?: Float64Array;
  /** As the header of y states it. */
  readonly heightUnit?: string;
} & Readonly<Partial<Record<FlowVariable, Float64Array>>>;

function scaleOf(dimension: Dimension, scale: ReferenceScales): number {
  const { length = 1, velocity = 1, temperature = 1, density = 1 } = scale;
  const isDerived = scale.density !== undefined && scale.velocity !== undefined;
  const pressure = scale.pressure ?? (isDerived ? density * velocity ** 2 : 1);
  return {
    length,
    velocity,
    temperature,
    density,
    pressure,
    energy: pressure,
    momentum: density * velocity,
    time: 1,
  }[dimension];
}

export function unitsOf(file: DataFile, options: ColumnOptions): DataUnits {
  if (options.units !== undefined) return options.units;
  const named = new NamedColumns(file, file.zones[0], quantityNamed, options.columns);
  if (options.scale !== undefined || named.hasUnit('u') || named.hasUnit('momentumX')) return 'si';
  throw fileError(
    file.name,
    undefined,
    'does not state its units',
    'Give units: si, or units: edge if it is scaled by the edge values.',
  );
}

export function flowColumns(file: DataFile, zone: Zone, options: ColumnOptions): FlowColumns {
  const { scale = {}, gamma = 1.4 } = options;
  const named = new NamedColumns(file, zone, quantityNamed, options.columns);
  const isSi = unitsOf(file, options) === 'si';
  const find = (quantity: Quantity): Float64Array | undefined => {
    const values = named.find(quantity, isSi ? dimensionOf(quantity) : undefined);
    const factor = scaleOf(dimensionOf(quantity), scale);
    return factor === 1 ? values : values?.map((value) => factor * value);
  };
  const positive = (
    quantity: string,
    values: Float64Array | undefined,
  ): Float64Array | undefined => {
    const row = values?.findIndex((value) => !(value > 0)) ?? -1;
    if (row < 0) return values;
    const problem = `has a ${quantity} of ${values?.[row] ?? NaN}${zone.lines ? '' : ` at point ${row + 1}`}`;
    throw fileError(
      file.name,
      zone.lines?.[row],
      problem,
      'It must be absolute, and so positive. Check the columns and their units.',
    );
  };

  const y = find('y');
  if (y === undefined) throw named.missing('y');
  const temperature = positive('temperature', find('temperature'));
  const needsDensity = !(temperature && named.has('pressure') && named.has('u'));
  // Where it is spare, it still shows a gauge pressure or another gas.
  const isCheckable = isSi && options.scale === undefined;
  const density = needsDensity || isCheckable ? positive('density', find('density')) : undefined;
  const velocity = (plain: Quantity, momentum: Quantity): Float64Array | undefined =>
    find(plain) ?? (density && find(momentum)?.map((value, i) => value / density[i]));
  const u = velocity('u', 'momentumX');
  if (u === undefined) throw named.missing('u');
  const isField = zone.shape[1] > 1;
  // v is not part of a parallel flow, so it is read only to turn the velocity along the wall, or to find p.
  const v = isField || isCheckable || !named.has('u') ? velocity('v', 'momentumY') : undefined;
  const w = velocity('w', 'momentumZ');
  const fromEnergy = (): Float64Array | undefined =>
    density &&
    find('energy')?.map(
      (energy, i) =>
        (gamma - 1) *
        (energy - (density[i] * (u[i] ** 2 + (v?.[i] ?? 0) ** 2 + (w?.[i] ?? 0) ** 2)) / 2),
    );
  const pressure = positive(
    'pressure',
    find('pressure') ?? (named.has('u') ? undefined : fromEnergy()),
  );
  const x = find('x');
  if (isField && x === undefined) throw named.missing('x');
  return { heightUnit: named.unitOf('y'), x, y, u, v, w, temperature, pressure, density };
}
