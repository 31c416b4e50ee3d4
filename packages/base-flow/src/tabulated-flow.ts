import {
  NumerovError,
  type FlowConditions,
  type ParallelFlow,
  type ProfileTable,
} from '@numerov/core';
import { eckertNumber } from '@numerov/gas';
import { flowConditions, type BaseFlowOptions } from './conditions.js';
import { edgeWarnings } from './edge.js';
import { fitProfile, type FittedProfile, type PointFunction } from './fitted-profile.js';
import { badTable, completeRows, edgeHeightOf, fromWall, type EdgeChoice } from './table-rows.js';

export interface TableOptions extends Omit<BaseFlowOptions, 'wall'> {
  readonly edge?: EdgeChoice;
  /** A channel has its second wall at the last row. Default: a boundary layer. */
  readonly geometry?: ParallelFlow['geometry'];
}

/** Height times gradient at the top, above which a table has not reached the edge. */
const EDGE_GRADIENT = 0.02;
/** What the fit, and cutting off the uniform rows, leave of however precise data. */
const FIT_ACCURACY = 2e-9;

/**
 * A flow from a fitted profile and its alternatives. One more variant stops short of the top, to show
 * how much a result depends on where the table ends.
 */
export function flowFromFits(
  conditions: FlowConditions & Pick<ParallelFlow, 'geometry'>,
  { height, noise, warnings }: Pick<FittedProfile, 'height' | 'noise' | 'warnings'>,
  [at, ...others]: readonly PointFunction[],
): ParallelFlow {
  const flow = {
    ...conditions,
    domain: [0, height],
    accuracy: FIT_ACCURACY + 2 * noise,
    at,
  } as const;
  const variants: ParallelFlow[] = others.map((other) => ({ ...flow, at: other }));
  if (flow.geometry === 'boundary-layer') variants.push({ ...flow, domain: [0, 0.95 * height] });
  return {
    ...flow,
    variants,
    warnings: [...new Set(warnings), ...edgeWarnings(flow, EDGE_GRADIENT)],
  };
}

/**
 * A flow from a table that is scaled by its edge values, in any length. The data may be rounded or
 * noisy; every error estimate includes their resolution.
 */
export function tabulatedFlow(table: ProfileTable, options: TableOptions): ParallelFlow {
  const { geometry = 'boundary-layer' } = options;
  const last = table.y.length - 1;
  const state = table.temperature ?? table.density;
  const isIsothermal =
    state === undefined || Array.from(state).every((value) => value === state[0]);
  const conditions = flowConditions(options, !isIsothermal);
  if (state === undefined && conditions.mach > 0) {
    throw badTable('has neither temperature nor density', 'Add one of them, or give mach: 0.');
  }
  // The pressure may be over its edge value or over ρU², so only its shape counts.
  const edgePressure = table.pressure?.[last] ?? 1;
  const pressure = table.pressure && Array.from(table.pressure, (value) => value / edgePressure);
  const warnings: string[] = [];
  const rows = fromWall(completeRows({ ...table, pressure }, 1, 1), warnings);
  if (geometry === 'channel' && options.edge !== undefined) {
    throw new NumerovError('invalid-input', 'means nothing in a channel', {
      place: 'edge',
      cure: 'Leave it out.',
    });
  }
  const specificHeat = 1 / Math.max(1e-6, eckertNumber(conditions.gas.gamma, conditions.mach));
  const height =
    geometry === 'channel'
      ? rows.y[last]
      : edgeHeightOf(rows, options.edge, specificHeat, warnings);
  const profile = fitProfile(rows, height, warnings);

  const { u, temperature } = profile.at(height);
  if (
    geometry === 'boundary-layer' &&
    !(u[0] > 0.5 && u[0] < 1.5 && temperature[0] > 0.4 && temperature[0] < 10)
  ) {
    throw badTable(
      `has u = ${u[0].toPrecision(4)} and T = ${temperature[0].toPrecision(4)} at its edge, so it is not scaled by the edge values`,
      'Scale it, or read it in SI units.',
    );
  }
  return flowFromFits({ ...conditions, geometry }, profile, [profile.at, ...profile.halves]);
}
