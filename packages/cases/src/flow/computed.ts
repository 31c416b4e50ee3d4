import { cone, coneLayer, flatPlate, flatPlateLayer, type ConeOptions } from '@numerov/base-flow';
import { flowConditions } from '@numerov/base-flow/internal';
import { withOptions, type Registry, type Scheme } from '@numerov/core';
import { suggestName } from '@numerov/core/internal';
import { badKey, within } from '../places.js';
import type { AtPoint } from '../sweeps.js';
import type { ComputedFlowKeys } from './schema.js';
import type { FlowSource } from './source.js';

/** The short names of the built-in base-flow schemes. A cone's is the plate's, by Mangler's transformation. */
const FLOW_TYPES = new Map([
  ['flat-plate', 'similarity-flat-plate'],
  ['cone', 'similarity-flat-plate'],
  ['couette', 'couette-compressible'],
  ['poiseuille', 'poiseuille-compressible'],
]);

function flowScheme(
  { type, options = {} }: ComputedFlowKeys,
  registry: Registry,
): Scheme<'base-flow'> {
  const id = FLOW_TYPES.get(type) ?? type;
  if (registry.has('base-flow', id))
    return within('flow.options', () => withOptions(registry.get('base-flow', id), options));
  const builtIn = [...FLOW_TYPES.values()];
  const others = registry.list('base-flow').filter((scheme) => !builtIn.includes(scheme.id));
  const known = [...FLOW_TYPES.keys(), 'table', 'simulation', ...others.map((scheme) => scheme.id)];
  throw badKey('flow.type', `cannot be "${type}"`, suggestName(type, known));
}

/** On a plate, the edge is the free stream. */
function atEdge(keys: AtPoint<ComputedFlowKeys>): ConeOptions {
  const { freestreamTemperature, edgeTemperature, stagnationTemperature } = keys;
  if (
    freestreamTemperature !== undefined &&
    (edgeTemperature ?? stagnationTemperature) !== undefined
  ) {
    throw badKey('freestreamTemperature', 'is given beside another temperature', 'Give only one.');
  }
  return { ...keys, edgeTemperature: edgeTemperature ?? freestreamTemperature } as ConeOptions;
}

export function computedSource(
  given: ComputedFlowKeys,
  registry: Registry,
): FlowSource<AtPoint<ComputedFlowKeys>> {
  const scheme = flowScheme(given, registry);
  const isCone = given.type === 'cone';
  const isSimilar = scheme.id === 'similarity-flat-plate';
  if (!isCone && given.halfAngle !== undefined)
    throw badKey('flow.halfAngle', 'belongs to a cone', 'Set flow.type to cone, or leave it out.');
  if (!isSimilar && given.freestreamTemperature !== undefined) {
    throw badKey(
      'flow.freestreamTemperature',
      'belongs to a plate or a cone',
      'Give edgeTemperature.',
    );
  }
  return {
    isDimensional: false,
    warnings: [],
    check(keys) {
      within('flow', () => flowConditions(atEdge(keys)));
    },
    flow: (keys) =>
      within('flow', () => {
        const options = keys as ConeOptions;
        if (isSimilar) return isCone ? cone(options) : flatPlate(atEdge(keys));
        return scheme.solve(flowConditions(options), scheme.settings);
      }),
    layer(keys) {
      if (!isSimilar) throw badKey('x', `means nothing for ${given.type} flow`, 'Give reynolds.');
      return within('flow', () => (isCone ? coneLayer : flatPlateLayer)(keys as ConeOptions));
    },
  };
}
