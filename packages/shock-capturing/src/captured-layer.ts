// The flow round a blunt body, on one grid that reaches beyond its shock.
import type { FlowState, Position } from '@numerov/compressible';
import { gasModel } from '@numerov/compressible/internal';
import { checkNumber, type Scheme } from '@numerov/core';
import { findBracketedRoot } from '@numerov/linalg';
import type { Body, BodyFlow, Cells, SurfacePoint } from '@numerov/shock-fitting';
import { defaultWallSpacing } from '@numerov/shock-fitting/internal';
import { rigidGrid } from './cell-grid.js';
import type { CellSide } from './cell-mesh.js';
import { CellSystem } from './cell-system.js';
import { poseAt, type Attitude } from './motion.js';

export interface CapturedFlow extends Omit<BodyFlow, 'scheme' | 'schemeAlong'>, Attitude {
  /** Default `tvd-roe-moving-grid`. */
  readonly scheme?: Scheme<'finite-volume'>;
  /** The room beyond the shock, over the shock's height. Default 0.3. */
  readonly margin?: number;
}

/** The edges of a grid. A `place` runs from −1 at the lower end of the body, through its nose, to 1. */
export interface Outline {
  /** Along the surface. It has the sign of the place. */
  distance(place: number): number;
  /** Of the outer boundary, along the wall's normal. */
  height(place: number): number;
}

export interface CapturedLayer {
  readonly flow: CapturedFlow;
  /** Those along count one side of the body. */
  readonly cells: Cells;
  readonly outline: Outline;
  readonly system: CellSystem;
  /** The place of each station's middle. */
  readonly places: Float64Array;
  /** The same, along the surface. */
  readonly distances: Float64Array;
  /** The share of the outer boundary's height at each cell's centre. */
  readonly shares: Float64Array;
  /** The wall's vertices, on the body at rest. */
  readonly corners: readonly Position[];
}

export function isTwoSided({ angleOfAttack, motion }: Attitude): boolean {
  return angleOfAttack !== undefined || motion !== undefined;
}

export function freestreamOf({ gas }: CapturedFlow): FlowState {
  return { density: 1, u: 1, v: 0, pressure: gasModel(gas).gasConstant };
}

/** The default first cell over the mean one. Order 2 needs a third of a fitted shock's. */
export function capturedWallSpacing(flow: Pick<CapturedFlow, 'body' | 'gas'>): number {
  return flow.gas.transport ? Number((defaultWallSpacing(flow) / 3).toPrecision(2)) : 1;
}

/**
 * s = ln(1 + b·(b^(−2η) − 1)), scaled to end at 1. Cells grow geometrically over the first half of a
 * line and are then nearly equal, since a captured shock needs small ones too.
 */
function acrossLayer(flow: CapturedFlow): (eta: number) => number {
  const given = flow.wallSpacing ?? capturedWallSpacing(flow);
  const first = checkNumber('wallSpacing', given, { min: 1e-4, max: 1 });
  if (first > 0.999) return (eta) => eta;
  const rise = (b: number, eta: number): number => Math.log1p(b * (b ** (-2 * eta) - 1));
  const excess = (b: number): number => (-2 * b * Math.log(b)) / rise(b, 1) - first;
  const b = findBracketedRoot(excess, [first / 4, 1 - 1e-6]);
  return (eta) => rise(b, eta) / rise(b, 1);
}

/** The lower side is the mirror image of the upper one. */
function surfaceAt(body: Body, distance: number): SurfacePoint {
  const point = body.at(Math.abs(distance));
  return distance >= 0
    ? point
    : { ...point, y: -point.y, inclination: Math.PI - point.inclination };
}

/** Dispose of its `system` after use. */
export function capturedLayer(flow: CapturedFlow, outline: Outline, cells: Cells): CapturedLayer {
  const { body, gas, scheme, motion } = flow;
  const { axisymmetric } = body;
  const first = isTwoSided(flow) ? -cells[0] : 0;
  const stations = cells[0] - first;
  const across = acrossLayer(flow);
  const lines = Array.from({ length: stations + 1 }, (_, line) => {
    const place = (first + line) / cells[0];
    return { ...surfaceAt(body, outline.distance(place)), height: outline.height(place) };
  });
  function vertex(xi: number, eta: number): Position {
    const { x, y, inclination, height } = lines[Math.round(xi * stations)];
    const rise = height * across(eta);
    // Unlike a cosine, this sine is exactly 0 at the nose, so the axis has no area.
    return [x - rise * Math.sin(inclination), y + rise * Math.sin(Math.PI / 2 - inclination)];
  }
  const ahead = freestreamOf(flow);
  const nose: CellSide = { type: axisymmetric ? 'axis' : 'slip' };
  const system = new CellSystem({
    gas,
    scheme,
    axisymmetric,
    cells: [stations, cells[1]],
    grid: rigidGrid(vertex, motion ? (time) => poseAt(flow, time) : poseAt(flow, 0)),
    sides: {
      left: first < 0 ? { type: 'outflow' } : nose,
      right: { type: 'outflow' },
      bottom: gas.transport
        ? { type: 'no-slip', temperature: flow.wallTemperature ?? 'adiabatic' }
        : { type: 'slip' },
      top: { type: 'inflow', state: () => ahead },
    },
  });
  const places = Float64Array.from({ length: stations }, (_, k) => (first + k + 0.5) / cells[0]);
  const shareAt = (node: number): number => across(node / cells[1]);
  return {
    flow,
    cells,
    outline,
    system,
    places,
    distances: places.map((place) => outline.distance(place)),
    shares: Float64Array.from({ length: cells[1] }, (_, k) => (shareAt(k) + shareAt(k + 1)) / 2),
    corners: lines.map(({ x, y }) => [x, y]),
  };
}
