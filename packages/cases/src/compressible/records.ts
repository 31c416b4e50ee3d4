// A shock layer as plain data.
import type {
  ForcedResponse,
  LayerErrors,
  LayerField,
  NoseResponse,
  Probe,
  ProbeValues,
  ShockLayerResult,
  Surface,
  ZoneSummary,
} from '@numerov/shock-fitting';
import { PROBE_QUANTITIES } from '@numerov/shock-fitting/internal';
import type { RoughnessRecord } from './roughness-record.js';
import { spectraRecord, type SpectraRecord } from './spectra-record.js';

type Listed<Columns> = { readonly [Name in keyof Columns]: readonly number[] };

export type FieldRecord = Listed<Omit<LayerField, 'shape'>>;

export interface ProbeRecord extends Probe {
  readonly steady: ProbeValues;
  /** In a forced run, the departure from those values at each of `response.times`. */
  readonly disturbance?: ProbeValues<readonly number[]>;
}

export interface ResponseRecord {
  readonly time: number;
  readonly step: number;
  readonly steps: number;
  readonly times: readonly number[];
  readonly zones?: readonly ZoneSummary[];
  /** Of the stations of the forced run. */
  readonly distance: readonly number[];
  /** Departures from the steady wall pressure: at the last time, and their largest sizes. */
  readonly wallPressure: readonly number[];
  readonly wallPressurePeak: readonly number[];
  /** The whole flow at the last time. With zones it is the last one's, whose steady flow is given too. */
  readonly shape: readonly [stations: number, nodes: number];
  readonly solution: FieldRecord;
  readonly steadySolution?: FieldRecord;
  readonly spectra?: SpectraRecord;
  readonly noseResponse?: NoseResponse;
  readonly errorEstimate: number | null;
  readonly relativeError: number | null;
}

export interface CompressibleRecord {
  readonly cells: readonly [along: number, across: number];
  readonly standOff?: number;
  readonly stagnationPressure?: number;
  readonly stagnationHeatFlux?: number;
  readonly errorEstimate: number | null;
  readonly relativeError: number | null;
  readonly errors: LayerErrors | null;
  /** `distance` is null if the flow was not approaching a steady state. */
  readonly steady: {
    readonly status: ShockLayerResult['status'];
    readonly steps: number;
    readonly distance: number | null;
    readonly residuals: readonly number[];
  };
  readonly wall: Listed<Surface>;
  readonly roughness?: RoughnessRecord;
  /** The steady flow, with the stations varying fastest. */
  readonly shape: readonly [stations: number, nodes: number];
  readonly solution: FieldRecord;
  /** Of a viscous flow, so that stability theory can count the mesh's error. */
  readonly secondMesh?: Pick<CompressibleRecord, 'wall' | 'shape' | 'solution'> & {
    readonly factor: number;
  };
  readonly probes: readonly ProbeRecord[];
  readonly response?: ResponseRecord;
}

/** Adding zero turns −0, which JSON cannot hold, into 0. */
function list(values: Iterable<number>): number[] {
  return Array.from(values, (value) => value + 0);
}

export function listed<Columns extends object>(columns: Columns): Listed<Omit<Columns, 'shape'>> {
  const entries = Object.entries(columns).filter(([name]) => name !== 'shape');
  const lists = entries.map(([name, values]) => [name, list(values as Float64Array)]);
  return Object.fromEntries(lists) as Listed<Omit<Columns, 'shape'>>;
}

function responseRecord(response: ForcedResponse): ResponseRecord {
  const { time, step, steps, times, wallPressure, wallPressurePeak, noseResponse } = response;
  const { zones, distance, steadyField, spectra } = response;
  return {
    time,
    step,
    steps,
    ...(noseResponse && { noseResponse }),
    errorEstimate: response.errorEstimate ?? null,
    relativeError: response.relativeError ?? null,
    ...(zones && { zones }),
    ...listed({ times, distance, wallPressure, wallPressurePeak }),
    ...(spectra && { spectra: spectraRecord(spectra) }),
    shape: response.field.shape,
    solution: listed(response.field),
    ...(steadyField && { steadySolution: listed(steadyField) }),
  };
}

export function recordOf(result: ShockLayerResult, probes: readonly Probe[]): CompressibleRecord {
  const { standOff, stagnationPressure, surface, steady, response, roughness } = result;
  const second = result.gas.transport && result.secondMesh;
  return {
    cells: result.cells,
    ...(standOff !== undefined && {
      standOff,
      stagnationPressure,
      stagnationHeatFlux: surface.heatFlux[0],
    }),
    errorEstimate: result.errorEstimate,
    relativeError: result.relativeError,
    errors: result.errors ?? null,
    steady: { ...steady, distance: Number.isFinite(steady.distance) ? steady.distance : null },
    wall: listed(surface),
    ...(roughness && { roughness: { ...roughness, outline: listed(roughness.outline) } }),
    probes: probes.map((probe, k) => ({
      ...probe,
      steady: Object.fromEntries(
        PROBE_QUANTITIES.map((name) => [name, result.probes[k][name] + 0]),
      ) as ProbeValues,
      ...(response && { disturbance: listed(response.probes[k]) }),
    })),
    ...(response && { response: responseRecord(response) }),
    shape: result.field.shape,
    solution: listed(result.field),
    ...(second && {
      secondMesh: {
        factor: second.factor,
        wall: listed(second.surface),
        shape: second.field.shape,
        solution: listed(second.field),
      },
    }),
  };
}
