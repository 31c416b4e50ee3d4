import type { SearchWindow } from '@numerov/lst';
import { formatPair } from '../presentation.js';
import type { SweepPoint } from '../result.js';
import { brief, formatTable } from '../text-table.js';
import type { ModeRecord, ModesRecord, StationRecord } from './records.js';
import type { ProblemKeys } from './problems.js';
import type { StabilityCaseResult } from './solve.js';

export type Unknown = 'alpha' | 'omega';

function modeCells(mode: ModeRecord, unknown: Unknown): string[] {
  return [
    mode.label ?? '-',
    formatPair(mode[unknown]),
    ...(mode.alphaPerMetre ? [formatPair(mode.alphaPerMetre, 3)] : []),
    mode.phaseSpeed?.toFixed(6) ?? '-',
    mode.errorEstimate?.toExponential(1) ?? '-',
    mode.growthRate > 0 ? 'unstable' : 'damped',
  ];
}

function modeHeader(unknown: Unknown, isDimensional: boolean): string[] {
  return ['mode', unknown, ...(isDimensional ? ['alpha [1/m]'] : []), 'phase speed', 'error', ''];
}

function describeWindow({ phaseSpeed, real, growth }: SearchWindow, unknown: Unknown): string {
  const range = (interval: readonly number[]): string =>
    interval.map((end) => brief(end, 3)).join(' to ');
  const along = phaseSpeed ? `phase speeds ${range(phaseSpeed)}` : `Re ${unknown} ${range(real)}`;
  return `Searched ${along}, relative growth rates ${range(growth)}.`;
}

export function describeCase(keys: ProblemKeys, unknown: Unknown): string {
  const { flow, reynolds, x, frequency, reducedFrequency, omega, alpha, beta } = keys;
  const fixed = Object.entries({
    Mach: 'mach' in flow ? flow.mach : undefined,
    R: reynolds,
    'x [m]': x,
    'f [Hz]': frequency,
    F: reducedFrequency,
    omega,
    alpha,
    beta: beta === 0 ? undefined : beta,
  })
    .filter((entry): entry is [string, number] => typeof entry[1] === 'number')
    .map(([name, value]) => `${name} = ${brief(value)}`);
  return `${unknown === 'alpha' ? 'Spatial' : 'Temporal'} modes: ${[flow.type, ...fixed].join(', ')}`;
}

export function describeStation(station: StationRecord | undefined): string[] {
  if (station === undefined) return [];
  const { mach, reynolds, length, edge } = station;
  const state = `Mach ${brief(mach, 5)}, ${brief(edge.velocity, 5)} m/s, ${brief(edge.temperature, 5)} K`;
  return [`Edge: ${state}. R = ${brief(reynolds)}; lengths are in ${brief(length, 5)} m.`, ''];
}

export function unknownOf({ alpha }: ProblemKeys): Unknown {
  return alpha === undefined ? 'alpha' : 'omega';
}

function sweepTable(points: readonly SweepPoint<ModesRecord>[], unknown: Unknown): string[] {
  const header = modeHeader(
    unknown,
    points.some((point) => point.station),
  );
  const rows = points.flatMap(({ parameters, modes, status }) => {
    const values = Object.values(parameters).map((value) => brief(value));
    if (modes.length === 0)
      return [
        [...values, ...header.slice(1).map(() => '-'), status === 'failed' ? status : 'no mode'],
      ];
    return modes.map((mode) => [...values, ...modeCells(mode, unknown)]);
  });
  return formatTable([...Object.keys(points[0].parameters), ...header], rows);
}

export function stabilitySummary(result: StabilityCaseResult): string[] {
  const unknown = unknownOf(result.case);
  const heading = [describeCase(result.case, unknown), ''];
  if ('points' in result) {
    const { window } = result.points[0];
    const searched = window ? ['', `At the first point: ${describeWindow(window, unknown)}`] : [];
    return [...heading, ...sweepTable(result.points, unknown), ...searched];
  }
  const rows = result.modes.map((mode) => modeCells(mode, unknown));
  const table =
    rows.length > 0
      ? formatTable(modeHeader(unknown, result.station !== undefined), rows)
      : ['No discrete mode was found.'];
  return [
    ...heading,
    ...describeStation(result.station),
    ...table,
    ...(result.window ? ['', describeWindow(result.window, unknown)] : []),
  ];
}
