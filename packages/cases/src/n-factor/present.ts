import type { Cell } from '@numerov/io';
import type { NeutralCurvePoint, Place, WaveName } from '@numerov/lst';
import type { Figure, Point, Series } from '@numerov/plot';
import { presentEach, type Presentation } from '../presentation.js';
import { tableOf } from '../stability/present.js';
import { brief, formatTable } from '../text-table.js';
import type { CurveStationRecord, NFactorCaseResult, NFactorRecord } from './solve.js';

/** With more curves than this, only the one that grows most is coloured. */
const MOST_NAMED_CURVES = 6;

function spanOf({ spanwiseWavenumber, azimuthalWavenumber, betaOverReynolds }: WaveName): {
  name: string;
  value: number;
} {
  if (azimuthalWavenumber !== undefined) return { name: 'n', value: azimuthalWavenumber };
  return spanwiseWavenumber === undefined
    ? { name: 'beta/R', value: betaOverReynolds }
    : { name: 'beta [1/m]', value: spanwiseWavenumber };
}

function waveName(wave: WaveName): string {
  const { name, value } = spanOf(wave);
  const pitch =
    wave.frequency === undefined
      ? `F = ${wave.reducedFrequency.toExponential(2)}`
      : `${brief(wave.frequency / 1000, 4)} kHz`;
  return value === 0 ? pitch : `${pitch}, ${name} = ${brief(value, 4)}`;
}

function placeName({ x, reynolds }: Place): string {
  return x === undefined
    ? `R = ${reynolds.toFixed(1)}`
    : `x = ${brief(x, 4)} m (R = ${reynolds.toFixed(0)})`;
}

function positionOf({ x, reynolds }: Place): number {
  return x ?? reynolds;
}

function summary({ curves, envelope, transition }: NFactorRecord, criticalN: number): string[] {
  const isPhysical = curves[0].frequency !== undefined;
  const rows = curves.map((curve) => [
    waveName(curve),
    curve.label ?? '-',
    curve.maxN.toFixed(4),
    curve.errorEstimate?.toExponential(1) ?? '-',
    (
      curve.neutralX?.map((x) => x.toPrecision(4)) ?? curve.neutralReynolds.map((r) => r.toFixed(2))
    ).join(', ') || '-',
  ]);
  const highest = envelope.reduce((a, b) => (b.n > a.n ? b : a));
  return [
    ...formatTable(
      ['wave', 'mode', 'max N', 'error', isPhysical ? 'neutral x [m]' : 'neutral R'],
      rows,
    ),
    '',
    highest.curve === null
      ? 'No wave grows.'
      : `The envelope is highest at ${placeName(highest)}: N = ${highest.n.toFixed(2)}.`,
    transition
      ? `N = ${criticalN} is first reached at ${placeName(transition)}, by ${waveName(transition)}.`
      : `N = ${criticalN} is not reached.`,
  ];
}

function neutralSeries({ neutralCurve }: NFactorRecord): Series[] {
  const pitchOf = (point: NeutralCurvePoint): number =>
    point.frequency === undefined ? 1e6 * point.reducedFrequency : point.frequency / 1000;
  return (['lower', 'upper'] as const).map((branch) => ({
    name: branch === 'lower' ? 'growth begins' : 'growth ends',
    style: 'points',
    points: neutralCurve
      .filter((point) => point.branch === branch)
      .map((point): Point => [positionOf(point), pitchOf(point)]),
  }));
}

function figures(record: NFactorRecord, criticalN: number): Figure[] {
  const { curves, envelope } = record;
  const isPhysical = curves[0].frequency !== undefined;
  const x = {
    label: isPhysical ? 'x [m]' : 'R = √Reₓ [-]',
    domain: [positionOf(envelope[0]), positionOf(envelope[envelope.length - 1])] as const,
  };
  const greatest = curves.reduce((a, b) => (b.maxN > a.maxN ? b : a));
  const seriesOf = (valueOf: (station: CurveStationRecord) => number): Series[] =>
    curves
      .map((curve) => ({
        name:
          curves.length <= MOST_NAMED_CURVES || curve === greatest ? waveName(curve) : undefined,
        points: curve.stations.map((station): Point => [positionOf(station), valueOf(station)]),
      }))
      .sort((a, b) => Number(a.name !== undefined) - Number(b.name !== undefined));
  const growthOf = (station: CurveStationRecord): number =>
    -(station.alphaPerMetre ?? station.alpha)[1];
  const fastest = curves.reduce(
    (most, { stations }) => Math.max(most, ...stations.map(growthOf)),
    0,
  );
  const outline: Series = {
    name: 'envelope',
    style: 'dashed',
    points: envelope.map((point) => [positionOf(point), point.n]),
  };
  const all: Figure[] = [
    {
      title: 'N-factors',
      x,
      y: { label: 'N = ln(A/A₀) [-]', domain: [0, 1.08 * Math.max(greatest.maxN, 0.1)] },
      series: [...seriesOf((station) => station.n), outline],
      levels: [criticalN],
    },
    {
      title: 'Neutral curve',
      x,
      y: { label: isPhysical ? 'frequency [kHz]' : 'F × 10⁶ [-]' },
      series: neutralSeries(record),
    },
    {
      title: 'Growth rate',
      x,
      y: {
        label: `−Im α [${isPhysical ? '1/m' : '1/√(νx/U)'}]`,
        domain: fastest > 0 ? [-0.6 * fastest, 1.1 * fastest] : undefined,
      },
      series: seriesOf(growthOf),
      levels: [0],
    },
    {
      title: 'Phase speed',
      x,
      y: { label: 'ω / Re α [U]' },
      series: seriesOf((station) => station.phaseSpeed),
    },
  ];
  return all.filter(({ series }) => series.some(({ points }) => points.length > 0));
}

function placeColumns({ x, reynolds }: Place): Record<string, Cell> {
  return { ...(x !== undefined && { 'x [m]': x }), reynolds };
}

function waveColumns(wave: WaveName): Record<string, Cell> {
  const { name, value } = spanOf(wave);
  return {
    ...(wave.frequency !== undefined && { 'frequency [Hz]': wave.frequency }),
    reduced_frequency: wave.reducedFrequency,
    [name === 'n' ? 'azimuthal_wavenumber' : name]: value,
  };
}

function present(record: NFactorRecord, criticalN: number): Presentation {
  const { curves, envelope, neutralCurve } = record;
  const stationColumns = (station: CurveStationRecord): Record<string, Cell> => ({
    ...placeColumns(station),
    N: station.n,
    omega: station.omega,
    alpha_re: station.alpha[0],
    alpha_im: station.alpha[1],
    phase_speed: station.phaseSpeed,
    error_estimate: station.errorEstimate,
    ...(station.alphaPerMetre && {
      'alpha_re [1/m]': station.alphaPerMetre[0],
      'alpha_im [1/m]': station.alphaPerMetre[1],
    }),
  });
  return {
    summary: () => summary(record, criticalN),
    figures: () => figures(record, criticalN),
    tables: () => ({
      curves: tableOf(
        curves.map((curve) => ({
          title: waveName(curve),
          rows: curve.stations.map((station) => ({
            ...waveColumns(curve),
            ...stationColumns(station),
          })),
        })),
      ),
      envelope: tableOf([
        {
          title: 'envelope',
          rows: envelope.map((point) => ({ ...placeColumns(point), N: point.n })),
        },
      ]),
      'neutral-curve': tableOf(
        ['lower', 'upper'].map((branch) => ({
          title: branch,
          rows: neutralCurve
            .filter((point) => point.branch === branch)
            .map((point) => ({
              ...placeColumns(point),
              ...waveColumns(point),
              omega: point.omega,
              branch,
              label: point.label,
            })),
        })),
      ),
    }),
  };
}

export function presentNFactor(result: NFactorCaseResult): Presentation {
  const presentOne = (record: NFactorRecord): Presentation =>
    present(record, result.case.criticalN);
  return 'points' in result ? presentEach(result.points, 'curves', presentOne) : presentOne(result);
}
