import { Complex } from '@numerov/core';
import type { Eigenfunction, Mode, ModeLabel, ModesResult, SearchWindow } from '@numerov/lst';
import { toPair, type ComplexPair } from '../result.js';

export type FieldName = Exclude<keyof Eigenfunction, 'y'>;

export type EigenfunctionRecord = { readonly y: readonly number[] } & Readonly<
  Record<FieldName, readonly ComplexPair[]>
>;

/** A `Mode` as a result file holds it. */
export interface ModeRecord {
  readonly alpha: ComplexPair;
  readonly beta: number;
  readonly omega: ComplexPair;
  /** Null where Re α = 0. */
  readonly phaseSpeed: number | null;
  readonly growthRate: number;
  readonly errorEstimate: number | null;
  readonly label: ModeLabel | null;
  readonly cells: number;
  readonly eigenfunction?: EigenfunctionRecord;
}

export interface ModesRecord {
  readonly modes: readonly ModeRecord[];
  readonly window: SearchWindow | null;
  readonly spectrum?: readonly ComplexPair[];
}

export function eigenfunctionRecord({
  y,
  u,
  v,
  w,
  temperature,
  pressure,
}: Eigenfunction): EigenfunctionRecord {
  const pairs = (values: Float64Array): ComplexPair[] => Complex.list(values).map(toPair);
  return {
    y: [...y],
    u: pairs(u),
    v: pairs(v),
    w: pairs(w),
    temperature: pairs(temperature),
    pressure: pairs(pressure),
  };
}

export function modeRecord(mode: Mode): ModeRecord {
  const record = {
    alpha: toPair(mode.alpha),
    beta: mode.beta,
    omega: toPair(mode.omega),
    phaseSpeed: Number.isFinite(mode.phaseSpeed) ? mode.phaseSpeed : null,
    growthRate: mode.growthRate,
    errorEstimate: mode.errorEstimate,
    label: mode.label,
    cells: mode.cells,
  };
  return mode.eigenfunction
    ? { ...record, eigenfunction: eigenfunctionRecord(mode.eigenfunction) }
    : record;
}

export function modesRecord({ modes, window, spectrum }: ModesResult): ModesRecord {
  const record = { modes: modes.map(modeRecord), window };
  return spectrum ? { ...record, spectrum: spectrum.map(toPair) } : record;
}
