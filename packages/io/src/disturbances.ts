import {
  Complex,
  complex,
  type DisturbanceField,
  type DisturbanceProfile,
  type DisturbanceSeries,
} from '@numerov/core';
import { chooseZones, NamedColumns, type ColumnNames } from './columns.js';
import { quoteCell, type DataFile } from './data-file.js';
import { fileError } from './file-error.js';
import type { DataUnits } from './flow-columns.js';
import { groupRows, pick, rowsByHeight } from './ordered-rows.js';
import { dimensionOf, quantityNamed, splitHeader } from './quantities.js';
import { factorOfChange, knownUnits } from './units.js';

export interface DisturbanceOptions {
  readonly columns?: ColumnNames;
  /** Left out, `si` if a header gives y a unit, and otherwise `edge`. */
  readonly units?: DataUnits;
  readonly zone?: string | number;
}

export type DisturbanceData = { readonly units: DataUnits } & (
  { readonly profile: DisturbanceProfile } | { readonly series: DisturbanceSeries }
);

const FIELDS: readonly DisturbanceField[] = ['u', 'v', 'w', 'temperature', 'pressure'];

/** "T_re" and "Re(T)" become "temperature_re", and "du/dx" becomes "u_x". */
function keyOf(name: string): string | undefined {
  const [, stem = '', part] =
    /^(.+?)(?:[_. ](re|im)(?:al|ag)?|_(r|i))?$/i.exec(name)?.filter(Boolean) ?? [];
  const differentiated = /^d(.+?)\/?_?dx$|^(.+)_x$/i.exec(stem)?.filter(Boolean)[1];
  const quantity = quantityNamed(differentiated ?? stem);
  if (quantity === undefined) return undefined;
  const suffix = (part as string | undefined)?.toLowerCase().startsWith('r');
  return `${quantity}${differentiated ? '_x' : ''}${suffix === undefined ? '' : suffix ? '_re' : '_im'}`;
}

/** The fields that `read` finds. Only w may be missing, and x-derivatives come for all or for none. */
function readFields(
  named: NamedColumns<string>,
  suffix: string,
  read: (key: string, field: DisturbanceField) => Float64Array,
): Omit<DisturbanceProfile, 'y'> {
  const fieldsOf = (
    mark: string,
  ): Record<Exclude<DisturbanceField, 'w'>, Float64Array> & { w?: Float64Array } => ({
    u: read(`u${mark}`, 'u'),
    v: read(`v${mark}`, 'v'),
    w: named.has(`w${suffix}`) ? read(`w${mark}`, 'w') : undefined,
    temperature: read(`temperature${mark}`, 'temperature'),
    pressure:
      named.has(`pressure${mark}${suffix}`) || mark === ''
        ? read(`pressure${mark}`, 'pressure')
        : read('u_x', 'u').map(() => 0),
  });
  const hasGradient = FIELDS.some((field) => named.has(`${field}_x${suffix}`));
  return { ...fieldsOf(''), xDerivative: hasGradient ? fieldsOf('_x') : undefined };
}

/**
 * A disturbance at one station: a complex profile, with columns y, u_re, u_im, …, or a time series,
 * with a row for each time and height and columns time, y, u, ….
 */
export function disturbanceOf(file: DataFile, options: DisturbanceOptions = {}): DisturbanceData {
  const zones = chooseZones(file, options.zone);
  if (zones.length > 1)
    throw fileError(file.name, undefined, `has ${zones.length} zones`, 'Choose one with `zone`.');
  const [zone] = zones;
  // Beside another column for the temperature, "t" is the time.
  const names = Array.isArray(options.columns)
    ? (options.columns as string[])
    : zone.columns.map(({ header }) => header);
  const hasTwo =
    names.filter((header) => keyOf(splitHeader(header).name) === 'temperature').length > 1;
  const named = new NamedColumns(
    file,
    zone,
    (name) => (hasTwo && name === 't' ? 'time' : keyOf(name)),
    options.columns,
  );
  const units = options.units ?? (named.hasUnit('y') ? 'si' : 'edge');
  const column = (key: string, quantity: DisturbanceField | 'y' | 'time'): Float64Array => {
    const unit = named.unitOf(key);
    if (units !== 'si' || unit === undefined) return named.require(key);
    // A disturbance is a difference, so a temperature's unit has no offset.
    const factor = factorOfChange(unit, dimensionOf(quantity), key.includes('_x'));
    if (factor !== undefined) return named.require(key).map((value) => factor * value);
    const cure = `Use one of ${knownUnits(dimensionOf(quantity))}, over a length for a derivative. For scaled data, use units: edge.`;
    throw fileError(
      file.name,
      undefined,
      `the unit ${quoteCell(unit)} of ${key} is not known`,
      cure,
    );
  };
  const y = column('y', 'y');
  const source = { file: file.name, lines: zone.lines };

  if (!named.has('time')) {
    const compared = ['u_re', 'u_im', 'pressure_re', 'pressure_im'].map((key) =>
      named.require(key),
    );
    const rows = rowsByHeight(
      source,
      Array.from(y, (_, row) => row),
      y,
      compared,
    );
    const fields = readFields(named, '_re', (key, field) => {
      const [re, im] = [column(`${key}_re`, field), column(`${key}_im`, field)];
      return Complex.interleave(rows.map((row) => complex(re[row], im[row])));
    });
    return { units, profile: { y: pick(y, rows), ...fields } };
  }

  const compared = [named.require('u'), named.require('pressure')];
  const instants = groupRows(column('time', 'time')).map(([time, rows]) => ({
    time,
    rows: rowsByHeight(source, rows, y, compared),
  }));
  const heights = pick(y, instants[0].rows);
  const odd = instants.find(
    ({ rows }) => rows.length !== heights.length || rows.some((row, j) => y[row] !== heights[j]),
  );
  if (odd !== undefined) {
    const problem = `has other heights at time ${odd.time} than at time ${instants[0].time}`;
    throw fileError(
      file.name,
      zone.lines?.[odd.rows[0]],
      problem,
      'Record every height at every time. The file may be cut short.',
    );
  }
  const order = instants.flatMap(({ rows }) => rows);
  const fields = readFields(named, '', (key, field) => pick(column(key, field), order));
  return {
    units,
    series: { times: Float64Array.from(instants, ({ time }) => time), y: heights, ...fields },
  };
}
