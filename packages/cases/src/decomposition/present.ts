import type { Figure, Point } from '@numerov/plot';
import { formatPair, magnitude, presentEach, type Presentation } from '../presentation.js';
import { FIELD_SYMBOLS, heightAxis, lengthName, presentFields } from '../stability/figures.js';
import { modeColumns, shapeRows, tableOf } from '../stability/present.js';
import type { ProblemKeys } from '../stability/problems.js';
import { describeCase, describeStation, unknownOf } from '../stability/summary.js';
import { formatTable } from '../text-table.js';
import type { DecompositionRecord, DecompositionCaseResult } from './solve.js';

function summary(
  keys: ProblemKeys,
  { modes, branches, residual, station }: DecompositionRecord,
): string[] {
  const unknown = unknownOf(keys);
  const modeRows = modes.map((mode) => {
    const [re, im] = mode.amplitude;
    const phase = ((Math.atan2(im, re) * 180) / Math.PI).toFixed(2);
    return [
      mode.label ?? '-',
      formatPair(mode[unknown], 8),
      magnitude(mode.amplitude).toPrecision(7),
      phase,
      mode.amplitudeErrorEstimate?.toExponential(1) ?? '-',
    ];
  });
  const branchRows = branches.map(({ name, wavenumbers, density }) => {
    const sizes = density.map(magnitude);
    const peak = sizes.indexOf(Math.max(...sizes));
    return [name, sizes[peak].toExponential(2), wavenumbers[peak].toFixed(3)];
  });
  return [
    describeCase(keys, unknown),
    '',
    ...describeStation(station),
    ...(modes.length > 0
      ? formatTable(['mode', unknown, 'wall pressure', 'phase [deg]', 'error'], modeRows)
      : ['No discrete mode was found.']),
    ...(branches.length > 0
      ? ['', ...formatTable(['branch', 'peak density', 'at K'], branchRows)]
      : []),
    '',
    `The reconstruction leaves a relative residual of ${residual.toExponential(1)}.`,
  ];
}

function figures(
  keys: ProblemKeys,
  { disturbance, reconstruction, branches, station }: DecompositionRecord,
): Figure[] {
  const { axis, factor } = heightAxis(keys, station);
  const units = { u: 'U', v: 'U', w: 'U', temperature: 'Tₑ', pressure: 'ρU²' };
  const comparisons = presentFields(disturbance).map(({ field }): Figure => {
    const pointsOf = (shape: typeof disturbance): Point[] =>
      shape.y.map((y, i) => [factor * y, shape[field][i][0]]);
    return {
      title: `Reconstruction of ${field}`,
      x: axis,
      y: { label: `Re ${FIELD_SYMBOLS[field]} [${units[field]}]` },
      series: [
        { name: 'data', points: pointsOf(disturbance) },
        { name: 'sum of modes', style: 'dashed', points: pointsOf(reconstruction) },
      ],
    };
  });
  const series = branches.map(({ name, wavenumbers, density }) => ({
    name,
    points: wavenumbers.map((k, j): Point => [k, magnitude(density[j])]),
  }));
  const peak = Math.max(...series.flatMap(({ points }) => points.map(([, size]) => size)));
  const densities: Figure = {
    title: 'Density along the continuous branches',
    x: { label: `K [1/${lengthName(keys, station)}]` },
    y: { label: '|amplitude| for each unit of K', scale: 'log', domain: [1e-6 * peak, 2 * peak] },
    series,
  };
  return peak > 0 ? [densities, ...comparisons] : comparisons;
}

function present(keys: ProblemKeys, record: DecompositionRecord): Presentation {
  const { modes, branches, reconstruction } = record;
  const amplitudes = modes.map((mode, rank) => ({
    ...modeColumns(mode, rank),
    amplitude_re: mode.amplitude[0],
    amplitude_im: mode.amplitude[1],
    amplitude_error_estimate: mode.amplitudeErrorEstimate,
  }));
  return {
    summary: () => summary(keys, record),
    figures: () => figures(keys, record),
    tables: () => ({
      amplitudes: tableOf([{ title: 'discrete modes', rows: amplitudes }]),
      branches: tableOf(
        branches.map(({ name, wavenumbers, eigenvalues, density }) => ({
          title: name,
          rows: wavenumbers.map((K, j) => ({
            branch: name,
            K,
            eigenvalue_re: eigenvalues[j][0],
            eigenvalue_im: eigenvalues[j][1],
            density_re: density[j][0],
            density_im: density[j][1],
          })),
        })),
      ),
      reconstruction: tableOf([{ title: 'reconstruction', rows: shapeRows(reconstruction) }]),
    }),
  };
}

export function presentDecomposition(result: DecompositionCaseResult): Presentation {
  const presentOne = (record: DecompositionRecord): Presentation => present(result.case, record);
  return 'points' in result
    ? presentEach(result.points, 'residual', presentOne)
    : presentOne(result);
}
