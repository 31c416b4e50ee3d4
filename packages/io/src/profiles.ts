import type { ProfileStation, ProfileTable } from '@numerov/core';
import { chooseZones } from './columns.js';
import type { DataFile, Zone } from './data-file.js';
import { fileError } from './file-error.js';
import {
  flowColumns,
  unitsOf,
  type ColumnOptions,
  type DataUnits,
  type FlowColumns,
} from './flow-columns.js';
import { parseNumber } from './numbers.js';
import { groupRows, pick, rowsByHeight } from './ordered-rows.js';
import { conversionToSi } from './units.js';
import { WallField } from './wall-normals.js';

export interface ProfileOptions extends ColumnOptions {
  /** Read only the zone with this title or number (from 1). */
  readonly zone?: string | number;
}

export interface Profiles {
  readonly units: DataUnits;
  readonly warnings: readonly string[];
  /** In the order of x. Only a lone profile can lack its x. */
  readonly stations: readonly (Omit<ProfileStation, 'x'> & { readonly x: number | undefined })[];
}

type Station = Profiles['stations'][number];

/** A wall or a velocity with a greater slope than this is taken as inclined. */
const LEAST_SLOPE = 0.02;

/** Refuses a last row in which one state variable jumps while all else is steady, as when a number has lost digits. */
function checkLastRow(
  file: DataFile,
  { lines }: Zone,
  { u, temperature, pressure, density }: FlowColumns,
): void {
  const changeOf = (values: Float64Array): number =>
    Math.abs(Math.log(values[values.length - 1] / values[values.length - 2]));
  const changes = [temperature, pressure, density]
    .flatMap((values) => (values ? changeOf(values) : []))
    .sort((a, b) => b - a);
  if (
    lines &&
    changes[0] > 0.5 &&
    [changeOf(u), ...changes.slice(1)].every((change) => change < 1e-3)
  ) {
    throw fileError(
      file.name,
      lines[u.length - 1],
      'has one value far from that of the row before, as if the file were cut short',
      'Mend or remove that row.',
    );
  }
}

/** Close to a wall the flow runs along it, so v/u there is the wall's slope. */
function slopeOfFlow({ u, v }: FlowColumns, rows: readonly number[]): number {
  const greatest = rows.reduce((most, row) => Math.max(most, u[row]), 0);
  const near = rows.find((row) => u[row] > 0.2 * greatest);
  return v === undefined || near === undefined ? 0 : v[near] / u[near];
}

function tableOf(
  columns: FlowColumns,
  rows: readonly number[],
  warnings: Set<string>,
): ProfileTable {
  const { y, u, v, w, temperature, pressure, density } = columns;
  const column = (values: Float64Array | undefined): Float64Array | undefined =>
    values && pick(values, rows);
  const slope = slopeOfFlow(columns, rows);
  const isInclined = v !== undefined && Math.abs(slope) > LEAST_SLOPE;
  if (isInclined)
    warnings.add(
      'By its v, the wall is inclined. The velocity was turned along it, and y is taken as the distance along its normal.',
    );
  return {
    y: pick(y, rows),
    u: isInclined
      ? Float64Array.from(rows, (row) => (u[row] + slope * v[row]) / Math.hypot(1, slope))
      : pick(u, rows),
    w: column(w),
    temperature: column(temperature),
    pressure: column(pressure),
    density: column(density),
  };
}

/** The x in a zone's title, such as "x = 0.4 m" or "x=400 [mm]". Undefined if its unit is in doubt. */
function titleStation(
  { title }: Zone,
  { heightUnit = 'm' }: FlowColumns,
  lengthScale: number,
): number | undefined {
  const pattern =
    /\bx\s*[=:]\s*([+-]?[\d.]+(?:,\d+)?(?:[ed][+-]?\d+)?)\s*[[(]?([a-zµμ]*)(\s*[=:])?/i;
  const [, text = '', word = '', assignment = ''] = pattern.exec(title) ?? [];
  const value = parseNumber(text.replace(',', '.'));
  // In "x = 0.4 M = 6" the word starts the next item.
  const unit = assignment === '' ? word : '';
  const isPlain = unit === '' && (conversionToSi(heightUnit, 'length')?.factor ?? 1) === 1;
  const factor = isPlain ? lengthScale : conversionToSi(unit, 'length')?.factor;
  return value === undefined || factor === undefined ? undefined : value * factor;
}

function fieldStations(columns: FlowColumns, shape: readonly [number, number]): Station[] {
  const field = new WallField(columns, shape);
  const onWall = Array.from({ length: field.stations }, (_, i) => i).filter((i) =>
    field.isOnWall(i),
  );
  return onWall.map((i) => ({
    x: field.wallPoint(i).x,
    wallHeight: field.wallPoint(i).y,
    table: () => field.profile(i),
  }));
}

/** Lines of constant x above an inclined wall are not its normals, so they are read as a field. */
function inclinedStations(
  file: DataFile,
  columns: FlowColumns,
  lines: readonly (readonly number[])[],
): Station[] {
  if (lines.some(({ length }) => length !== lines[0].length)) {
    const cure =
      'Give each x the same number of points, or give y as the distance from the wall along its normal.';
    throw fileError(file.name, undefined, 'has an inclined wall, but is no structured field', cure);
  }
  const rows = lines.flat();
  const reordered = Object.entries(columns).map(([name, values]) => [
    name,
    values instanceof Float64Array ? pick(values, rows) : values,
  ]);
  return fieldStations(Object.fromEntries(reordered) as FlowColumns, [
    lines[0].length,
    lines.length,
  ]);
}

function stationsOf(
  file: DataFile,
  zone: Zone,
  options: ProfileOptions,
  warnings: Set<string>,
): Station[] {
  const columns = flowColumns(file, zone, options);
  if (zone.shape[1] > 1) return fieldStations(columns, zone.shape);
  const { x, y, u, w, temperature, pressure, density } = columns;
  const everyRow = Array.from(y, (_, row) => row);
  const groups = x ? groupRows(x) : [];
  if (groups.length > everyRow.length / 4) {
    const cure =
      'Give y as the distance from the wall along its normal, and skip x with `columns`.';
    throw fileError(
      file.name,
      zone.lines?.[0],
      'has an x that changes from point to point of its profile',
      cure,
    );
  }
  checkLastRow(file, zone, columns);
  const stations =
    groups.length > 0
      ? groups
      : [[titleStation(zone, columns, options.scale?.length ?? 1), everyRow] as const];
  const compared = [u, w, temperature, pressure, density].filter((values) => values !== undefined);
  const lines = stations.map(([, rows]) =>
    rowsByHeight({ file: file.name, lines: zone.lines }, rows, y, compared),
  );
  const isSteep = (i: number): boolean =>
    Math.abs(y[lines[i][0]] - y[lines[i - 1][0]]) > LEAST_SLOPE * (groups[i][0] - groups[i - 1][0]);
  if (groups.some((_, i) => i > 0 && isSteep(i))) return inclinedStations(file, columns, lines);
  return lines.map((rows, i) => {
    const table = tableOf(columns, rows, warnings);
    return { x: stations[i][0], table: () => table };
  });
}

/** The wall-normal profiles in a file: one, one for each zone or value of x, or one for each station of a field. */
export function profilesOf(file: DataFile, options: ProfileOptions = {}): Profiles {
  const warnings = new Set<string>();
  const all = chooseZones(file, options.zone).flatMap((zone) =>
    stationsOf(file, zone, options, warnings),
  );
  if (all.length === 0)
    throw fileError(
      file.name,
      undefined,
      'has no side where the flow is at rest',
      'Give a field that includes its wall.',
    );
  const sorted = all.toSorted((a, b) => (a.x ?? 0) - (b.x ?? 0));
  const isRepeat = (station: Station, i: number): boolean => i > 0 && station.x === sorted[i - 1].x;
  // Neighbouring blocks of a field share their last and first stations.
  if (
    sorted.some(
      (station, i) =>
        (station.x === undefined && sorted.length > 1) ||
        (isRepeat(station, i) && station.wallHeight !== sorted[i - 1].wallHeight) ||
        (isRepeat(station, i) && station.wallHeight === undefined),
    )
  ) {
    const cure =
      'Choose one with `zone`, or give each its own x, in a column or in a title such as "x = 0.4 m". In a field, check that I and J are not swapped.';
    throw fileError(
      file.name,
      undefined,
      'has several profiles that their x does not tell apart',
      cure,
    );
  }
  return {
    units: unitsOf(file, options),
    warnings: [...warnings],
    stations: sorted.filter((station, i) => !isRepeat(station, i)),
  };
}
