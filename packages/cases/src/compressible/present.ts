import type { OutputTable } from '@numerov/io';
import { PROBE_QUANTITIES } from '@numerov/shock-fitting/internal';
import { presentEach, type Presentation } from '../presentation.js';
import { brief, formatTable } from '../text-table.js';
import { compressibleFigures, disturbanceField, steadyField } from './figures.js';
import type { CompressibleRecord, ResponseRecord } from './records.js';
import { roughnessLines } from './roughness-record.js';
import type { CompressibleCaseResult } from './solve.js';

export function errorText(error: number | null | undefined): string {
  return typeof error === 'number' ? error.toExponential(1) : '-';
}

function largest(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

export function quantityLines(
  record: Pick<CompressibleRecord, 'wall' | 'errors' | 'standOff' | 'stagnationPressure'>,
): string[] {
  const { wall, errors } = record;
  const rows = [
    ['stand-off, in nose radii', record.standOff, errors?.standOff],
    ['stagnation pressure', record.stagnationPressure, errors?.stagnationPressure],
    ['largest wall pressure', largest(wall.pressure), errors?.wallPressure],
    ['largest wall temperature', largest(wall.temperature), errors?.wallTemperature],
    ['largest heat flux', largest(wall.heatFlux), errors?.heatFlux],
    ['largest skin friction', largest(wall.skinFriction), errors?.skinFriction],
    ['largest shock height', largest(wall.shockHeight), errors?.shockHeight],
  ] as const;
  return formatTable(
    ['over the free stream', 'value', 'relative error'],
    rows.flatMap(([name, value = 0, error]) =>
      value === 0 ? [] : [[name, brief(value, 7), errorText(error)]],
    ),
  );
}

function probeLines({ probes, response }: CompressibleRecord): string[] {
  if (probes.length === 0) return [];
  const header = ['along', 'across', 'pressure', 'temperature', 'shock height'];
  const rows = probes.map(({ along, across = 0, steady, disturbance }) =>
    [along, across, steady.pressure, steady.temperature, steady.shockHeight]
      .concat(disturbance ? largest(disturbance.pressure) : [])
      .map((value) => brief(value)),
  );
  return ['', ...formatTable(response ? [...header, "largest p'"] : header, rows)];
}

function responseLines({
  time,
  steps,
  step,
  relativeError,
  wallPressurePeak,
  noseResponse,
}: ResponseRecord): string[] {
  const peak = brief(largest(wallPressurePeak), 5);
  const lines = [
    `Forced to t = ${brief(time)} in ${steps} steps of ${brief(step, 3)}.`,
    `Largest wall pressure disturbance ${peak}; relative error of the response ${errorText(relativeError)}.`,
  ];
  if (noseResponse === undefined) return ['', ...lines];
  const { until, computed, linearTheory } = noseResponse;
  const ratios = `${brief(computed, 5)} times the wave; a plane shock gives ${brief(linearTheory, 5)}`;
  return [
    '',
    ...lines,
    `Up to t = ${brief(until, 3)}, p' behind the shock at the nose is ${ratios}.`,
  ];
}

function zoneLines({ zones = [], spectra }: ResponseRecord): string[] {
  const rows = zones.map(({ from, to, cells, start, time, step, steps }) => [
    ...[brief(from), brief(to), cells.join(' x ')],
    ...[brief(start, 4), brief(time, 4), brief(step, 3), String(steps)],
  ]);
  const lines =
    rows.length > 0
      ? ['', ...formatTable(['zone from', 'to', 'cells', 'start', 'end', 'step', 'steps'], rows)]
      : [];
  if (spectra === undefined) return lines;
  const omegas = spectra.omega.map((omega) => brief(omega, 4)).join(', ');
  return [
    ...lines,
    `Recorded ${spectra.stations.length / spectra.omega.length} stations at omega = ${omegas}.`,
  ];
}

function tableOf(title: string, columns: Readonly<Record<string, readonly number[]>>): OutputTable {
  const all = Object.values(columns);
  const rows = all[0].map((_, k) => all.map((column) => column[k]));
  return { headers: Object.keys(columns), zones: [{ title, rows }] };
}

function spectraTables({ distance, spectra }: ResponseRecord): Record<string, OutputTable> {
  if (spectra === undefined) return {};
  const alongWall = spectra.omega.map((omega, k) => ({
    title: `omega = ${brief(omega)}`,
    rows: distance.map((along, station) => [omega, along, ...spectra.wallPressure[k][station]]),
  }));
  const profiles = spectra.stations.map(
    ({ omega, along, profile: { y, u, v, temperature, pressure } }) => ({
      title: `omega = ${brief(omega)}, along = ${brief(along)}`,
      rows: y.map((height, k) => [
        omega,
        along,
        height,
        ...u[k],
        ...v[k],
        ...temperature[k],
        ...pressure[k],
      ]),
    }),
  );
  const parts = ['u', 'v', 'T', 'p'].flatMap((name) => [`${name}_re`, `${name}_im`]);
  return {
    'wall-amplitudes': { headers: ['omega', 'along', 'p_re', 'p_im'], zones: alongWall },
    amplitudes: { headers: ['omega', 'along', 'y', ...parts], zones: profiles },
  };
}

function tablesOf({ wall, response, probes }: CompressibleRecord): Record<string, OutputTable> {
  if (response === undefined) return { wall: tableOf('wall', wall) };
  const { wallPressure: pressureDisturbance, wallPressurePeak: pressurePeak, times } = response;
  const zones = probes.map(({ along, across = 0, disturbance }, k) => ({
    title: `probe ${k + 1}`,
    rows: times.map((time, sample) => [
      ...[along, across, time],
      ...PROBE_QUANTITIES.map((name) => disturbance?.[name][sample] ?? NaN),
    ]),
  }));
  return {
    wall: tableOf('wall', response.zones ? wall : { ...wall, pressureDisturbance, pressurePeak }),
    ...(response.zones && {
      'wall-response': tableOf('wall', {
        distance: response.distance,
        pressureDisturbance,
        pressurePeak,
      }),
    }),
    ...spectraTables(response),
    ...(zones.length > 0 && {
      probes: { headers: ['along', 'across', 'time', ...PROBE_QUANTITIES], zones },
    }),
  };
}

function presentRecord(record: CompressibleRecord): Presentation {
  const { cells, steady, response, errorEstimate, roughness } = record;
  const state =
    steady.distance === null
      ? 'no steady state: these are the last good values'
      : `${errorText(steady.distance)} from the steady state`;
  return {
    summary: () => [
      `${cells.join(' x ')} cells, ${steady.steps} steps, ${state}.`,
      ...quantityLines(record),
      ...(errorEstimate === null ? [] : [`Largest absolute error ${errorText(errorEstimate)}.`]),
      ...(roughness ? roughnessLines(roughness) : []),
      ...probeLines(record),
      ...(response === undefined ? [] : [...responseLines(response), ...zoneLines(response)]),
    ],
    figures: () => compressibleFigures(record),
    tables: () => ({
      ...tablesOf(record),
      ...(roughness && { outline: tableOf('outline', roughness.outline) }),
    }),
    fields: () => ({
      flow: steadyField(record),
      ...(response && { disturbance: disturbanceField(record, response) }),
    }),
  };
}

export function presentCompressible(result: CompressibleCaseResult): Presentation {
  const shown =
    'points' in result ? presentEach(result.points, 'wall', presentRecord) : presentRecord(result);
  return { ...shown, hasPlot3d: true };
}
