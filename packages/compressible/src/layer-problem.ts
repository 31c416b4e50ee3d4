// The description of a multi-layer flow, and its uniform lines.
import {
  checkLength,
  checkNumber,
  NumerovError,
  requireAcceptance,
  type Interval,
  type Line,
  type Scheme,
} from '@numerov/core';
import type { FlowGas } from './gas.js';
import type { BoxMap } from './layer-metrics.js';
import type { PlacedSide } from './layer-sides.js';
import type { Sides } from './sides.js';

const MOST_NODES = 500_000;

export interface MultiLayerProblem {
  readonly gas: FlowGas;
  readonly scheme: Scheme<'multi-layer'>;
  /** The box in x, and in 2D in y. */
  readonly domain: readonly Interval[];
  readonly cells: readonly number[];
  /** Default: all periodic. In 1D, bottom and top are the ends of x. */
  readonly sides?: Sides;
  /** Bends a 2D box. It must be smooth a little beyond it. */
  readonly map?: BoxMap;
}

export function linesOf(
  { domain, cells, scheme }: MultiLayerProblem,
  sides: readonly PlacedSide[],
): Line[] {
  checkLength('cells', cells, checkNumber('domain.length', domain.length, { min: 1, max: 2 }));
  for (const count of cells) checkNumber('cells', count, { integer: true, min: 1 });
  if (cells.reduce((product, count) => product * count) > MOST_NODES) {
    throw new NumerovError('limit-exceeded', `${cells.join(' x ')} are too many`, {
      place: 'cells',
      cure: `Give at most ${MOST_NODES} in all.`,
    });
  }
  return domain.map(([from, to], axis) => {
    const width = checkNumber('domain', to - from, { above: 0, below: Infinity }) / cells[axis];
    const nodes = Float64Array.from({ length: cells[axis] + 1 }, (_, i) => from + i * width);
    const line = { nodes, periodic: sides.every((side) => side.axis !== axis) };
    requireAcceptance(scheme, scheme.accepts(line, scheme.settings));
    return line;
  });
}

/** A `FlowProblem` spread into this one must not lose these in silence. */
export function refuseUnsupported(problem: MultiLayerProblem): void {
  for (const [key, value] of Object.entries(problem)) {
    if (!['grid', 'axisymmetric', 'source'].includes(key) || !value) continue;
    throw new NumerovError(
      'invalid-input',
      'a multi-layer flow is planar and unforced, in a box at rest',
      {
        place: key,
        cure: 'Leave it out, or use FlowSystem. A `map` bends the box.',
      },
    );
  }
}

/** On a map, the sides that have been proven are periodic ones and isothermal walls. */
export function checkMap({ map, domain }: MultiLayerProblem, sides: readonly PlacedSide[]): void {
  if (map === undefined) return;
  if (domain.length !== 2) {
    throw new NumerovError('invalid-input', 'needs a 2D box', {
      place: 'map',
      cure: 'Leave it out, or use FlowSystem.',
    });
  }
  for (const { name, side } of sides) {
    const isStill = side.type === 'no-slip' && (side.velocity ?? []).every((part) => part === 0);
    if (isStill && side.temperature !== 'adiabatic') continue;
    throw new NumerovError(
      'invalid-input',
      'a mapped side is periodic, or an isothermal wall at rest',
      {
        place: `sides.${name}`,
        cure: 'Leave the map out, or use FlowSystem.',
      },
    );
  }
}
