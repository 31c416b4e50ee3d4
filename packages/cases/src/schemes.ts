import { baseFlowSchemes } from '@numerov/base-flow';
import { biorthogonalSchemes } from '@numerov/biorthogonal';
import { bvpSchemes } from '@numerov/bvp';
import {
  createRegistry,
  withOptions,
  type Registry,
  type Scheme,
  type SchemeKind,
  type Settings,
} from '@numerov/core';
import { cutCellSchemes } from '@numerov/cut-cell';
import { derivativeSchemes } from '@numerov/derivatives';
import { ellipticSchemes } from '@numerov/elliptic';
import { linearSolverSchemes } from '@numerov/linalg';
import { stabilitySchemes } from '@numerov/lst';
import { meshSchemes } from '@numerov/mesh';
import { multigridSchemes } from '@numerov/multigrid';
import { finiteVolumeSchemes } from '@numerov/shock-capturing';
import { integratorSchemes } from '@numerov/time';
import { transportSchemes } from '@numerov/transport';
import { within } from './places.js';

/** A registry of every scheme that Numerov ships. Extend it with `use`. */
export function builtInRegistry(): Registry {
  return createRegistry()
    .use(stabilitySchemes)
    .use(biorthogonalSchemes)
    .use(bvpSchemes)
    .use(derivativeSchemes)
    .use(ellipticSchemes)
    .use(linearSolverSchemes)
    .use(multigridSchemes)
    .use(transportSchemes)
    .use(cutCellSchemes)
    .use(finiteVolumeSchemes)
    .use(baseFlowSchemes)
    .use(meshSchemes)
    .use(integratorSchemes);
}

export type SchemeChoice = string | ({ readonly id: string } & Settings);

/** The scheme that a case names under `key`, with its options. */
export function chosenScheme<Kind extends SchemeKind>(
  registry: Registry,
  kind: Kind,
  key: string,
  choice: SchemeChoice,
): Scheme<Kind> {
  const { id, ...options } = typeof choice === 'string' ? { id: choice } : choice;
  const configure = (): unknown => withOptions(registry.get<SchemeKind>(kind, id), options);
  return within(key, configure) as Scheme<Kind>;
}

/** A scheme as a case with its defaults filled in states it. */
export function choiceOf({
  id,
  settings,
}: {
  readonly id: string;
  readonly settings: Settings;
}): SchemeChoice {
  return Object.keys(settings).length === 0 ? id : { id, ...settings };
}
