import type { BoundaryValueProblem } from '@numerov/bvp';
import {
  classifyOde,
  dependsOn,
  differentiate,
  substitute,
  subtract,
  type Expression,
  type OdeClass,
} from '@numerov/expr';
import { derivativeName, featureFinder, nodesOf } from '@numerov/expr/internal';
import { badKey, within } from '../places.js';
import { readBoundary } from './boundary.js';
import { endsOf } from './domain.js';
import { numberFormulas, pointFormulas, stateFormulas, type Bindable } from './functions.js';
import { Names } from './names.js';
import { readBox } from './region.js';
import type { EquationCase } from './schema.js';
import { probeFormulas } from './shared-keys.js';

/** A case's formulas, read and compiled once for all values of its parameters. */
export interface EquationModel {
  readonly names: Names;
  readonly ode: OdeClass;
  readonly problemAt: Bindable<BoundaryValueProblem>;
  readonly exactAt: Bindable<(x: number) => Float64Array> | undefined;
  readonly probesAt: Bindable<number[]>;
}

export function readEquations({ equation, equations }: EquationCase, names: Names): Expression[] {
  if (equation !== undefined && equations === undefined)
    return [names.residual('equation', equation)];
  if (equation === undefined && equations !== undefined)
    return equations.map((formula, k) => names.residual(`equations.${k}`, formula));
  throw badKey(
    'equation',
    equation === undefined ? 'is missing' : 'stands beside equations',
    'Give one of the two.',
  );
}

/** The exact solution and its derivatives, by name. */
function exactDerivatives(
  exact: readonly Expression[],
  { unknowns, coordinate }: Names,
  orders: readonly number[],
): Map<string, Expression> {
  const derivatives = new Map<string, Expression>();
  for (const [k, unknown] of unknowns.entries()) {
    let derivative = exact[k];
    for (let order = 0; order <= orders[k]; order++) {
      if (order > 0) derivative = differentiate(derivative, coordinate);
      derivatives.set(derivativeName(unknown, coordinate, order), derivative);
    }
  }
  return derivatives;
}

function classify(given: EquationCase, residuals: readonly Expression[], names: Names): OdeClass {
  const key = given.equation === undefined ? 'equations' : 'equation';
  const ode = within(key, () =>
    classifyOde(residuals, names.unknowns, names.coordinate, names.unknownParameters),
  );
  if (nodesOf(residuals).some((node) => node.type === 'integral' && dependsOn(node, ode.state))) {
    throw badKey(
      key,
      'has an unknown within an integral',
      'Give the integral an unknown of its own, such as w with w_x = u.',
    );
  }
  return ode;
}

export function readModel(given: EquationCase): EquationModel {
  const names = new Names(given);
  const { coordinate } = names;
  const residuals = readEquations(given, names);
  let ode = classify(given, residuals, names);
  const exact = given.exact === undefined ? undefined : names.perUnknown('exact', given.exact);
  const derivatives = exact && exactDerivatives(exact, names, ode.orders);
  if (given.manufacture) {
    if (derivatives === undefined)
      throw badKey(
        'manufacture',
        'needs exact',
        'Give the solution that the source is to be made for.',
      );
    if (names.unknownParameters.length > 0)
      throw badKey('manufacture', 'cannot go with unknownParameters', 'Write the source out.');
    ode = classify(
      given,
      residuals.map((residual) => subtract(residual, substitute(residual, derivatives))),
      names,
    );
  }
  const ends = endsOf(given, coordinate).map((end) => names.number(`domain.${coordinate}`, end));
  const boxAt = readBox(given, names);
  const boundary = readBoundary(given, { names, ode, ends, exact: derivatives });
  const equationAt = stateFormulas(ode.highest, names, ode.state);
  const jacobianAt = stateFormulas(ode.jacobian.flat(), names, ode.state);
  const guessAt =
    given.guess === undefined
      ? undefined
      : pointFormulas(names.perUnknown('guess', given.guess, 0), names);
  const featuresOf = featureFinder(ode.highest, coordinate, names.constants);
  const form = {
    isLinear: ode.isLinear && boundary.isLinear,
    isSelfAdjoint: ode.isSelfAdjoint,
    uses: ode.uses,
  };
  const probes = probeFormulas(given, names).flat();
  return {
    names,
    ode,
    exactAt: exact && pointFormulas(exact, names),
    probesAt: numberFormulas(probes, names),
    problemAt(constants) {
      const [interval] = boxAt(constants);
      return {
        interval,
        order: ode.orders,
        equation: equationAt(constants),
        jacobian: jacobianAt(constants),
        ...boundary.bind(constants, interval),
        parameters: Object.values(given.unknownParameters),
        guess: guessAt?.(constants),
        features: featuresOf(interval, constants),
        form,
      };
    },
  };
}
