// What is measured on a wall that a roughness cuts, and between the nodes next to it.
import type { FlowState, Position } from '@numerov/compressible';
import {
  cutOutlineOf,
  readState,
  stateNearCut,
  WallGauge,
  type CutTerms,
  type CutOutlinePoint,
  type GaugeReading,
} from '@numerov/compressible/internal';
import type { StencilRow } from '@numerov/stencil';
import { shockHeights, type Stretching, type WallPoint } from '../fitted-shock.js';
import type { LayerField, Surface } from '../surface.js';

/** In the flow's order, with a point wherever a grid line of either direction meets the wall. */
export type WallOutline = Omit<Surface, 'shockHeight'>;

interface LayerGrid {
  readonly along: Stretching;
  readonly shares: Float64Array;
  readonly feet: readonly WallPoint[];
}

interface Gauged {
  readonly point: CutOutlinePoint;
  readonly gauge: WallGauge;
}

/** A node with a smaller weight adds only rounding error. */
const LEAST_WEIGHT = 1e-12;

function nodesOf({ start, weights }: StencilRow): number[] {
  return [...weights[0].entries()]
    .filter(([, weight]) => Math.abs(weight) > LEAST_WEIGHT)
    .map(([k]) => start + k);
}

/** The fractional index at which a stencil interpolates. */
function placeOf({ start, weights }: StencilRow): number {
  return weights[0].reduce((sum, weight, k) => sum + weight * k, start);
}

export class RoughWall {
  /** Whether every solid stands on the body. */
  readonly isAttached: boolean;
  private readonly points: readonly CutOutlinePoint[];
  /** Of the points whose lines are cut. */
  private readonly gauges = new Map<CutOutlinePoint, WallGauge>();
  /** For each station that is cut, the highest point of the wall. */
  private readonly tops = new Map<number, Gauged>();

  constructor(
    private readonly cut: CutTerms,
    private readonly grid: LayerGrid,
  ) {
    const { points, isComplete } = cutOutlineOf(cut.classes);
    // Where the solid's side meets the body there may be a corner, which has no normal.
    this.points = points.filter(({ isBelow, node }) => isBelow || node[1] > 0);
    this.isAttached = isComplete;
    for (const point of this.points) {
      const [station, node] = point.node;
      if (point.isBelow && !cut.cuts(station)) continue;
      const gauge = new WallGauge(cut, point);
      this.gauges.set(point, gauge);
      const highest = this.tops.get(station)?.point.node[1] ?? -1;
      if (point.isBelow && node > highest) this.tops.set(station, { point, gauge });
    }
  }

  /** Whether every point of the wall has enough nodes near it for a cubic. */
  get isResolved(): boolean {
    return [...this.gauges.values()].every((gauge) => gauge.isResolved);
  }

  /** Only a station that is cut has one. */
  pressureAt(state: Float64Array, station: number): number | undefined {
    return this.tops.get(station)?.gauge.read(state, this.positionsIn(state)).pressure;
  }

  largestCellReynolds(state: Float64Array): number {
    const position = this.positionsIn(state);
    const values = [...this.gauges.values()].map((gauge) => gauge.read(state, position));
    return values.reduce((most, { cellReynolds }) => Math.max(most, cellReynolds), 0);
  }

  /** Gives each station that is cut the place and the values of the roughness's surface. */
  correctSurface(surface: Surface, state: Float64Array): void {
    const position = this.positionsIn(state);
    for (const [station, { point, gauge }] of this.tops) {
      this.write(surface, station, point, gauge.read(state, position));
    }
  }

  /** `surface` is that of the same state. */
  outline(surface: Surface, state: Float64Array): WallOutline {
    const { points, grid } = this;
    const position = this.positionsIn(state);
    const column = (values: Float64Array): Float64Array =>
      Float64Array.from(points, ({ node }) => values[node[0]]);
    const [cells] = this.cut.classes.shape.cells;
    const outline = {
      distance: Float64Array.from(points, ({ place }) => grid.along(place[0] / cells)[0]),
      x: column(surface.x),
      y: column(surface.y),
      pressure: column(surface.pressure),
      temperature: column(surface.temperature),
      heatFlux: column(surface.heatFlux),
      skinFriction: column(surface.skinFriction),
    };
    for (const [k, point] of points.entries()) {
      const values = this.gauges.get(point)?.read(state, position);
      if (values) this.write(outline, k, point, values);
    }
    return outline;
  }

  /** Moves each node in the solid up its line to the wall, and gives it the values there. */
  correctField(field: LayerField, state: Float64Array): void {
    const { classes, setting } = this.cut;
    const position = this.positionsIn(state);
    for (const [point, gauge] of this.gauges) {
      if (!point.isBelow) continue;
      const [station, firstInFlow] = point.node;
      const values = gauge.read(state, position);
      const pressure = values.pressure / setting.gas.gasConstant;
      for (let node = firstInFlow - 1; node >= 0 && !classes.isFluid([station, node]); node--) {
        const k = node * setting.mesh.stations + station;
        field.x[k] = point.x;
        field.y[k] = point.y;
        field.u[k] = field.v[k] = field.mach[k] = 0;
        field.pressure[k] = pressure;
        field.temperature[k] = values.temperature;
        field.density[k] = pressure / values.temperature;
      }
    }
  }

  /** Whether an interpolation along the grid lines would take a node whose values mean nothing. */
  obstructs(along: StencilRow, across: StencilRow): boolean {
    const { cut } = this;
    return nodesOf(along).some(
      (i) => cut.cuts(i) && nodesOf(across).some((j) => cut.classes.isBuried([i, j])),
    );
  }

  /** What stands in for such an interpolation. Inside the solid, it is the nearest node's state. */
  stateBetween(state: Float64Array, along: StencilRow, across: StencilRow): FlowState {
    const { mesh, gas } = this.cut.setting;
    const [i, j] = [placeOf(along), placeOf(across)];
    return (
      stateNearCut(this.cut, [i, j], state, this.positionsIn(state)) ??
      readState(state, mesh.index(Math.round(i), Math.round(j)), mesh.stride, gas.gamma)
    );
  }

  private positionsIn(state: Float64Array): (station: number, node: number) => Position {
    const { feet, shares } = this.grid;
    const heights = shockHeights(this.cut.setting.mesh, state);
    return (station, node) => {
      const { x, y, normalX, normalY } = feet[station];
      const distance = shares[node] * heights[station];
      return [x + distance * normalX, y + distance * normalY];
    };
  }

  private write(
    target: WallOutline,
    k: number,
    { x, y }: CutOutlinePoint,
    values: GaugeReading,
  ): void {
    target.x[k] = x;
    target.y[k] = y;
    target.pressure[k] = values.pressure / this.cut.setting.gas.gasConstant;
    target.temperature[k] = values.temperature;
    target.heatFlux[k] = values.heatFlux;
    target.skinFriction[k] = 2 * values.shearStress;
  }
}
