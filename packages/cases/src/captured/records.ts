// A flow with a captured shock, as plain data.
import type {
  CapturedFlowErrors,
  CapturedFlowResult,
  Loads,
  Stagnation,
  WallProbe,
  WallValues,
} from '@numerov/shock-capturing';
import type { LayerErrors } from '@numerov/shock-fitting';
import { listed, type CompressibleRecord, type FieldRecord } from '../compressible/records.js';

type Series = readonly number[];

/** Each is null if it was not estimated. */
export interface ErrorsRecord {
  readonly errorEstimate: number | null;
  readonly relativeError: number | null;
  /** Over the largest size of each quantity. */
  readonly errors: LayerErrors | null;
  /** Absolute. */
  readonly loadErrors: Loads | null;
}

export interface WallProbeRecord extends WallProbe {
  readonly steady: WallValues;
  /** With a motion, the whole values at each of `response.times`. */
  readonly history?: WallValues<Series>;
}

export interface MotionRecord extends ErrorsRecord {
  readonly time: number;
  readonly step: number;
  readonly steps: number;
  readonly integrator: string;
  readonly times: Series;
  readonly angleOfAttack: Series;
  readonly height: Series;
  readonly loads: Loads<Series>;
  /** At the last time. */
  readonly wall: CompressibleRecord['wall'];
  readonly solution: FieldRecord;
}

export interface CapturedRecord
  extends
    Stagnation,
    ErrorsRecord,
    Pick<CompressibleRecord, 'cells' | 'wall' | 'shape' | 'solution'> {
  readonly loads: Loads;
  /** `distance` is null if the flow was not approaching a steady state. */
  readonly steady: {
    readonly steps: number;
    readonly distance: number | null;
    readonly residuals: Series;
  };
  readonly probes: readonly WallProbeRecord[];
  readonly response?: MotionRecord;
}

/** Adding zero turns −0, which JSON cannot hold, into 0. */
function plain<Values extends object>(values: Values): Values {
  return Object.fromEntries(
    Object.entries(values).map(([name, value]) => [name, (value as number) + 0]),
  ) as Values;
}

function errorsRecord(found: CapturedFlowErrors): ErrorsRecord {
  const { errorEstimate, relativeError, errors = null, loadErrors = null } = found;
  return { errorEstimate, relativeError, errors, loadErrors };
}

function motionRecord(response: NonNullable<CapturedFlowResult['response']>): MotionRecord {
  const { time, step, steps, integrator, times, angleOfAttack, height } = response;
  return {
    ...{ time, step, steps, integrator },
    ...errorsRecord(response),
    ...listed({ times, angleOfAttack, height }),
    loads: listed(response.loads),
    wall: listed(response.surface),
    solution: listed(response.field),
  };
}

export function capturedRecord(
  result: CapturedFlowResult,
  probes: readonly WallProbe[],
): CapturedRecord {
  const { cells, standOff, stagnationPressure, stagnationHeatFlux, steady, response } = result;
  return {
    cells,
    ...plain({ standOff, stagnationPressure, stagnationHeatFlux }),
    loads: plain(result.loads),
    ...errorsRecord(result),
    steady: { ...steady, distance: Number.isFinite(steady.distance) ? steady.distance : null },
    wall: listed(result.surface),
    probes: probes.map(({ along }, k) => ({
      along,
      steady: plain(result.probes[k]),
      ...(response && { history: listed(response.probes[k]) }),
    })),
    ...(response && { response: motionRecord(response) }),
    shape: result.field.shape,
    solution: listed(result.field),
  };
}
