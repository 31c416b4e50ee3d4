// Reads the result of a compressible case, for the cases that build on it.
import { checkIncreasing, isNumerovError } from '@numerov/core';
import { decodeText, fileError } from '@numerov/io/internal';
import type { SimulatedFlow, Spectra, SteadyMesh } from '@numerov/shock-fitting';
import * as z from 'zod';
import { isRecord } from '../case-file.js';
import { badKey } from '../places.js';
import { FORMAT_VERSION, type RunContext } from '../result.js';
import { axesOf, caseAt, pointAt } from '../sweeps.js';
import { validate } from '../validate.js';
import { bodyFlowOf, type PointCase } from './model.js';
import { compressibleSchema } from './schema.js';
import { spectraOf, spectraSchema } from './spectra-record.js';

/** The keys that name a saved result. */
export interface SavedResultKeys {
  readonly file: string;
  readonly point?: number;
}

export interface SavedSimulation extends SimulatedFlow {
  /** Of its file, for messages. */
  readonly name: string;
  readonly case: PointCase;
  readonly response?: { readonly spectra?: Spectra };
}

const RUN_AGAIN = 'Give the result.json that `numerov run --out` wrote for a compressible case.';
const numbers = z.array(z.number());
const count = z.number().int().min(2);

const meshSchema = z.object({
  shape: z.tuple([count, count]),
  wall: z.object({ distance: numbers }),
  solution: z.object({
    x: numbers,
    y: numbers,
    u: numbers,
    v: numbers,
    temperature: numbers,
    pressure: numbers,
  }),
});

const recordSchema = meshSchema.extend({
  steady: z.object({
    status: z.enum(['converged', 'unresolved', 'failed']),
    distance: z.number().nullable(),
  }),
  secondMesh: meshSchema.extend({ factor: z.number().positive() }).optional(),
  response: z.object({ spectra: spectraSchema.optional() }).optional(),
});

function meshOf({ shape, wall, solution }: z.output<typeof meshSchema>): SteadyMesh {
  const fits = Object.values(solution).every(({ length }) => length === shape[0] * shape[1]);
  if (!fits || wall.distance.length !== shape[0])
    throw badKey('shape', 'does not fit the solution', '');
  checkIncreasing('wall.distance', wall.distance, 2);
  return { surface: wall, field: { ...solution, shape } };
}

function parseResult(content: Uint8Array | string, name: string): Record<string, unknown> {
  const text = decodeText(content, name);
  let result: unknown;
  try {
    result = JSON.parse(text);
  } catch {
    throw fileError(name, undefined, 'is not JSON, or is cut short', RUN_AGAIN);
  }
  if (!isRecord(result) || result.problem !== 'compressible' || !('formatVersion' in result))
    throw fileError(name, undefined, 'is not the result of a compressible case', RUN_AGAIN);
  if (result.formatVersion !== FORMAT_VERSION) {
    const cure = 'Read it with the version of Numerov that wrote it, or run its case again.';
    throw fileError(name, undefined, `is not of format version ${FORMAT_VERSION}`, cure);
  }
  if (isRecord(result.case) && result.case.shock === 'captured') {
    const problem = 'has a captured shock, whose scheme is too coarse for stability theory';
    throw fileError(name, undefined, problem, 'Run its case with shock: fitted.');
  }
  return result;
}

/** The one flow of a result, or the chosen point of a sweep. */
function chosenFlow(
  result: Record<string, unknown>,
  point: number | undefined,
  key: string,
): unknown {
  if (!Array.isArray(result.points)) {
    if (point === undefined) return result;
    throw badKey(`${key}.point`, 'is given, but the result is no sweep', 'Leave it out.');
  }
  if (point !== undefined && point <= result.points.length) return result.points[point - 1];
  const problem =
    point === undefined ? 'is missing, and the result is a sweep' : `cannot be ${point}`;
  throw badKey(`${key}.point`, problem, `Give a number from 1 to ${result.points.length}.`);
}

/** `key` is that of `keys` in the case. A path that does not end in `.json` is an output folder. */
export function readSimulation(
  { file, point }: SavedResultKeys,
  key: string,
  { readFile }: RunContext,
): SavedSimulation {
  const { name, content } = readFile(
    /\.json$/i.test(file) ? file : file.replace(/[/\\]?$/, '/result.json'),
  );
  const result = parseResult(content, name);
  const flow = chosenFlow(result, point, key);
  if (isRecord(flow) && flow.status === 'failed' && !('solution' in flow))
    throw fileError(
      name,
      undefined,
      'is of a run that failed',
      'Follow its warnings, and run it again.',
    );
  try {
    const record = validate(recordSchema, flow);
    const swept = validate(z.object({ case: compressibleSchema }), result).case;
    const axes = axesOf(swept);
    const atPoint = caseAt(swept, axes, pointAt(axes, (point ?? 1) - 1));
    const { gas, body } = bodyFlowOf(atPoint);
    const { steady, secondMesh, response } = record;
    return {
      name,
      case: atPoint,
      gas,
      axisymmetric: body.axisymmetric,
      ...meshOf(record),
      steady: { ...steady, distance: steady.distance ?? Infinity },
      secondMesh: secondMesh && { ...meshOf(secondMesh), factor: secondMesh.factor },
      response: response?.spectra && { spectra: spectraOf(response.spectra) },
    };
  } catch (error) {
    if (!isNumerovError(error)) throw error;
    throw fileError(
      name,
      undefined,
      `is damaged: its ${error.place ?? 'content'} ${error.problem}`,
      RUN_AGAIN,
    );
  }
}
