// What is known of a paper: its printed figures, and how to compute each.
import type { ContourFigure, Figure } from '@numerov/plot';

/**
 * - `text`: a slip in one entry, in the typesetting or the scan. Its neighbours, or the paper's own rates, agree with ours.
 * - `paper`: the paper's own figure, which its method does not give.
 * - `rounding`: rounding error, or an iteration that was stopped early.
 * - `unstated`: it depends on something that the paper leaves open.
 * - `unknown`: no cause has been found.
 */
export type Cause = 'text' | 'paper' | 'rounding' | 'unstated' | 'unknown';

export interface Reason {
  readonly cause: Cause;
  readonly text: string;
}

/** A printed figure, with the reason if ours is known to differ. */
export type Printed = number | readonly [value: number, reason: Reason];

export type Entry = readonly [label: string, printed: Printed, computed: number];

export interface Table {
  readonly name: string;
  readonly shows: string;
  /** Two figures agree within `relative` (0.01) times the printed one, plus `absolute` (0). */
  readonly within?: { readonly relative?: number; readonly absolute?: number };
  /** For every entry that differs, and has no reason of its own. */
  readonly reason?: Reason;
  entries(): AsyncIterable<Entry> | Iterable<Entry>;
}

export interface Drawing {
  /** What was measured, in a sentence. */
  readonly finding: string;
  readonly figures: readonly (Figure | ContourFigure)[];
}

/** A result that the paper gives only as a picture. */
export interface Plot {
  readonly name: string;
  readonly shows: string;
  /** Whether it takes minutes. */
  readonly isSlow?: boolean;
  draw(): Promise<Drawing> | Drawing;
}

export interface Paper {
  readonly id: string;
  readonly source: string;
  readonly subject: string;
  readonly tables?: readonly Table[];
  readonly plots?: readonly Plot[];
}
