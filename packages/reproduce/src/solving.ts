// The papers' problems run as ordinary cases.
import {
  resultFigures,
  runCase,
  type CaseResult,
  type CompressibleRecord,
  type ErrorNorms,
  type IncompressibleRecord,
  type ModesRecord,
} from '@numerov/cases';
import { NumerovError } from '@numerov/core';
import type { Drawing, Entry, Printed } from './paper.js';

export const LINE = { x: [0, 1] };
export const SQUARE = { x: [0, 1], y: [0, 1] };

/** What every kind of `equation` case with an exact solution gives. */
export interface Measured {
  readonly error: ErrorNorms;
}

/** The caller names the record that this kind of case has. */
export async function solved<Record>(content: object): Promise<CaseResult & Record> {
  const result = await runCase(content);
  if (result.status !== 'failed') return result as CaseResult & Record;
  throw new NumerovError('no-convergence', `failed: ${result.warnings.join(' ')}`, {
    place: JSON.stringify(content),
    cure: 'Please report it.',
  });
}

/** An `equation` on one given mesh, with its sides taken from `exact`. */
export function solvedEquation<Record = Measured>(keys: object): Promise<CaseResult & Record> {
  return solved({ problem: 'equation', boundary: 'exact', estimateError: false, ...keys });
}

export async function largestError(keys: object): Promise<number> {
  return (await solvedEquation(keys)).error.max;
}

/** The largest errors on a sequence of equal cells. */
export async function* errorsOn(
  label: string,
  keys: object,
  counts: readonly number[],
  printed: readonly Printed[],
): AsyncIterable<Entry> {
  for (const [k, figure] of printed.entries()) {
    const cells = counts[k];
    yield [`${label}, ${cells} cells`, figure, await largestError({ ...keys, mesh: { cells } })];
  }
}

/** An incompressible flow on given cells, with the measures of its own problem. */
export function solvedFlow(keys: object, cells: number): Promise<Required<IncompressibleRecord>> {
  return solved({ ...keys, mesh: { cells }, estimateError: false });
}

export async function modesOf(keys: object): Promise<ModesRecord['modes']> {
  return (await solved<ModesRecord>({ problem: 'stability', ...keys })).modes;
}

export function withError(value: number | null | undefined, relativeError?: number | null): string {
  const estimate = relativeError?.toExponential(1) ?? 'none';
  return `${value?.toPrecision(5) ?? 'none'} (relative estimate ${estimate})`;
}

/** The figures of a flow's own report. */
export async function drawnFlow<Record = CompressibleRecord>(
  keys: object,
  findingOf: (result: CaseResult & Record) => string,
): Promise<Drawing> {
  const result = await solved<Record>({ problem: 'compressible', ...keys });
  return {
    finding: [findingOf(result), ...result.warnings].join(' '),
    figures: resultFigures(result),
  };
}
