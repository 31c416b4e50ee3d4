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
  /** In the order of x. Only a lone profile can lack its x. */
  readonly stations: readonly (Omit<ProfileStation, 'x'> & { readonly x: number | undefined })[];
}

type Station = Profiles['stations'][number];

function tableOf(
  file: DataFile,
  zone: Zone,
  columns: FlowColumns,
  rows: readonly number[],
): ProfileTable {
  const { y, u, w, temperature, pressure, density } = columns;
  const compared = [u, w, temperature, pressure, density].filter((values) => values !== undefined);
  const ordered = rowsByHeight({ file: file.name, lines: zone.lines }, rows, y, compared);
  const column = (values: Float64Array | undefined): Float64Array | undefined =>
    values && pick(values, ordered);
  return {
    y: pick(y, ordered),
    u: pick(u, ordered),
    w: column(w),
    temperature: column(temperature),
    pressure: column(pressure),
    density: column(density),
  };
}

/** The x in a zone's title, such as "x = 0.4 m" or "x=400mm". */
function titleStation({ title }: Zone, lengthScale: number): number | undefined {
  const [, text = '', unit] =
    /\bx\s*[=:]\s*([+-]?[\d.]+(?:[ed][+-]?\d+)?)\s*([a-zµ]*)/i.exec(title) ?? [];
  const value = parseNumber(text);
  return value && value * (conversionToSi(unit, 'length')?.factor ?? lengthScale);
}

function stationsOf(file: DataFile, zone: Zone, options: ProfileOptions): Station[] {
  const columns = flowColumns(file, zone, options);
  if (zone.shape[1] > 1) {
    const field = new WallField(columns, zone.shape);
    const onWall = Array.from({ length: field.stations }, (_, i) => i).filter((i) =>
      field.isOnWall(i),
    );
    return onWall.map((i) => ({
      x: field.wallPoint(i).x,
      wallHeight: field.wallPoint(i).y,
      table: () => field.profile(i),
    }));
  }
  const everyRow = Array.from(columns.y, (_, row) => row);
  const groups = columns.x ? groupRows(columns.x) : [];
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
  const stations =
    groups.length > 0
      ? groups
      : [[titleStation(zone, options.scale?.length ?? 1), everyRow] as const];
  return stations.map(([x, rows]) => {
    const table = tableOf(file, zone, columns, rows);
    return { x, table: () => table };
  });
}

/** The wall-normal profiles in a file: one, one for each zone or value of x, or one for each station of a field. */
export function profilesOf(file: DataFile, options: ProfileOptions = {}): Profiles {
  const all = chooseZones(file, options.zone).flatMap((zone) => stationsOf(file, zone, options));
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
      'Choose one with `zone`, or give each its own x, in a column or in a title such as "x = 0.4".';
    throw fileError(
      file.name,
      undefined,
      'has several profiles that their x does not tell apart',
      cure,
    );
  }
  return {
    units: unitsOf(file, options),
    stations: sorted.filter((station, i) => !isRepeat(station, i)),
  };
}
