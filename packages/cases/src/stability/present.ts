import type { Cell, OutputTable } from '@numerov/io';
import type { Presentation } from '../presentation.js';
import {
  eigenfunctionFigures,
  FIELD_SYMBOLS,
  modeName,
  spectrumFigure,
  sweepFigures,
} from './figures.js';
import type { EigenfunctionRecord, FieldName, ModeRecord, ModesRecord } from './records.js';
import type { StabilityCaseResult } from './solve.js';
import { stabilitySummary } from './summary.js';

export function modeColumns(mode: ModeRecord, rank: number): Record<string, Cell> {
  const { alpha, omega, alphaPerMetre } = mode;
  return {
    mode: rank + 1,
    label: mode.label,
    alpha_re: alpha[0],
    alpha_im: alpha[1],
    beta: mode.beta,
    omega_re: omega[0],
    omega_im: omega[1],
    phase_speed: mode.phaseSpeed,
    growth_rate: mode.growthRate,
    error_estimate: mode.errorEstimate,
    ...(alphaPerMetre && {
      'alpha_re [1/m]': alphaPerMetre[0],
      'alpha_im [1/m]': alphaPerMetre[1],
    }),
  };
}

/** A table from rows that all have the same keys. */
export function tableOf(
  zones: readonly { readonly title: string; readonly rows: readonly Record<string, Cell>[] }[],
): OutputTable {
  const headers = Object.keys(zones.find(({ rows }) => rows.length > 0)?.rows[0] ?? {});
  return {
    headers,
    zones: zones.map(({ title, rows }) => ({ title, rows: rows.map((row) => Object.values(row)) })),
  };
}

/** Rows with the columns that a `decomposition` case reads. */
export function shapeRows(shape: EigenfunctionRecord): Record<string, Cell>[] {
  const fields = Object.entries(FIELD_SYMBOLS) as [FieldName, string][];
  return shape.y.map((y, i) => ({
    y,
    ...Object.fromEntries(
      fields.flatMap(([field, symbol]) => [
        [`${symbol}_re`, shape[field][i][0]] as const,
        [`${symbol}_im`, shape[field][i][1]] as const,
      ]),
    ),
  }));
}

export function modeTables(
  points: readonly (ModesRecord & { readonly parameters?: object })[],
): Record<string, OutputTable> {
  const listed = points.flatMap(({ modes, parameters }) =>
    modes.map((mode, rank) => ({ mode, rank, parameters })),
  );
  const shapes = listed.flatMap(({ mode, rank, parameters }) => {
    const rows = mode.eigenfunction
      ? shapeRows(mode.eigenfunction).map((row) => ({ ...parameters, mode: rank + 1, ...row }))
      : [];
    return { title: modeName(mode, rank), rows };
  });
  const rows = listed.map(({ mode, rank, parameters }) => ({
    ...parameters,
    ...modeColumns(mode, rank),
  }));
  return { modes: tableOf([{ title: 'modes', rows }]), eigenfunctions: tableOf(shapes) };
}

export function presentStability(result: StabilityCaseResult): Presentation {
  return {
    summary: () => stabilitySummary(result),
    figures: () =>
      'points' in result
        ? sweepFigures(result.case, result.points)
        : [...spectrumFigure(result.case, result), ...eigenfunctionFigures(result.case, result)],
    tables: () => modeTables('points' in result ? result.points : [result]),
  };
}
