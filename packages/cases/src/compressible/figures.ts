import { STEPS_PER_RESIDUAL } from '@numerov/compressible/internal';
import type { OutputField } from '@numerov/io';
import type { ContourFigure, Figure } from '@numerov/plot';
import { fieldFigures, outputField } from '../field-figures.js';
import { magnitude } from '../presentation.js';
import { brief } from '../text-table.js';
import type { CompressibleRecord, FieldRecord, ResponseRecord } from './records.js';
import { roughnessFigures } from './roughness-record.js';

const MOST_DRAWN_PROBES = 6;

function zip(x: readonly number[], y: readonly number[]): (readonly [number, number])[] {
  return x.map((value, k) => [value, y[k]]);
}

export function steadyField({ shape, solution }: CompressibleRecord): OutputField {
  return outputField({ shape, solution });
}

/** The last flow less the steady one, node by node, at the nodes' last places. */
export function disturbanceField(
  record: CompressibleRecord,
  response: ResponseRecord,
): OutputField {
  const { shape, steadySolution: solution = record.solution } = response;
  const { x, y, ...values } = response.solution;
  const changes = Object.entries(values).map(
    ([name, column]) =>
      [name, column.map((value, k) => value - solution[name as keyof FieldRecord][k])] as const,
  );
  return outputField({ shape, solution: { x, y, ...Object.fromEntries(changes) } });
}

/** Contours, with the shock drawn over them. */
function layerFigures(
  field: OutputField,
  names: readonly string[],
  suffix = '',
): (Figure | ContourFigure)[] {
  const [x, y] = field.coordinates.map(({ values }) => Array.from(values).slice(-field.shape[0]));
  const series = [{ name: 'shock', points: zip(x, y) }];
  return fieldFigures(field, names, suffix).map((figure) => ({ ...figure, series }));
}

function wallFigure(
  { wall }: CompressibleRecord,
  title: string,
  label: string,
  values: readonly number[],
): Figure[] {
  if (values.every((value) => value === 0)) return [];
  const series = [{ name: label, points: zip(wall.distance, values) }];
  return [{ title, x: { label: 'distance along the wall' }, y: { label }, series }];
}

export function residualFigures({
  steady,
}: {
  steady: { residuals: readonly number[] };
}): Figure[] {
  const points = steady.residuals
    .map((residual, k) => [(k + 1) * STEPS_PER_RESIDUAL, residual] as const)
    .filter(([, residual]) => residual > 0);
  if (points.length < 2) return [];
  const y = { label: 'largest relative change in a step', scale: 'log' } as const;
  return [{ title: 'Residual', x: { label: 'step' }, y, series: [{ name: 'residual', points }] }];
}

function spectraFigures({ distance, spectra }: ResponseRecord): Figure[] {
  if (spectra === undefined) return [];
  const stride = Math.ceil(spectra.omega.length / MOST_DRAWN_PROBES);
  const sizes = spectra.wallPressure.map((amplitudes) => amplitudes.map(magnitude));
  const peak = sizes.flat().reduce((most, size) => Math.max(most, size));
  const series = spectra.omega
    .map((omega, k) => ({ name: `ω = ${brief(omega, 4)}`, points: zip(distance, sizes[k]) }))
    .filter((_, k) => k % stride === 0);
  const least = sizes.flat().reduce((low, size) => Math.min(low, size));
  const domain = [Math.max(least, 1e-4 * peak), 2 * peak] as const;
  const y = { label: "|p'| / p of the free stream", scale: 'log', domain } as const;
  const title = 'Amplitude of the wall pressure';
  return peak > 0 ? [{ title, x: { label: 'distance along the wall' }, y, series }] : [];
}

function responseFigures(
  record: CompressibleRecord,
  response: ResponseRecord,
): (Figure | ContourFigure)[] {
  const { distance } = response;
  const suffix = ` disturbance at t = ${brief(response.time, 4)}`;
  const y = { label: "p' / p of the free stream" };
  const series = record.probes
    .slice(0, MOST_DRAWN_PROBES)
    .map(({ along, across = 0, disturbance }) => ({
      name: `along ${brief(along, 4)}, across ${brief(across, 3)}`,
      points: zip(response.times, disturbance?.pressure ?? []),
    }));
  return [
    ...layerFigures(disturbanceField(record, response), ['pressure', 'temperature'], suffix),
    {
      title: 'Wall pressure disturbance',
      x: { label: 'distance along the wall' },
      y,
      series: [
        { name: 'at the end', points: zip(distance, response.wallPressure) },
        { name: 'largest', style: 'dashed', points: zip(distance, response.wallPressurePeak) },
      ],
    },
    ...spectraFigures(response),
    ...(series.length === 0 ? [] : [{ title: 'Probes', x: { label: 'time' }, y, series }]),
  ];
}

export function compressibleFigures(record: CompressibleRecord): (Figure | ContourFigure)[] {
  const { wall, response } = record;
  const isAdiabatic = wall.heatFlux.every((value) => value === 0);
  return [
    ...layerFigures(steadyField(record), ['pressure', 'temperature', 'mach']),
    ...wallFigure(record, 'Wall pressure', 'p / p of the free stream', wall.pressure),
    ...(isAdiabatic
      ? wallFigure(record, 'Wall temperature', 'T / T of the free stream', wall.temperature)
      : wallFigure(record, 'Heat flux into the wall', 'q / ρU³', wall.heatFlux)),
    ...wallFigure(record, 'Skin friction', '2τ / ρU²', wall.skinFriction),
    ...(record.roughness ? roughnessFigures(record.roughness) : []),
    ...residualFigures(record),
    ...(response === undefined ? [] : responseFigures(record, response)),
  ];
}
