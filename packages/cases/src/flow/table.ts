import { tabulatedFlow, tabulatedLayer, type TableOptions } from '@numerov/base-flow';
import { isNumerovError, type ProfileStation } from '@numerov/core';
import { parseDataFile, profilesOf, type Profiles } from '@numerov/io';
import { fileError } from '@numerov/io/internal';
import { badKey, within } from '../places.js';
import type { RunContext } from '../result.js';
import type { AtPoint } from '../sweeps.js';
import type { TableFlowKeys } from './schema.js';
import type { FlowSource } from './source.js';

async function readProfiles(
  keys: TableFlowKeys,
  file: string,
  zone: TableFlowKeys['zone'],
  { readFile }: RunContext,
): Promise<Profiles> {
  const data = await parseDataFile(readFile(file), {
    grid: keys.grid === undefined ? undefined : readFile(keys.grid),
  });
  const gamma = typeof keys.gamma === 'number' ? keys.gamma : undefined;
  return within('flow', () => profilesOf(data, { ...keys, zone, gamma }));
}

async function readAll(keys: TableFlowKeys, context: RunContext): Promise<Profiles> {
  const { file, stations } = keys;
  if (file !== undefined && stations === undefined)
    return readProfiles(keys, file, keys.zone, context);
  if (file !== undefined || stations === undefined) {
    throw badKey(
      'flow.file',
      file === undefined ? 'is missing' : 'is given beside stations',
      'Give either file or stations.',
    );
  }
  const all: Profiles['stations'][number][] = [];
  const warnings: string[] = [];
  for (const station of stations.toSorted((a, b) => a.x - b.x)) {
    const profiles = await readProfiles(keys, station.file, station.zone ?? keys.zone, context);
    if (profiles.units !== 'si')
      throw badKey(
        'flow.units',
        'must be si for a sequence of stations',
        'Give `scale` if the files are dimensionless.',
      );
    if (profiles.stations.length > 1)
      throw fileError(
        station.file,
        undefined,
        'has several profiles',
        "Choose one with the station's `zone`.",
      );
    warnings.push(...profiles.warnings);
    all.push({ table: profiles.stations[0].table, x: station.x });
  }
  return { units: 'si', stations: all, warnings: [...new Set(warnings)] };
}

/** Runs `work` on the table, so that a fault in its data names the file and any other names its key. */
function onTable<Result>(
  { file = 'flow.stations' }: AtPoint<TableFlowKeys>,
  work: () => Result,
): Result {
  try {
    return work();
  } catch (error) {
    if (!isNumerovError(error) || error.code === 'invalid-file' || error.place === 'x') throw error;
    throw error.place?.startsWith('table') === true
      ? fileError(file, undefined, error.problem, error.cure ?? '')
      : error.at(`flow.${error.place ?? 'file'}`);
  }
}

export async function tableSource(
  given: TableFlowKeys,
  x: number | undefined,
  context: RunContext,
): Promise<FlowSource<AtPoint<TableFlowKeys>>> {
  const { units, stations, warnings } = await readAll(given, context);
  const isDimensional = units === 'si';
  const unused = (['mach', 'edgeTemperature', 'stagnationTemperature'] as const).filter(
    (key) => isDimensional && given[key] !== undefined,
  );
  if (isDimensional && given.geometry === 'channel')
    throw badKey(
      'flow.geometry',
      'cannot be channel in SI units',
      'Scale the table, and give units: edge.',
    );
  if (!isDimensional && stations.length > 1) {
    throw badKey(
      'flow.units',
      `cannot be edge for ${stations.length} profiles`,
      'Choose one with `zone`, or give units: si, with `scale` if the file is dimensionless.',
    );
  }
  return {
    isDimensional,
    warnings: [
      ...warnings,
      ...unused.map((key) => `flow.${key} is not used: in SI units it comes from the data.`),
      ...(stations.length > 1 && stations.some((station) => (station.x ?? 0) < 0)
        ? [
            'The wall starts at a negative x, and those stations are left out. Measure x from the leading edge.',
          ]
        : []),
    ],
    check: () => undefined,
    flow(keys) {
      if (isDimensional)
        throw badKey(
          'reynolds',
          'comes from the data of a table in SI units',
          'Give x in metres, and frequency in Hz.',
        );
      return onTable(keys, () => tabulatedFlow(stations[0].table(), keys as TableOptions));
    },
    layer(keys) {
      if (!isDimensional)
        throw badKey(
          'x',
          'needs a table in SI units',
          'Give reynolds, on the length of the table.',
        );
      // The case's x is that of a lone profile, whatever origin its file has.
      const placed = stations.map((station) => ({
        ...station,
        x: (stations.length === 1 ? x : undefined) ?? station.x,
      }));
      if (placed[0].x === undefined)
        throw badKey(
          'x',
          'must be one number, since the table is a single profile',
          'Give its distance from the leading edge, in metres.',
        );
      const layer = onTable(keys, () => tabulatedLayer(placed as ProfileStation[], keys));
      return { extent: layer.extent, at: (place) => onTable(keys, () => layer.at(place)) };
    },
  };
}
