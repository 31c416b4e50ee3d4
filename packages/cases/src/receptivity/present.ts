import type { Cell } from '@numerov/io';
import { magnitude, type Presentation } from '../presentation.js';
import { tableOf } from '../stability/present.js';
import { brief, formatTable } from '../text-table.js';
import { receptivityFigures } from './figures.js';
import {
  waveName,
  type ReceptivityRecord,
  type RecordedModeRecord,
  type WaveRecord,
} from './solve.js';

function withError(value: number, error: number): string {
  return `${value.toFixed(3)} ± ${error.toFixed(3)}`;
}

function waveLines(wave: WaveRecord): string[] {
  const { stations, comparison, label } = wave;
  const heading = `${waveName(wave)}, ${label === null ? 'the mode that grows most' : `mode ${label}`}:`;
  if (comparison === null) return [heading, 'It was not found at enough stations.', ''];
  const rows = stations.map((station) => [
    brief(station.x, 5),
    magnitude(station.wallPressureInPascal).toExponential(3),
    magnitude(station.amplitudeInPascal).toExponential(3),
    station.errorEstimate.toExponential(1),
    station.gain.toFixed(3),
    station.theoryGain.toFixed(3),
    station.wavenumberRatio?.toFixed(4) ?? '-',
  ]);
  const header = [
    'x [m]',
    "wall p' [Pa]",
    'of the mode',
    'error',
    'gain',
    'N of theory',
    'wavenumber/theory',
  ];
  const [from, to] = comparison.x.map((x) => brief(x, 5));
  const gain = withError(comparison.gain, comparison.gainErrorEstimate);
  const theory = withError(comparison.theoryGain, comparison.theoryGainErrorEstimate);
  const [least, most] = comparison.wavenumberRatio.map((ratio) => ratio.toFixed(4));
  const ratioError = comparison.wavenumberRatioErrorEstimate.toFixed(4);
  return [
    heading,
    ...formatTable(header, rows),
    `From ${from} to ${to} m it gains ${gain}, and parallel theory ${theory}.`,
    `Its wavenumber there is ${least} to ${most} times theory's, each ± ${ratioError}.`,
    '',
  ];
}

function coefficientLines({ curves }: ReceptivityRecord): string[] {
  const rows = curves.flatMap((wave) =>
    wave.receptivity.map(({ definition, x, value, errorEstimate, spread }) => [
      waveName(wave),
      definition,
      brief(x, 4),
      value.toPrecision(3),
      errorEstimate.toExponential(1),
      spread?.map((end) => end.toPrecision(3)).join(' to ') ?? '-',
    ]),
  );
  if (rows.length === 0) return [];
  const meanings = curves.flatMap(({ receptivity }) =>
    receptivity.map(({ definition, meaning }) => `${definition}: ${meaning}`),
  );
  return [
    ...formatTable(['wave', 'receptivity', 'x [m]', 'value', 'error', 'from other stations'], rows),
    '',
    ...new Set(meanings),
  ];
}

function modeColumns(mode: RecordedModeRecord): Record<string, Cell> {
  return {
    label: mode.label,
    'alpha_re [1/m]': mode.alphaPerMetre[0],
    'alpha_im [1/m]': mode.alphaPerMetre[1],
    'amplitude_re [Pa]': mode.amplitudeInPascal[0],
    'amplitude_im [Pa]': mode.amplitudeInPascal[1],
    'error_estimate [Pa]': mode.errorEstimate,
  };
}

function tablesOf({ curves }: ReceptivityRecord): ReturnType<Presentation['tables']> {
  const table = (
    rowsOf: (wave: WaveRecord) => Record<string, Cell>[],
  ): ReturnType<typeof tableOf> =>
    tableOf(
      curves.map((wave) => ({
        title: waveName(wave),
        rows: rowsOf(wave).map((row) => ({ 'frequency [Hz]': wave.frequency, ...row })),
      })),
    );
  return {
    curves: table(({ stations }) =>
      stations.map((station) => ({
        'x [m]': station.x,
        reynolds: station.reynolds,
        ...modeColumns(station),
        gain: station.gain,
        theory_gain: station.theoryGain,
        wavenumber_ratio: station.wavenumberRatio,
      })),
    ),
    amplitudes: table(({ stations }) =>
      stations.flatMap((station) =>
        [station, ...station.otherModes].map((mode) => ({
          'x [m]': station.x,
          ...modeColumns(mode),
        })),
      ),
    ),
    receptivity: table(({ receptivity }) =>
      receptivity.map(({ definition, x, value, errorEstimate }) => ({
        definition,
        'x [m]': x,
        value,
        error_estimate: errorEstimate,
      })),
    ),
  };
}

export function presentReceptivity(record: ReceptivityRecord): Presentation {
  return {
    summary: () => [...record.curves.flatMap(waveLines), ...coefficientLines(record)],
    figures: () => receptivityFigures(record),
    tables: () => tablesOf(record),
  };
}
