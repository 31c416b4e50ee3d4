// The compact schemes for convection and diffusion on uniform meshes. They differ in their closure alone.
import {
  defineScheme,
  type EllipticClaims,
  type EllipticSystem,
  type Acceptance,
  type Scheme,
} from '@numerov/core';
import { DERIVATIVE_RULES, type DerivativeRule } from '../rows/nodal-derivatives.js';
import { meets } from '../rows/requirements.js';
import {
  chenClosure,
  exponentialClosure,
  pillaiClosure,
  polynomialClosure,
  positiveClosure,
  refitClosure,
  switchedClosure,
} from './closures.js';
import type { CompactForm } from './common-stencil.js';
import { discretizeFamily, type FamilyMember } from './family-rows.js';

export type FamilyOptions = Readonly<{
  derivatives: DerivativeRule;
  sourceDerivatives: DerivativeRule | undefined;
}>;
export type RefitOptions = FamilyOptions & Readonly<{ guard: 'floor' | 'none' }>;
export type CompactCdOptions = FamilyOptions & Readonly<{ form: CompactForm }>;

const derivativeOptions = (rule: DerivativeRule) =>
  ({
    derivatives: {
      type: 'choice',
      choices: DERIVATIVE_RULES,
      default: rule,
      summary:
        'How convection and source are differentiated. Without formulas, analytic means pade.',
    },
    sourceDerivatives: {
      type: 'choice',
      choices: DERIVATIVE_RULES,
      summary: 'Another rule for the source.',
    },
  }) as const;

const refitOptions = {
  ...derivativeOptions('analytic'),
  guard: {
    type: 'choice',
    choices: ['floor', 'none'],
    default: 'floor',
    summary: 'The floor keeps the corrected diffusion positive. The papers have none.',
  },
} as const;

/** What the members have in common: fourth order on uniform meshes, within a class of equations. */
function fourthOrder(
  solves: EllipticClaims['solves'],
  further: Partial<EllipticClaims> = {},
): { kind: 'elliptic'; claims: EllipticClaims; accepts: (system: EllipticSystem) => Acceptance } {
  return {
    kind: 'elliptic',
    claims: { solves, order: { uniform: 4 }, exactToDegree: 5, ...further },
    accepts: (system) => meets(system, { ...solves, needsUniformMesh: true }),
  };
}

function member(
  id: string,
  summary: string,
  source: string,
  shared: ReturnType<typeof fourthOrder>,
  traits: FamilyMember,
): Scheme<'elliptic', FamilyOptions> {
  return defineScheme({
    ...shared,
    id,
    summary,
    source,
    options: derivativeOptions(traits.derivatives),
    discretize: (system, options) => discretizeFamily(system, { ...traits, ...options }),
  });
}

const ANY_FLOW = { dimensions: [1, 2, 3], convection: 'variable' } as const;
const LINE_FLOW = { dimensions: [1], convection: 'variable' } as const;

export const poissonMehrstellen: Scheme<'elliptic'> = defineScheme({
  ...fourthOrder({ dimensions: [1, 2, 3], convection: 'none' }),
  id: 'poisson-mehrstellen',
  summary: 'The compact Poisson scheme for uniform meshes: nine points in 2D, nineteen in 3D.',
  source: 'Gupta, Kouatchou & Zhang 1997',
  discretize: (system) =>
    discretizeFamily(system, { closure: polynomialClosure, derivatives: 'central' }),
});

export const compactCd1d: Scheme<'elliptic', CompactCdOptions> = defineScheme({
  ...fourthOrder(LINE_FLOW),
  id: 'compact-cd-1d',
  summary: 'Three points for convection and diffusion, at cell Peclet numbers below about 2.',
  source: 'Dennis & Hudson 1989',
  options: {
    ...derivativeOptions('central'),
    form: {
      type: 'choice',
      choices: ['expanded', 'positive'],
      default: 'expanded',
      summary: "The paper's eq. 17, or its eq. 21.",
    },
  },
  discretize: (system, { form, ...options }) =>
    discretizeFamily(system, {
      ...options,
      closure: form === 'expanded' ? polynomialClosure : positiveClosure,
    }),
});

export const compactNinePoint: Scheme<'elliptic', FamilyOptions> = member(
  'compact-nine-point',
  'Polynomial weights for variable convection. It smears layers above a cell Peclet number of 2.',
  'Dennis & Hudson 1989; MacKinnon & Johnson 1991',
  fourthOrder(ANY_FLOW),
  { closure: polynomialClosure, derivatives: 'central' },
);

export const spotzCompact: Scheme<'elliptic', FamilyOptions> = member(
  'spotz-compact',
  'The weights of compact-nine-point, with exact derivatives of the data.',
  'Spotz 1995',
  fourthOrder(ANY_FLOW),
  { closure: polynomialClosure, derivatives: 'analytic' },
);

export const fittedCd1d: Scheme<'elliptic', FamilyOptions> = member(
  'fitted-cd-1d',
  'Three points, exact for the layer of constant convection.',
  'MacKinnon & Johnson 1991',
  fourthOrder(
    { dimensions: [1], convection: 'constant' },
    { convectiveOrder: 3, exactForLayers: true },
  ),
  { closure: exponentialClosure, derivatives: 'central' },
);

export const fittedNinePoint: Scheme<'elliptic', FamilyOptions> = member(
  'fitted-nine-point',
  'Exact for the layers of constant convection along each axis.',
  'MacKinnon & Johnson 1991',
  fourthOrder(
    { dimensions: [1, 2, 3], convection: 'constant' },
    { convectiveOrder: 3, exactForLayers: true },
  ),
  { closure: exponentialClosure, derivatives: 'central' },
);

export const exponentialAdditive: Scheme<'elliptic', FamilyOptions> = member(
  'exponential-additive',
  'Exponential weights that are smooth in the cell Peclet number. The choice for strong convection.',
  'After Sanyasiraju & Mishra 2011',
  fourthOrder(ANY_FLOW, { convectiveOrder: 3, exactForLayers: true }),
  { closure: exponentialClosure, derivatives: 'analytic' },
);

export const hsiehYangYou: Scheme<'elliptic', FamilyOptions> = member(
  'hsieh-yang-you',
  'Upwind weights above a cell Peclet number of 2, and polynomial ones below.',
  'Hsieh, Yang & You 2014',
  fourthOrder(ANY_FLOW, { convectiveOrder: 3 }),
  { closure: switchedClosure, derivatives: 'analytic', isSwitched: true },
);

const REFITTED = fourthOrder(ANY_FLOW, { convectiveOrder: 2, exactForLayers: true });

function refitClaims({ guard }: RefitOptions): EllipticClaims {
  return guard === 'floor' ? REFITTED.claims : { ...REFITTED.claims, convectiveOrder: undefined };
}

export const tianDai: Scheme<'elliptic', RefitOptions> = defineScheme({
  ...REFITTED,
  id: 'tian-dai',
  summary:
    'Exponential weights, fitted twice. The best in outflow layers that the mesh does not resolve.',
  source: 'Tian & Dai 2007',
  publishedClaim: 'An M-matrix at any Peclet number',
  options: refitOptions,
  claimsFor: refitClaims,
  discretize: (system, { guard, ...options }) =>
    discretizeFamily(system, { ...options, closure: refitClosure(guard === 'floor') }),
});

export const sanyasirajuMishra: Scheme<'elliptic', RefitOptions> = defineScheme({
  ...REFITTED,
  id: 'sanyasiraju-mishra',
  summary:
    'The matrix of tian-dai with a Hermite rule for the source. Order 6 for constant convection in 1D.',
  source: 'Sanyasiraju & Mishra 2011',
  publishedClaim: 'Orders 5 and 6 with variable convection',
  options: refitOptions,
  claimsFor: refitClaims,
  discretize: (system, { guard, ...options }) =>
    discretizeFamily(system, {
      ...options,
      closure: refitClosure(guard === 'floor'),
      hasHermiteSource: true,
    }),
});

export const pillaiExponential: Scheme<'elliptic', FamilyOptions> = member(
  'pillai-exponential',
  'Exponential weights with polynomial corrections. With variable convection its error grows as diffusion falls.',
  'Pillai 2001, as in Tian & Dai 2007',
  fourthOrder(LINE_FLOW, { exactForLayers: true }),
  { closure: pillaiClosure, derivatives: 'analytic' },
);

export const chenExponential: Scheme<'elliptic', FamilyOptions> = member(
  'chen-exponential',
  'A perturbed exponential scheme. It loses the source at large cell Peclet numbers.',
  'Chen, Gao & Yang 1993, as in Tian & Dai 2007',
  fourthOrder(LINE_FLOW, { exactForLayers: true }),
  { closure: chenClosure, derivatives: 'analytic' },
);
