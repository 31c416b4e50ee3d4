// A traced curve as plain data, which can pass between threads and into a checkpoint.
import { isNumericalFailure } from '@numerov/core';
import { Amplification, type GainSample } from './amplification.js';
import type { TracedCurve } from './curve.js';

export interface WaveTrace extends Omit<TracedCurve, 'amplification'> {
  /** Null if no mode was found. */
  readonly gains: readonly GainSample[] | null;
}

/** A wave that breaks down is `failed`, which spares the others. */
export function plainTrace(trace: () => TracedCurve): WaveTrace {
  try {
    const { amplification, ...rest } = trace();
    return { ...rest, gains: amplification?.samples ?? null };
  } catch (error) {
    if (!isNumericalFailure(error)) throw error;
    const nothing = { label: null, stations: [], neutralPoints: [], otherNeutralPoints: [] };
    return { status: 'failed', warnings: [error.message], ...nothing, gains: null };
  }
}

export function tracedCurve({ gains, ...rest }: WaveTrace): TracedCurve {
  return { ...rest, amplification: gains === null ? undefined : new Amplification(gains) };
}
