import { NumerovError, type Scheme, type SchemeKind } from '@numerov/core';
import fc from 'fast-check';
import { claim, demand, type ClaimCheckers, type ClaimProperty } from './claim.js';
import { baseFlowCheckers } from './kinds/base-flow.js';
import { biorthogonalCheckers } from './kinds/biorthogonal.js';
import { bvpCheckers } from './kinds/bvp.js';
import { cutCellCheckers } from './kinds/cut-cell.js';
import { derivativeCheckers } from './kinds/derivative.js';
import { ellipticCheckers } from './kinds/elliptic.js';
import { finiteVolumeCheckers } from './kinds/finite-volume.js';
import { integratorCheckers } from './kinds/integrator.js';
import { linearSolverCheckers } from './kinds/linear-solver.js';
import { meshCheckers } from './kinds/mesh.js';
import { smootherCheckers } from './kinds/smoother.js';
import { stabilityCheckers } from './kinds/stability.js';
import { transportCheckers } from './kinds/transport.js';

const CHECKERS: { readonly [Kind in SchemeKind]?: ClaimCheckers<Kind> } = {
  'base-flow': baseFlowCheckers,
  biorthogonal: biorthogonalCheckers,
  bvp: bvpCheckers,
  'cut-cell': cutCellCheckers,
  derivative: derivativeCheckers,
  elliptic: ellipticCheckers,
  'finite-volume': finiteVolumeCheckers,
  integrator: integratorCheckers,
  'linear-solver': linearSolverCheckers,
  mesh: meshCheckers,
  'multi-layer': derivativeCheckers,
  smoother: smootherCheckers,
  stability: stabilityCheckers,
  transport: transportCheckers,
};

export interface VerifyOptions {
  /** The same seed draws the same cases. Default 1969. */
  readonly seed?: number;
  /** Random cases for each claim. Default 8. */
  readonly runs?: number;
}

export interface ClaimReport {
  readonly claim: string;
  readonly passed: boolean;
  /** What was observed, and the smallest case found that shows it. */
  readonly failure?: { readonly reason: string; readonly example: string; readonly seed: number };
}

export interface SchemeReport {
  readonly id: string;
  readonly passed: boolean;
  readonly claims: readonly ClaimReport[];
}

type Checker = (scheme: Scheme, claimed: unknown) => ClaimProperty[];

function unprovable(text: string, reason: string): ClaimProperty {
  const property = fc.property(fc.constant(text), () => {
    demand(false, reason);
  });
  return claim(text, property);
}

/** A scheme's claims as fast-check properties. A claim that the kit cannot test is a failing one. */
export function claimProperties(scheme: Scheme): ClaimProperty[] {
  const checkers = (CHECKERS as Record<string, unknown>)[scheme.kind] as
    Record<string, Checker | undefined> | undefined;
  const properties = Object.entries(scheme.claims).flatMap(([name, claimed]: [string, unknown]) => {
    if (claimed === undefined || claimed === false) return [];
    return (
      checkers?.[name]?.(scheme, claimed) ?? [
        unprovable(name, `no test exists for this claim of a ${scheme.kind} scheme`),
      ]
    );
  });
  return properties.length > 0
    ? properties
    : [unprovable('any claim', 'the scheme claims nothing that can be tested')];
}

/** Tests every claim of a scheme on seeded random cases. */
export function verifyScheme(
  scheme: Scheme,
  { seed = 1969, runs = 8 }: VerifyOptions = {},
): SchemeReport {
  const claims = claimProperties(scheme).map(({ claim: text, property }): ClaimReport => {
    const details = fc.check(property, { seed, numRuns: runs });
    if (!details.failed) return { claim: text, passed: true };
    const { errorInstance: error, counterexample } = details;
    const reason = error instanceof Error ? error.message : String(error);
    return {
      claim: text,
      passed: false,
      failure: { reason, example: JSON.stringify(counterexample), seed },
    };
  });
  return { id: scheme.id, passed: claims.every((report) => report.passed), claims };
}

/** For a test file: throws `claim-failed` unless every claim holds. */
export function assertClaims(scheme: Scheme, options?: VerifyOptions): SchemeReport {
  const report = verifyScheme(scheme, options);
  const faults = report.claims.flatMap(({ claim: text, failure }) =>
    failure
      ? [`"${text}" fails, since ${failure.reason}, for ${failure.example} (seed ${failure.seed})`]
      : [],
  );
  if (faults.length === 0) return report;
  throw new NumerovError('claim-failed', faults.join('; '), {
    place: scheme.id,
    cure: 'Mend the scheme, or claim less.',
  });
}
