import type { Complex, KernelTeam, Outcome, ProgressListener, Registry } from '@numerov/core';
import type { FileContent } from '@numerov/io';
import type { FlowWork } from './jobs/marching.js';

/** The version of the case and result formats. */
export const FORMAT_VERSION = 1;

/** A complex number in a file. */
export type ComplexPair = readonly [re: number, im: number];

export function toPair({ re, im }: Complex): ComplexPair {
  // Adding zero turns −0, which JSON cannot hold, into 0.
  return [re + 0, im + 0];
}

/** What a solver of one kind of problem returns. */
export interface Solved<Problem extends string, Case> extends Outcome {
  readonly problem: Problem;
  /** The id of the scheme that was used. */
  readonly scheme: string;
  /** The case with its defaults filled in. Running it again gives this result. */
  readonly case: Case;
}

/** What every result has besides. */
export interface ResultHeader {
  readonly formatVersion: number;
  /** `total` runs from the parsed case to the result. `solve` is the share of the numerical solver. */
  readonly seconds: { readonly total: number; readonly solve: number };
}

/** One point of a sweep. */
export type SweepPoint<Answer> = Answer &
  Outcome & {
    readonly scheme: string;
    /** The swept values, by key path. */
    readonly parameters: Readonly<Record<string, number>>;
  };

/** What a solver is given beside its case. */
export interface RunContext {
  readonly registry: Registry;
  readonly onProgress: ProgressListener | undefined;
  readonly signal?: AbortSignal;
  readonly team?: KernelTeam;
  /** Reads a file that the case names. */
  readonly readFile: (path: string) => FileContent;
  /** Counts `work` as the solver's time. */
  solving<Result>(work: () => Result): Result;
  /** Does the work of a flow of about so many nodes, split and saved as the run's options ask. */
  marching<Result>(nodes: number, work: FlowWork<Result>): Promise<Result>;
  /** Leaves `work` out of the solver's time. */
  preparing<Result>(work: () => Result): Result;
}
