// Which of the three solvers an `equation` case is for.
import type { Registry } from '@numerov/core';
import { solveEllipticCase, type EllipticCaseResult } from '../elliptic/solve.js';
import { badKey } from '../places.js';
import type { RunContext } from '../result.js';
import { solveUnsteady, type UnsteadyCaseResult } from '../unsteady/solve.js';
import type { EquationCase } from './schema.js';
import { solveEquation, type EquationCaseResult } from './solve.js';

export type AnyEquationResult = EquationCaseResult | EllipticCaseResult | UnsteadyCaseResult;

function hasTimeDerivative({ equation = '', domain, unknowns }: EquationCase): boolean {
  return (
    !Object.hasOwn(domain, 't') && equation.split(/[^\p{L}\d_]+/u).includes(`${unknowns[0]}_t`)
  );
}

/** On a whole interval, only a scheme of that kind makes it one. */
function isElliptic({ domain, scheme = '' }: EquationCase, registry: Registry): boolean {
  return (
    Object.keys(domain).length > 1 ||
    registry.has('elliptic', typeof scheme === 'string' ? scheme : scheme.id)
  );
}

export function solveAnyEquation(given: EquationCase, context: RunContext): AnyEquationResult {
  if (given.time) return solveUnsteady(given, given.time, context);
  if (given.initial !== undefined || hasTimeDerivative(given))
    throw badKey('time', 'is missing', 'An equation in time needs time: {end}.');
  if (isElliptic(given, context.registry)) return solveEllipticCase(given, context);
  if (given.solver !== undefined)
    throw badKey(
      'solver',
      'is for elliptic schemes',
      'Leave it out, or name one, such as compact-cd-1d.',
    );
  return solveEquation(given, context);
}
