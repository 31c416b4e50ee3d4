import type { Axis, Figure, Point, Series } from '@numerov/plot';
import { magnitude } from '../presentation.js';
import type { ComplexPair, SweepPoint } from '../result.js';
import { describeParameters } from '../text-table.js';
import type { ProblemKeys } from './problems.js';
import type {
  EigenfunctionRecord,
  FieldName,
  ModeRecord,
  ModesRecord,
  StationRecord,
} from './records.js';
import type { SingleModes } from './solve.js';
import { unknownOf, type Unknown } from './summary.js';

const MOST_EIGENFUNCTIONS = 4;
const MOST_ROWS = 7;

export const FIELD_SYMBOLS: Readonly<Record<FieldName, string>> = {
  u: 'u',
  v: 'v',
  w: 'w',
  temperature: 'T',
  pressure: 'p',
};

/** The length by which a flow is scaled. */
export function lengthName({ flow }: ProblemKeys, station?: StationRecord): string {
  if (flow.type === 'couette') return 'gap';
  if (flow.type === 'poiseuille') return 'half width';
  return flow.type === 'table' && station === undefined ? "table's length" : '√(νx/U)';
}

export function modeName(mode: ModeRecord, rank: number): string {
  return `mode ${mode.label ?? rank + 1}`;
}

export function heightAxis(
  keys: ProblemKeys,
  station: StationRecord | undefined,
): { axis: Axis; factor: number } {
  if (station) return { axis: { label: 'y [mm]' }, factor: 1000 * station.length };
  return { axis: { label: `y [${lengthName(keys)}]` }, factor: 1 };
}

/** The unit of an eigenvalue on an axis, and the factor that takes a scaled one there. */
function eigenvalueUnit(
  keys: ProblemKeys,
  unknown: Unknown,
  station: StationRecord | undefined,
): { unit: string; factor: number } {
  const length = lengthName(keys, station);
  if (unknown === 'alpha')
    return station
      ? { unit: '1/m', factor: 1 / station.length }
      : { unit: `1/${length}`, factor: 1 };
  return station
    ? { unit: '1/s', factor: station.edge.velocity / station.length }
    : { unit: `U/${length}`, factor: 1 };
}

function padded(values: readonly number[], least: number): [number, number] {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const margin = Math.max(0.15 * (high - low), least);
  return [low - margin, high + margin];
}

export function spectrumFigure(
  keys: ProblemKeys,
  { modes, spectrum, continuousSpectrum, station }: SingleModes,
): Figure[] {
  const unknown = unknownOf(keys);
  const { unit, factor } = eigenvalueUnit(keys, unknown, station);
  const toPoint = ([re, im]: ComplexPair): Point => [factor * re, factor * im];
  const discrete = modes.map((mode) => toPoint(mode[unknown]));
  const size = Math.max(
    ...discrete.map(magnitude),
    factor * magnitude(continuousSpectrum.at(-1)?.eigenvalues[0] ?? [0, 0]),
  );
  const ends = continuousSpectrum
    .map(({ eigenvalues }) => toPoint(eigenvalues[0]))
    .filter((end) => magnitude(end) < 3 * size);
  const framed = [...discrete, ...ends];
  if (framed.length === 0) return [];
  const symbol = unknown === 'alpha' ? 'α' : 'ω';
  const series: Series[] = [
    {
      style: 'points',
      points: (spectrum ?? []).map(toPoint).filter((point) => magnitude(point) < 10 * size),
    },
    ...continuousSpectrum.map(({ name, eigenvalues }) => ({
      name: name.replace('-a', name.startsWith('vort') ? '' : ' a'),
      style: name === 'vorticity-a' ? ('dashed' as const) : ('line' as const),
      points: eigenvalues.map(toPoint),
    })),
    ...modes.map((mode, i) => ({
      name: mode.label ? `mode ${mode.label}` : 'discrete mode',
      style: 'points' as const,
      points: [discrete[i]],
    })),
  ];
  return [
    {
      title: `Spectrum (unstable where Im ${symbol} ${unknown === 'alpha' ? '<' : '>'} 0)`,
      x: {
        label: `Re ${symbol} [${unit}]`,
        domain: padded(
          framed.map(([re]) => re),
          0.1 * size,
        ),
      },
      y: {
        label: `Im ${symbol} [${unit}]`,
        domain: padded([0, ...framed.map(([, im]) => im)], 0.01 * size),
      },
      series,
      levels: [0],
    },
  ];
}

/** The fields that are not zero throughout, with their greatest magnitude. */
export function presentFields(shape: EigenfunctionRecord): { field: FieldName; largest: number }[] {
  const fields = Object.keys(FIELD_SYMBOLS) as FieldName[];
  const sized = fields.map((field) => ({
    field,
    largest: shape[field].reduce((most, value) => Math.max(most, magnitude(value)), 0),
  }));
  return sized.filter(({ largest }) => largest > 1e-12 * sized[0].largest);
}

export function eigenfunctionFigures(keys: ProblemKeys, { modes, station }: ModesRecord): Figure[] {
  const { axis, factor } = heightAxis(keys, station);
  return modes.slice(0, MOST_EIGENFUNCTIONS).flatMap((mode, rank) => {
    const shape = mode.eigenfunction;
    if (shape === undefined) return [];
    const series = presentFields(shape).map(({ field, largest }) => ({
      name: `|${FIELD_SYMBOLS[field]}| / ${largest.toPrecision(3)}`,
      points: shape.y.map((y, i): Point => [magnitude(shape[field][i]) / largest, factor * y]),
    }));
    const x = { label: 'magnitude over its maximum, for unit wall pressure' };
    return [{ title: `Eigenfunction of ${modeName(mode, rank)}`, x, y: axis, series }];
  });
}

const PARAMETER_UNITS: Readonly<Record<string, string | undefined>> = {
  x: 'm',
  frequency: 'Hz',
  spanwiseWavenumber: '1/m',
  unitReynolds: '1/m',
  halfAngle: 'degrees',
  temperature: 'K',
  edgeTemperature: 'K',
  stagnationTemperature: 'K',
  freestreamTemperature: 'K',
  freestreamPressure: 'Pa',
  stagnationPressure: 'Pa',
};

function parameterLabel(keys: ProblemKeys, name: string): string {
  const length = lengthName(keys);
  const scaled: Record<string, string | undefined> = {
    omega: `U/${length}`,
    alpha: `1/${length}`,
    beta: `1/${length}`,
  };
  return `${name} [${PARAMETER_UNITS[name.replace(/.*\./, '')] ?? scaled[name] ?? '-'}]`;
}

/** Growth rate and phase speed against the innermost parameter of a sweep. */
export function sweepFigures(
  keys: ProblemKeys,
  points: readonly SweepPoint<ModesRecord>[],
): Figure[] {
  const names = Object.keys(points[0].parameters);
  const inner = names[names.length - 1];
  const unknown = unknownOf(keys);
  const seriesOf = (valueOf: (mode: ModeRecord, point: ModesRecord) => number): Series[] => {
    const groups = new Map<string, Point[]>();
    // A figure cannot show more than a few thousand points.
    const stride = Math.ceil(points.length / 4000);
    for (const point of points.filter((_, index) => index % stride === 0)) {
      const outer = describeParameters(
        Object.fromEntries(Object.entries(point.parameters).slice(0, -1)),
      );
      for (const mode of point.modes) {
        const name = [
          mode.label ? `mode ${mode.label}` : keys.guess === undefined ? 'other modes' : 'mode',
          outer,
        ]
          .filter(Boolean)
          .join(', ');
        const group = groups.get(name) ?? [];
        if (group.push([point.parameters[inner], valueOf(mode, point)]) === 1)
          groups.set(name, group);
      }
    }
    return [...groups].map(([name, values]) => ({
      name: groups.size > MOST_ROWS ? undefined : name,
      style: name.startsWith('other') ? 'points' : 'line',
      points: values.sort((a, b) => a[0] - b[0]),
    }));
  };
  const x = { label: parameterLabel(keys, inner) };
  const { unit } = eigenvalueUnit(keys, unknown, points.find((point) => point.station)?.station);
  const growth = seriesOf(
    (mode, { station }) => mode.growthRate * eigenvalueUnit(keys, unknown, station).factor,
  );
  return [
    {
      title: 'Growth rate',
      x,
      y: { label: `${unknown === 'alpha' ? '−Im α' : 'Im ω'} [${unit}]` },
      series: growth,
      levels: [0],
    },
    {
      title: 'Phase speed',
      x,
      y: { label: 'Re ω / Re α [U]' },
      series: seriesOf((mode) => mode.phaseSpeed ?? NaN),
    },
  ];
}
