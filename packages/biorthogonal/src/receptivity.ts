// Receptivity coefficients. Their definitions can differ by a factor of ten, so each carries its own.
import type { DisturbanceSource, Interval } from '@numerov/core';
import type { WaveTheory } from './wave-theory.js';

export interface ReceptivityCoefficient {
  readonly definition: 'traced-to-branch-i' | 'decomposed-at-branch-i' | 'traced-to-source';
  /** The definition in words. */
  readonly meaning: string;
  readonly value: number;
  /** From the simulation, the decomposition and N. It leaves out that the flow is not parallel. */
  readonly errorEstimate: number;
  /** Where it holds, in metres. */
  readonly x: number;
  /** Of a traced one: the least and greatest values from the compared stations. Parallel theory would make them equal. */
  readonly spread?: Interval;
}

/** The size of a mode's wall pressure at a station, in Pa. */
export interface ModeSize {
  readonly x: number;
  readonly size: number;
  readonly error: number;
}

type Estimate = Pick<ReceptivityCoefficient, 'value' | 'errorEstimate' | 'x' | 'spread'>;

function ratioInWords({ quantity }: DisturbanceSource): string {
  return `The mode's wall pressure over the free stream's pressure, for each unit of ${quantity}`;
}

/** A·exp(−N), from the last of the compared stations (Zou & Zhong 2024, eq. 77). */
function tracedTo(
  x: number,
  compared: readonly ModeSize[],
  theory: WaveTheory,
  unit: number,
): Estimate {
  const values = compared.map(
    (each) => (each.size / unit) * Math.exp(-theory.between(x, each.x).gain),
  );
  const [last, value] = [compared[compared.length - 1], values[values.length - 1]];
  const errorOfN = theory.between(x, last.x).error;
  return {
    value,
    errorEstimate: value * ((1 + last.error / last.size) * Math.exp(errorOfN) - 1),
    x,
    spread: [Math.min(...values), Math.max(...values)],
  };
}

/**
 * The size is least near a neutral point, so the stations on either side are first carried there by N.
 * Half their difference counts as an error.
 */
function decomposedAt(
  x: number,
  all: readonly ModeSize[],
  theory: WaveTheory,
  unit: number,
): Estimate | undefined {
  const next = all.findIndex((station) => station.x >= x);
  if (next < 1) return undefined;
  const share = (x - all[next - 1].x) / (all[next].x - all[next - 1].x);
  const [before, after] = [next - 1, next].map((k) => tracedTo(x, [all[k]], theory, unit));
  const change = after.value - before.value;
  return {
    value: before.value + share * change,
    errorEstimate: Math.max(before.errorEstimate, after.errorEstimate) + Math.abs(change) / 2,
    x,
  };
}

/** Those that the stations allow. The first is the one to quote. */
export function receptivityOf(
  source: DisturbanceSource,
  theory: WaveTheory,
  all: readonly ModeSize[],
  compared: readonly ModeSize[],
): ReceptivityCoefficient[] {
  const unit = source.amplitude * source.pressure;
  const last = compared[compared.length - 1].x;
  const ratio = ratioInWords(source);
  const tracing =
    "decomposed at the last compared station, and traced back by parallel theory's N to";
  if (source.x !== undefined) {
    if (!theory.covers(source.x) || last <= source.x) return [];
    const meaning = `${ratio}: ${tracing} the middle of the source.`;
    return [
      { definition: 'traced-to-source', meaning, ...tracedTo(source.x, compared, theory, unit) },
    ];
  }
  const branch = theory.branchOne(last);
  if (branch === undefined) return [];
  const traced: ReceptivityCoefficient = {
    definition: 'traced-to-branch-i',
    meaning: `${ratio}: ${tracing} the neutral point of branch I.`,
    ...tracedTo(branch, compared, theory, unit),
  };
  const local = decomposedAt(branch, all, theory, unit);
  if (local === undefined) return [traced];
  const meaning = `${ratio}: decomposed at the neutral point of branch I. The mode is still being forced there.`;
  return [traced, { definition: 'decomposed-at-branch-i', meaning, ...local }];
}
