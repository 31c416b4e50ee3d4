import type { Figure, Point, Series } from '@numerov/plot';
import { magnitude } from '../presentation.js';
import {
  waveName,
  type ReceptivityRecord,
  type WaveRecord,
  type WaveStationRecord,
} from './solve.js';

const MOST_DRAWN_WAVES = 6;
const ALONG = { label: 'x [m]' };

function pointsOf(
  { stations }: WaveRecord,
  valueOf: (station: WaveStationRecord) => number,
): Point[] {
  return stations.map((station) => [station.x, valueOf(station)]);
}

/** Theory's curve is drawn through the last compared station, from which amplitudes are traced back. */
function amplitudeFigure(wave: WaveRecord): Figure[] {
  const last = wave.stations.find(({ x }) => x === wave.comparison?.x[1]);
  if (last === undefined) return [];
  const others = (['F', 'S'] as const)
    .filter((label) => label !== wave.label)
    .map((label): Series => ({
      name: `mode ${label}`,
      style: 'marked-line',
      points: pointsOf(wave, ({ otherModes }) => {
        const mode = otherModes.find((each) => each.label === label);
        // An amplitude within its own error says nothing.
        const size = mode ? magnitude(mode.amplitudeInPascal) : NaN;
        return size > (mode?.errorEstimate ?? 0) ? size : NaN;
      }),
    }))
    .filter(({ points }) => points.some(([, size]) => size > 0));
  const series: Series[] = [
    {
      name: 'whole disturbance',
      points: pointsOf(wave, (at) => magnitude(at.wallPressureInPascal)),
    },
    {
      name: wave.label === null ? 'the mode' : `mode ${wave.label}`,
      style: 'marked-line',
      points: pointsOf(wave, (at) => magnitude(at.amplitudeInPascal)),
    },
    {
      name: 'parallel theory',
      style: 'dashed',
      points: pointsOf(
        wave,
        (at) => magnitude(last.amplitudeInPascal) * Math.exp(at.theoryGain - last.theoryGain),
      ),
    },
    ...others,
  ];
  const y = { label: "|p'| at the wall [Pa]", scale: 'log' } as const;
  return [{ title: `Modal amplitudes at ${waveName(wave)}`, x: ALONG, y, series }];
}

function wavenumberFigure(waves: readonly WaveRecord[]): Figure {
  const series = waves.map((wave): Series => {
    const [from, to] = wave.comparison?.x ?? [0, 0];
    const points = wave.stations.flatMap(({ x, wavenumberRatio }, k): Point[] =>
      x > from && x <= to ? [[(x + wave.stations[k - 1].x) / 2, wavenumberRatio ?? NaN]] : [],
    );
    return { name: waveName(wave), style: 'marked-line', points };
  });
  return {
    title: 'Wavenumber of the mode',
    x: ALONG,
    y: { label: 'simulation over theory [-]' },
    series,
    levels: [1],
  };
}

function coefficientFigure({ curves }: ReceptivityRecord): Figure {
  const all = curves.flatMap(({ frequency, receptivity }) =>
    receptivity.map((each) => ({ ...each, frequency })),
  );
  const series = [...new Set(all.map(({ definition }) => definition))].map((name): Series => ({
    name,
    style: 'marked-line',
    points: all
      .filter(({ definition }) => definition === name)
      .map(({ frequency, value }) => [frequency / 1000, value]),
  }));
  const y = { label: 'coefficient [-]', scale: 'log' } as const;
  return { title: 'Receptivity', x: { label: 'frequency [kHz]' }, y, series };
}

export function receptivityFigures(record: ReceptivityRecord): Figure[] {
  const drawn = record.curves.slice(0, MOST_DRAWN_WAVES);
  return [
    ...(record.curves.length > 1 ? [coefficientFigure(record)] : []),
    ...drawn.flatMap(amplitudeFigure),
    wavenumberFigure(drawn),
  ].filter(({ series }) => series.some(({ points }) => points.length > 0));
}
