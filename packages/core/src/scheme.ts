import type { Acceptance } from './claims.js';
import { NumerovError } from './errors.js';
import type { BaseFlowContract } from './kinds/base-flow.js';
import type { BiorthogonalContract } from './kinds/biorthogonal.js';
import type { BvpContract } from './kinds/bvp.js';
import type { CutCellContract } from './kinds/cut-cell.js';
import type { DerivativeContract, MultiLayerContract } from './kinds/derivative.js';
import type { EllipticContract } from './kinds/elliptic.js';
import type { FiniteVolumeContract } from './kinds/finite-volume.js';
import type { IntegratorContract } from './kinds/integrator.js';
import type { LinearSolverContract } from './kinds/linear-solver.js';
import type { MeshContract } from './kinds/mesh.js';
import type { SmootherContract } from './kinds/smoother.js';
import type { StabilityContract } from './kinds/stability.js';
import type { TransportContract } from './kinds/transport.js';
import { resolveOptions, type OptionSpecs, type OptionValues, type Settings } from './options.js';

/**
 * For each kind, its `claims` and the methods that a scheme must have. Each method takes the
 * scheme's option values last. A plugin adds a kind by augmenting this interface.
 */
export interface SchemeKinds<Options> {
  'base-flow': BaseFlowContract<Options>;
  biorthogonal: BiorthogonalContract<Options>;
  bvp: BvpContract<Options>;
  'cut-cell': CutCellContract<Options>;
  derivative: DerivativeContract<Options>;
  elliptic: EllipticContract<Options>;
  'finite-volume': FiniteVolumeContract<Options>;
  integrator: IntegratorContract<Options>;
  'linear-solver': LinearSolverContract<Options>;
  mesh: MeshContract<Options>;
  'multi-layer': MultiLayerContract<Options>;
  smoother: SmootherContract<Options>;
  stability: StabilityContract<Options>;
  transport: TransportContract<Options>;
}

export type SchemeKind = keyof SchemeKinds<unknown>;

export type ClaimsOf<Kind extends SchemeKind> = SchemeKinds<unknown>[Kind]['claims'];

interface Description<Kind extends SchemeKind, Options> {
  readonly kind: Kind;
  /** The public name: lower-case words joined by hyphens. */
  readonly id: string;
  /** One sentence on what it is and when to use it. */
  readonly summary: string;
  /** Authors and year. */
  readonly source: string;
  /** What the source claims, where that differs from `claims`. Shown, never tested. */
  readonly publishedClaim?: string;
  /** The claims under other option values. `claims` holds those under the defaults. */
  claimsFor?(options: Options): ClaimsOf<Kind>;
}

/** What the author of a scheme writes. */
export type SchemeDefinition<Kind extends SchemeKind, Specs extends OptionSpecs> = Description<
  Kind,
  OptionValues<Specs>
> & { readonly options?: Specs } & SchemeKinds<OptionValues<Specs>>[Kind];

/** A scheme with values for its options. Solvers pass `settings` to its methods. */
export type Scheme<Kind extends SchemeKind = SchemeKind, Options = Settings> = {
  [Each in Kind]: Description<Each, Options> &
    SchemeKinds<Options>[Each] & { readonly options: OptionSpecs; readonly settings: Options };
}[Kind];

function refuseScheme(id: unknown, problem: string, cure: string): never {
  throw new NumerovError('invalid-scheme', problem, { place: `scheme "${String(id)}"`, cure });
}

/** Checks what types cannot, since plugins may be plain JavaScript. */
export function checkDescription(scheme: object): void {
  const fields = scheme as Readonly<Record<string, unknown>>;
  if (typeof fields.id !== 'string' || !/^[a-z][a-z0-9]*(-[a-z0-9]+)*$/.test(fields.id)) {
    refuseScheme(fields.id, 'has a malformed id', 'Use lower-case words joined by hyphens.');
  }
  for (const name of ['kind', 'summary', 'source']) {
    if (typeof fields[name] !== 'string' || fields[name] === '') {
      refuseScheme(fields.id, `has no ${name}`, `Give "${name}" as text.`);
    }
  }
  if (Object.keys(fields.claims ?? {}).length === 0) {
    refuseScheme(fields.id, 'claims nothing', 'Declare at least one claim, such as its order.');
  }
}

/** Makes a scheme: a frozen plain object. Nothing is registered. */
export function defineScheme<Kind extends SchemeKind, const Specs extends OptionSpecs>(
  definition: SchemeDefinition<Kind, Specs>,
): Scheme<Kind, OptionValues<Specs>> {
  checkDescription(definition);
  const options = definition.options ?? {};
  const scheme = { ...definition, options, settings: resolveOptions(options, {}) };
  return Object.freeze(scheme) as unknown as Scheme<Kind, OptionValues<Specs>>;
}

interface Configurable {
  readonly options: OptionSpecs;
  readonly settings: Settings;
  readonly claims: object;
  claimsFor?(options: Settings): object;
}

/** The same scheme with other option values, and the claims that go with them. */
export function withOptions<Configured extends Configurable>(
  scheme: Configured,
  options: Partial<Configured['settings']>,
): Configured {
  const settings = resolveOptions(scheme.options, { ...scheme.settings, ...options });
  const claims = scheme.claimsFor?.(settings) ?? scheme.claims;
  return Object.freeze({ ...scheme, settings, claims });
}

/** Turns a scheme's refusal into an error. */
export function requireAcceptance(scheme: { readonly id: string }, answer: Acceptance): void {
  if (answer === true) return;
  throw new NumerovError('scheme-refused', `${scheme.id} does not apply: ${answer}`, {
    place: 'scheme',
    cure: 'Change that, or choose another scheme.',
  });
}
