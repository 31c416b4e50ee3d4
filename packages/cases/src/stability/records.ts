import { Complex, type EdgeState, type LayerStation } from '@numerov/core';
import {
  lengthScale,
  type Eigenfunction,
  type Mode,
  type ModeLabel,
  type ModesResult,
  type SearchWindow,
} from '@numerov/lst';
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
  /** In a case with `x`. */
  readonly alphaPerMetre?: ComplexPair;
  readonly omegaPerSecond?: ComplexPair;
  readonly eigenfunction?: EigenfunctionRecord;
}

export interface ModesRecord {
  readonly modes: readonly ModeRecord[];
  readonly window: SearchWindow | null;
  readonly spectrum?: readonly ComplexPair[];
  readonly station?: StationRecord;
}

/** The scales of a case in metres and hertz. */
export interface StationRecord {
  readonly x: number;
  readonly reynolds: number;
  readonly mach: number;
  /** √(νₑx/Uₑ), in metres. */
  readonly length: number;
  readonly edge: EdgeState;
}

export function stationRecord(station: LayerStation): StationRecord {
  const { x, reynolds, flow, edge } = station;
  return { x, reynolds, mach: flow.mach, length: lengthScale(station), edge };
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

export function modeRecord(mode: Mode, station?: StationRecord): ModeRecord {
  const record = {
    alpha: toPair(mode.alpha),
    beta: mode.beta,
    omega: toPair(mode.omega),
    phaseSpeed: Number.isFinite(mode.phaseSpeed) ? mode.phaseSpeed : null,
    growthRate: mode.growthRate,
    errorEstimate: mode.errorEstimate,
    label: mode.label,
    cells: mode.cells,
    ...(station && {
      alphaPerMetre: toPair(Complex.scale(mode.alpha, 1 / station.length)),
      omegaPerSecond: toPair(Complex.scale(mode.omega, station.edge.velocity / station.length)),
    }),
  };
  return mode.eigenfunction
    ? { ...record, eigenfunction: eigenfunctionRecord(mode.eigenfunction) }
    : record;
}

export function modesRecord(
  { modes, window, spectrum }: ModesResult,
  station?: StationRecord,
): ModesRecord {
  const record = {
    modes: modes.map((mode) => modeRecord(mode, station)),
    window,
    ...(station && { station }),
  };
  return spectrum ? { ...record, spectrum: spectrum.map(toPair) } : record;
}
