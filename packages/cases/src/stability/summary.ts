import type { SearchWindow } from '@numerov/lst';
import type { ComplexPair, SweepPoint } from '../result.js';
import { brief, formatTable } from '../text-table.js';
import type { ModeRecord, ModesRecord } from './records.js';
import type { StabilityCase } from './schema.js';
import type { StabilityResult } from './solve.js';

type Unknown = 'alpha' | 'omega';

function formatPair([re, im]: ComplexPair): string {
  return `${re.toFixed(10)} ${im < 0 ? '-' : '+'} ${Math.abs(im).toFixed(10)}i`;
}

function modeCells(mode: ModeRecord, unknown: Unknown): string[] {
  return [
    mode.label ?? '-',
    formatPair(mode[unknown]),
    mode.phaseSpeed?.toFixed(6) ?? '-',
    mode.errorEstimate?.toExponential(1) ?? '-',
    mode.growthRate > 0 ? 'unstable' : 'damped',
  ];
}

function modeHeader(unknown: Unknown): string[] {
  return ['mode', unknown, 'phase speed', 'error', ''];
}

function describeWindow({ phaseSpeed, real, growth }: SearchWindow, unknown: Unknown): string {
  const range = (interval: readonly number[]): string =>
    interval.map((end) => brief(end, 3)).join(' to ');
  const along = phaseSpeed ? `phase speeds ${range(phaseSpeed)}` : `Re ${unknown} ${range(real)}`;
  return `Searched ${along}, relative growth rates ${range(growth)}.`;
}

function describeCase(keys: StabilityCase, unknown: Unknown): string {
  const { flow, reynolds, omega, alpha, beta } = keys;
  const fixed = Object.entries({ Mach: flow.mach, R: reynolds, omega, alpha, beta })
    .filter((entry): entry is [string, number] => typeof entry[1] === 'number')
    .map(([name, value]) => `${name} = ${brief(value)}`);
  return `${unknown === 'alpha' ? 'Spatial' : 'Temporal'} modes: ${[flow.type, ...fixed].join(', ')}`;
}

function sweepTable(points: readonly SweepPoint<ModesRecord>[], unknown: Unknown): string[] {
  const rows = points.flatMap(({ parameters, modes, status }) => {
    const values = Object.values(parameters).map((value) => brief(value));
    if (modes.length === 0)
      return [[...values, '-', '-', '-', '-', status === 'failed' ? status : 'no mode']];
    return modes.map((mode) => [...values, ...modeCells(mode, unknown)]);
  });
  return formatTable([...Object.keys(points[0].parameters), ...modeHeader(unknown)], rows);
}

export function stabilitySummary(result: StabilityResult): string[] {
  const unknown = result.case.alpha === undefined ? 'alpha' : 'omega';
  const heading = [describeCase(result.case, unknown), ''];
  if ('points' in result) {
    const { window } = result.points[0];
    const searched = window ? ['', `At the first point: ${describeWindow(window, unknown)}`] : [];
    return [...heading, ...sweepTable(result.points, unknown), ...searched];
  }
  const rows = result.modes.map((mode) => modeCells(mode, unknown));
  const table =
    rows.length > 0 ? formatTable(modeHeader(unknown), rows) : ['No discrete mode was found.'];
  return [
    ...heading,
    ...table,
    ...(result.window ? ['', describeWindow(result.window, unknown)] : []),
  ];
}
