// The computational square, and how values on it are stored.
import { checkNumber, NumerovError, type Scheme } from '@numerov/core';
import { upwindExplicit5 } from '@numerov/derivatives';
import { gridAxis, SINGLE_STATION, type GridAxis } from './axis.js';
import { pairedAxis } from './paired-axis.js';
import type { Side, Sides } from './sides.js';

export const MAX_FLOW_NODES = 1_000_000;
const MOST_CELLS = 20_000;

/** The planes of a line's metrics, as in kernels/lanes.ts. A face has x, y, time and length. */
export const METRIC = {
  alongFace: 0,
  acrossFace: 4,
  jacobian: 8,
  growth: 9,
  inverseRadius: 10,
  count: 11,
} as const;

/** A multi-layer scheme has two nodes to a cell, which carry a point's value and gradient. */
export type FlowScheme = Scheme<'derivative'> | Scheme<'multi-layer'>;

export interface MeshOptions {
  /** [along, across], or one number in 1D. */
  readonly cells: number | readonly [along: number, across: number];
  readonly sides: Sides;
  /** Default `upwind-explicit-5`. */
  readonly scheme?: FlowScheme;
  /** Another scheme for ξ. Default: `scheme`. */
  readonly schemeAlong?: FlowScheme;
  /** Whether y is a radius. */
  readonly axisymmetric?: boolean;
}

function axisOf(scheme: FlowScheme, cells: number, ends: readonly [Side, Side]): GridAxis {
  return scheme.kind === 'multi-layer'
    ? pairedAxis(scheme, cells, ends)
    : gridAxis(scheme, cells, ends);
}

function badSide(name: string, problem: string, cure: string): NumerovError {
  return new NumerovError('invalid-input', problem, { place: `sides.${name}`, cure });
}

function endsOf(options: MeshOptions, names: readonly (keyof Sides)[]): [Side, Side] {
  const [first, last] = names.map((name) => {
    const side = options.sides[name];
    if (side === undefined) throw badSide(name, 'is missing', 'Give a condition there.');
    if (side.type === 'axis' && (name !== 'left' || options.axisymmetric !== true)) {
      const cure = 'Only the left side of an axisymmetric flow can be.';
      throw badSide(name, 'cannot be an axis', cure);
    }
    return side;
  });
  if ((first.type === 'periodic') !== (last.type === 'periodic')) {
    throw badSide(names[0], `and ${names[1]} must both be periodic`, 'Change one of them.');
  }
  return [first, last];
}

/**
 * A station is a line across the flow, along η. Its values are contiguous: the plane of ρ at its nodes,
 * then those of ρu, ρv and e. So any block of neighbouring stations is one slice of a state.
 */
export class FlowMesh {
  readonly along: GridAxis;
  readonly across: GridAxis;
  readonly sides: Sides;
  readonly axisymmetric: boolean;
  readonly stations: number;
  /** On each station. */
  readonly nodes: number;
  /** The length of a plane: `nodes`, rounded up to an even number. */
  readonly stride: number;
  /** The length of the values of all stations. */
  readonly fieldSize: number;

  constructor(options: MeshOptions) {
    const { cells, sides, scheme = upwindExplicit5, axisymmetric = false } = options;
    const counts = [cells].flat();
    for (const count of counts)
      checkNumber('cells', count, { integer: true, min: 2, max: MOST_CELLS });
    const schemes = counts.length === 1 ? [scheme] : [options.schemeAlong ?? scheme, scheme];
    const sizes = counts.map((count, k) =>
      schemes[k].kind === 'multi-layer' ? 2 * count : count + 1,
    );
    if (sizes.reduce((product, size) => product * size) > MAX_FLOW_NODES) {
      throw new NumerovError('limit-exceeded', `${counts.join(' x ')} are too many`, {
        place: 'cells',
        cure: `Give at most ${MAX_FLOW_NODES} nodes.`,
      });
    }
    const isLine = counts.length === 1;
    if (isLine && axisymmetric) {
      throw new NumerovError('invalid-input', 'needs two dimensions', {
        place: 'axisymmetric',
        cure: 'Give cells as [along, across].',
      });
    }
    this.along = isLine
      ? SINGLE_STATION
      : axisOf(schemes[0], counts[0], endsOf(options, ['left', 'right']));
    this.across = axisOf(scheme, counts[isLine ? 0 : 1], endsOf(options, ['bottom', 'top']));
    this.sides = isLine ? { bottom: sides.bottom, top: sides.top } : sides;
    this.axisymmetric = axisymmetric;
    this.stations = this.along.nodes.length;
    this.nodes = this.across.nodes.length;
    this.stride = this.nodes + (this.nodes % 2);
    this.fieldSize = 4 * this.stride * this.stations;
  }

  /** Where a node's density is in a state. Its other values follow, `stride` apart. */
  index(station: number, node: number): number {
    return 4 * this.stride * station + node;
  }

  /** The same for its first metric. */
  metricIndex(station: number, node: number): number {
    return METRIC.count * this.stride * station + node;
  }
}
