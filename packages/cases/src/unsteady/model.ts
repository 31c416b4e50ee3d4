import type { TransportPoint } from '@numerov/core';
import {
  compile,
  constant,
  dependsOn,
  differentiate,
  divide,
  isLinearIn,
  substitute,
  subtract,
  variablesOf,
  type Expression,
} from '@numerov/expr';
import { isNumber } from '@numerov/expr/internal';
import type { FieldFunction, TransportProblem } from '@numerov/transport';
import { numberFormulas, type Bindable } from '../equation/functions.js';
import { Names } from '../equation/names.js';
import { readBox } from '../equation/region.js';
import type { EquationCase } from '../equation/schema.js';
import { periodicAxes, probeFormulas } from '../equation/shared-keys.js';
import { badKey } from '../places.js';
import { readCut, type UnsteadyCut } from './cut.js';
import { fieldFormula, readSides } from './fields.js';

export interface UnsteadyModel {
  readonly names: Names;
  readonly problemAt: Bindable<TransportProblem>;
  readonly cutAt: Bindable<UnsteadyCut> | undefined;
  readonly exactAt: Bindable<FieldFunction> | undefined;
  readonly probesAt: Bindable<number[][]>;
}

/** The case's names for the entries of a `TransportPoint`. In 1D, those with y are names that no formula can have. */
function pointNames({ unknowns: [u], independent }: Names): string[] {
  const [x, y = '#'] = independent.slice(0, -1);
  return ['t', x, y, u, `${u}_${x}`, `${u}_${y}`, `${u}_${x}${x}`, `${u}_${y}${y}`];
}

/** F in u_t = F. */
function readRate(given: EquationCase, names: Names, exact: Expression | undefined): Expression {
  if (given.equation === undefined)
    throw badKey('equation', 'is missing', 'Give one equation, such as u_t + u_x = 0.');
  const [u] = names.unknowns;
  const rate = `${u}_t`;
  let residual = names.residual('equation', given.equation);
  const stray = [...variablesOf(residual)].find(
    (name) => ![rate, ...pointNames(names), ...names.constants].includes(name),
  );
  if (stray !== undefined)
    throw badKey(
      'equation',
      `has ${stray}`,
      `It may have ${rate}, and first and second derivatives in space.`,
    );
  if (given.manufacture) {
    if (exact === undefined)
      throw badKey(
        'manufacture',
        'needs exact',
        'Give the solution that the source is to be made for.',
      );
    const derivatives = names.independent.flatMap((name) => {
      const first = differentiate(exact, name);
      return [
        [`${u}_${name}`, first] as const,
        [`${u}_${name}${name}`, differentiate(first, name)] as const,
      ];
    });
    residual = subtract(residual, substitute(residual, new Map([[u, exact], ...derivatives])));
  }
  const weight = differentiate(residual, rate);
  if (isNumber(weight, 0) || dependsOn(weight, [rate]))
    throw badKey(
      'equation',
      `cannot be solved for ${rate}`,
      `Write it linear in ${rate}, or leave out \`time\`.`,
    );
  return divide(
    subtract(constant(0), substitute(residual, new Map([[rate, constant(0)]]))),
    weight,
  );
}

function compileRate(
  rate: Expression,
  names: Names,
): Bindable<Pick<TransportProblem, 'equation' | 'linearize' | 'form'>> {
  const variables = pointNames(names);
  const partials = variables.slice(1).map((name) => differentiate(rate, name));
  const [plain, full] = [[rate], [rate, ...partials]].map((expressions) =>
    compile(expressions, variables, names.constants),
  );
  const isLinear = isLinearIn(rate, variables.slice(3));
  const isFreeOf = (others: readonly string[]): boolean =>
    isLinear && !partials.slice(2).some((partial) => dependsOn(partial, others));
  const form = {
    isLinear,
    hasSteadyCoefficients: isFreeOf(['t']),
    hasConstantCoefficients: isFreeOf(names.independent),
  };
  const [inputs, outputs] = [new Float64Array(8), new Float64Array(8)];
  const load = (point: Readonly<TransportPoint>): Float64Array => {
    inputs[0] = point.t;
    inputs[1] = point.x;
    inputs[2] = point.y;
    inputs[3] = point.u;
    inputs[4] = point.ux;
    inputs[5] = point.uy;
    inputs[6] = point.uxx;
    inputs[7] = point.uyy;
    return inputs;
  };
  return (constants) => ({
    form,
    equation(point) {
      plain(load(point), outputs, constants);
      return outputs[0];
    },
    linearize(point, slopes) {
      full(load(point), outputs, constants);
      slopes.x = outputs[1];
      slopes.y = outputs[2];
      slopes.u = outputs[3];
      slopes.ux = outputs[4];
      slopes.uy = outputs[5];
      slopes.uxx = outputs[6];
      slopes.uyy = outputs[7];
      return outputs[0];
    },
  });
}

function refuseSteadyKeys(given: EquationCase): void {
  const steady = (['equations', 'guess', 'continuation', 'maxCells', 'solver'] as const).find(
    (key) => given[key] !== undefined,
  );
  const stray =
    steady ??
    (given.unknowns.length > 1
      ? 'unknowns'
      : Object.keys(given.unknownParameters).length > 0
        ? 'unknownParameters'
        : undefined);
  if (stray !== undefined)
    throw badKey(
      stray,
      'cannot go with `time`',
      'An equation in time is a single one, for one unknown.',
    );
}

export function readUnsteadyModel(given: EquationCase, end: number): UnsteadyModel {
  refuseSteadyKeys(given);
  const names = new Names(given);
  const exact = given.exact === undefined ? undefined : names.perUnknown('exact', given.exact)[0];
  const initial = given.initial === undefined ? exact : names.function('initial', given.initial);
  if (initial === undefined)
    throw badKey('initial', 'is missing', 'Give the solution at t = 0, or exact.');
  const rateAt = compileRate(readRate(given, names, exact), names);
  const [initialAt, exactAt] = [fieldFormula(initial, names), exact && fieldFormula(exact, names)];
  const periodic = periodicAxes(given);
  const boundaryAt = readSides(given, names, periodic, exactAt);
  const boxAt = readBox(given, names);
  const probes = probeFormulas(given, names).map((probe) => numberFormulas(probe, names));
  return {
    names,
    exactAt,
    cutAt: readCut(given, names, exactAt),
    probesAt: (constants) => probes.map((probe) => probe(constants)),
    problemAt(constants) {
      const start = initialAt(constants);
      return {
        ...rateAt(constants),
        domain: boxAt(constants),
        end,
        periodic,
        boundary: boundaryAt(constants),
        initial: (x, y) => start(0, x, y),
      };
    },
  };
}
