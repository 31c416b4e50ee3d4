import type { ClaimsOf, Scheme, SchemeKind } from '@numerov/core';
import type fc from 'fast-check';

/** One claim of a scheme, as a property over random cases. */
export interface ClaimProperty {
  /** Such as "order 6 on graded meshes". */
  readonly claim: string;
  readonly property: fc.IRawProperty<unknown, false>;
}

/** For each claim that a kind may make, the properties that test it. */
export type ClaimCheckers<Kind extends SchemeKind> = {
  readonly [Name in keyof ClaimsOf<Kind>]-?: (
    scheme: Scheme<Kind>,
    claimed: NonNullable<ClaimsOf<Kind>[Name]>,
  ) => ClaimProperty[];
};

export function claim<Values>(text: string, property: fc.IProperty<Values>): ClaimProperty {
  return { claim: text, property };
}

/** Fails the property in hand unless `holds`. */
export function demand(holds: boolean, otherwise: string): void {
  if (!holds) throw new Error(otherwise);
}

/** Fails the property in hand unless |value| ≤ bound. NaN fails. */
export function demandSmall(name: string, value: number, bound: number): void {
  demand(
    Math.abs(value) <= bound,
    `${name} is ${value.toPrecision(3)}, above ${bound.toPrecision(3)}`,
  );
}
