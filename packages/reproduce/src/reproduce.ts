import { NumerovError, type ProgressListener } from '@numerov/core';
import type { Drawing, Entry, Paper, Plot, Reason, Table } from './paper.js';
import { papers } from './papers/index.js';

export interface Comparison {
  readonly label: string;
  readonly printed: number;
  readonly computed: number;
  /** `unexplained` is a difference for which we know no reason: suspect Numerov. */
  readonly verdict: 'agrees' | 'differs' | 'unexplained';
  readonly reason?: Reason;
}

export interface ReproducedTable extends Pick<Table, 'name' | 'shows'> {
  readonly within: { readonly relative: number; readonly absolute: number };
  readonly entries: readonly Comparison[];
}

export interface ReproducedPlot extends Pick<Plot, 'name' | 'shows'> {
  /** Null for a slow one that was left out. */
  readonly drawing: Drawing | null;
}

export interface Reproduction extends Pick<Paper, 'id' | 'source' | 'subject'> {
  readonly tables: readonly ReproducedTable[];
  readonly plots: readonly ReproducedPlot[];
}

export interface ReproduceOptions {
  /** Whether to run the long flows too. */
  readonly slow?: boolean;
  /** Counts tables and plots. */
  readonly onProgress?: ProgressListener;
}

const DEFAULT_WITHIN = { relative: 0.01, absolute: 0 };

/** The papers whose id is `name`, or else begins with it. */
export function papersNamed(name: string): Paper[] {
  const wanted = name.toLowerCase();
  const exact = papers.filter(({ id }) => id === wanted);
  const found = exact.length > 0 ? exact : papers.filter(({ id }) => id.startsWith(wanted));
  if (found.length > 0) return found;
  throw new NumerovError('invalid-input', `${JSON.stringify(name)} is not known`, {
    place: 'paper',
    cure: `Use one of: ${papers.map(({ id }) => id).join(', ')}.`,
  });
}

function compare(
  [label, given, computed]: Entry,
  { relative, absolute }: ReproducedTable['within'],
  tableReason: Reason | undefined,
): Comparison {
  const [printed, reason] = typeof given === 'number' ? [given, tableReason] : given;
  const figures = { label, printed, computed };
  if (Math.abs(computed - printed) <= relative * Math.abs(printed) + absolute)
    return { ...figures, verdict: 'agrees' };
  if (reason === undefined || !Number.isFinite(computed))
    return { ...figures, verdict: 'unexplained' };
  return { ...figures, verdict: 'differs', reason };
}

async function reproduceTable(table: Table): Promise<ReproducedTable> {
  const within = { ...DEFAULT_WITHIN, ...table.within };
  const entries: Comparison[] = [];
  for await (const entry of table.entries()) entries.push(compare(entry, within, table.reason));
  return { name: table.name, shows: table.shows, within, entries };
}

/** Computes a paper's tables and plots. Nothing but the printed figures is stored. */
export async function reproduce(
  paper: Paper,
  { slow = false, onProgress }: ReproduceOptions = {},
): Promise<Reproduction> {
  const { id, source, subject } = paper;
  const tables: ReproducedTable[] = [];
  const plots: ReproducedPlot[] = [];
  const total = (paper.tables?.length ?? 0) + (paper.plots?.length ?? 0);
  for (const table of paper.tables ?? []) {
    tables.push(await reproduceTable(table));
    onProgress?.(tables.length, total);
  }
  for (const plot of paper.plots ?? []) {
    const drawing = plot.isSlow === true && !slow ? null : await plot.draw();
    plots.push({ name: plot.name, shows: plot.shows, drawing });
    onProgress?.(tables.length + plots.length, total);
  }
  return { id, source, subject, tables, plots };
}
