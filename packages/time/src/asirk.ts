import { defineScheme, type IntegratorClaims, type Scheme } from '@numerov/core';
import { additiveStepper } from './additive.js';
import { ADDITIVE_TABLES, type AdditiveId } from './additive-tables.js';

const L_STABLE = { stiffAngle: 90, stiffDecay: true };

function additiveScheme(
  id: AdditiveId,
  summary: string,
  source: string,
  claims: IntegratorClaims,
): Scheme<'integrator'> {
  const { general, commuting = general } = claims.order;
  return defineScheme({
    kind: 'integrator',
    id,
    summary,
    source,
    publishedClaim: commuting > general ? `order ${commuting}` : undefined,
    claims,
    stepper: (system) => additiveStepper(system, ADDITIVE_TABLES[id]),
  });
}

/** These meet only the sum of two coupling conditions, so order 3 needs Jacobians that commute. */
const THREE_STAGES = {
  order: { general: 2, commuting: 3 },
  explicitLimits: { real: 2.51, imaginary: 1.73 },
  ...L_STABLE,
};

export const asirk1c: Scheme<'integrator'> = additiveScheme(
  'asirk-1c',
  'Linearised backward Euler, for steady states.',
  'Dong & Zhong 2002',
  {
    order: { general: 1, commuting: 1 },
    ...L_STABLE,
  },
);

export const asirk2c: Scheme<'integrator'> = additiveScheme(
  'asirk-2c',
  'Two linearly implicit stages.',
  'Zhong & Shen 1997',
  {
    order: { general: 2, commuting: 2 },
    ...L_STABLE,
  },
);

export const asirk3a: Scheme<'integrator'> = additiveScheme(
  'asirk-3a',
  "Three stages by Newton's method, for stiff forcing.",
  'Zhong 1997',
  THREE_STAGES,
);

export const asirk3b: Scheme<'integrator'> = additiveScheme(
  'asirk-3b',
  'Three stages with one Jacobian a step.',
  'Zhong 1997',
  THREE_STAGES,
);

export const asirk3c: Scheme<'integrator'> = additiveScheme(
  'asirk-3c',
  'Three stages with a Jacobian for each.',
  'Zhong 1997',
  THREE_STAGES,
);

export const asirk4c: Scheme<'integrator'> = additiveScheme(
  'asirk-4c',
  'Third order, but unstable if the stiff part carries waves.',
  'Zhong & Shen 1997',
  {
    order: { general: 3, commuting: 3 },
    stiffAngle: 38.7,
    stiffDecay: true,
  },
);

export const sirk4cL: Scheme<'integrator'> = additiveScheme(
  'sirk-4c-l',
  'Third order and L-stable: the one to choose for accuracy.',
  'Numerov, on the conditions of Zhong & Shen 1997',
  {
    order: { general: 3, commuting: 3 },
    ...L_STABLE,
  },
);
