// u_t = F on a cut mesh, as a system of ordinary equations. Nodes that carry no equation have no rate.
import { NumerovError, type Scheme, type TransportPoint } from '@numerov/core';
import type { FieldFunction } from '@numerov/transport';
import type { Place } from '../geometry/box.js';
import { carriesEquation, type CutGrid } from '../geometry/classify.js';
import {
  curvatureRows,
  slopeRows,
  type AxisRows,
  type SlopeRows,
} from '../rows/derivative-rows.js';
import { droppedRows } from '../rows/dropped-rows.js';
import { applyRow } from '../rows/node-row.js';
import { droppedFiller } from './dropped-values.js';
import { emptyPoint, linearize, SIDES, type CutTransportProblem } from './problem.js';
import { wallPointsOf, type WallPoint } from './wall-point.js';

/** The largest of each rate over the nodes. */
export interface Rates {
  /** Σ |speed|/h. */
  crossing: number;
  /** Σ diffusion/h². */
  diffusion: number;
  /** −∂F/∂u. */
  decay: number;
}

/** Flow that crosses a side at less than this share of the fastest rate runs along it. */
const GRAZING = 1e-8;

export class CutOperator {
  /** At each node. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Those that carry the equation. */
  readonly nodes: Int32Array;
  readonly wallPoints: readonly WallPoint[];
  readonly wallValues: Float64Array;
  /** The largest boundary data so far. */
  largestData = 0;
  private readonly slopes: readonly SlopeRows[];
  /** Made once the equation shows diffusion. */
  private curvatures: readonly AxisRows[] | undefined;
  /** For each axis, 1 at the nodes where the speed is negative. */
  private readonly waves: readonly Uint8Array[];
  private readonly inverseWidths: readonly Float64Array[];
  private readonly fillDropped: (values: Float64Array, wallValues: Float64Array) => void;
  private readonly sideNodes: readonly number[];
  private givenSides: { node: number; place: Place; name: (typeof SIDES)[number] }[] = [];
  private readonly work: Float64Array;
  private readonly point = emptyPoint();
  private readonly partials = emptyPoint();

  constructor(
    readonly problem: CutTransportProblem,
    readonly scheme: Scheme<'cut-cell'>,
    readonly grid: CutGrid,
  ) {
    const { box, isOutside } = grid;
    const { interpolationPoints } = scheme.layout(scheme.settings);
    const all = Int32Array.from({ length: box.size }, (_, node) => node);
    [this.x, this.y] = [0, 1].map((axis) => Float64Array.from(all, (at) => box.placeOf(at)[axis]));
    this.nodes = all.filter((node) => carriesEquation(grid, node));
    this.sideNodes = [...all.filter((node) => !isOutside[node] && box.isOnSide(node))];
    this.wallPoints = wallPointsOf(grid, interpolationPoints);
    this.wallValues = new Float64Array(this.wallPoints.length);
    this.slopes = box.axes.map((_, axis) => slopeRows(grid, axis, scheme));
    this.waves = box.axes.map(() => new Uint8Array(box.size));
    this.inverseWidths = [this.x, this.y].map((coordinates, axis) =>
      coordinates.map((at) => (axis < box.axes.length ? 1 / box.widthAt(axis, at) : 0)),
    );
    this.fillDropped = droppedFiller(droppedRows(grid, interpolationPoints));
    this.work = new Float64Array(box.size);
  }

  get hasDiffusion(): boolean {
    return this.curvatures !== undefined;
  }

  /** The nodes whose rows, or whose neighbours on the wall, have a lower order. */
  get narrowNodes(): number[] {
    const { interpolationPoints } = this.scheme.layout(this.scheme.settings);
    const short = this.wallPoints.filter(
      ({ isGiven, order }) => !isGiven && order < interpolationPoints,
    );
    return [
      ...[...this.slopes.flat(), ...(this.curvatures ?? [])].flatMap(({ clipped }) => clipped),
      ...short.map(({ nodes }) => nodes[0]),
    ];
  }

  /** Sets all that follows from the state: given sides, boundary points and dropped nodes. */
  complete(time: number, values: Float64Array): void {
    const { wallValues, wallPoints, problem } = this;
    this.imposeSides(time, values);
    for (let k = 0; k < wallPoints.length; k++) {
      const point = wallPoints[k];
      wallValues[k] = point.isGiven
        ? this.dataAt('wall', problem.wall, time, point.place)
        : point.extrapolate(values);
    }
    this.fillDropped(values, wallValues);
    // A node on a side may also be a dropped one.
    this.imposeSides(time, values);
  }

  rate(time: number, state: Float64Array, rate: Float64Array): void {
    const { work, nodes } = this;
    const { equation } = this.problem;
    work.set(state);
    this.complete(time, work);
    rate.fill(0);
    for (const node of nodes) rate[node] = equation(this.load(time, work, node));
    for (const { node } of this.givenSides) rate[node] = 0;
  }

  /** Finds which way the flow goes at each node, and where data are needed. The values must be complete. */
  follow(time: number, values: Float64Array): Rates {
    const { problem, partials, waves, inverseWidths, grid } = this;
    const rates = { crossing: 0, diffusion: 0, decay: 0 };
    for (const node of this.nodes) {
      linearize(problem, this.load(time, values, node), partials);
      const { u, ux, uy, uxx, uyy } = partials;
      if (uxx < 0 || uyy < 0) throw this.backwardDiffusion(node);
      waves[0][node] = Number(ux > 0);
      if (waves.length > 1) waves[1][node] = Number(uy > 0);
      const perX = inverseWidths[0][node];
      const perY = inverseWidths[1][node];
      rates.crossing = Math.max(rates.crossing, Math.abs(ux) * perX + Math.abs(uy) * perY);
      rates.diffusion = Math.max(rates.diffusion, uxx * perX ** 2 + uyy * perY ** 2);
      rates.decay = Math.max(rates.decay, -u);
    }
    if (rates.diffusion > 0)
      this.curvatures ??= grid.box.axes.map((_, axis) => curvatureRows(grid, axis, this.scheme));
    this.followSides(time, values, rates.crossing);
    for (const point of this.wallPoints) this.followWall(time, values, point);
    return rates;
  }

  /** How fast the source and the reaction can raise the largest |u|. */
  growth(time: number, values: Float64Array): number {
    const point = emptyPoint();
    const { equation } = this.problem;
    let fastest = 0;
    point.t = time;
    for (const node of this.nodes) {
      point.x = this.x[node];
      point.y = this.y[node];
      point.u = values[node];
      const rate = equation(point);
      if (rate * point.u >= 0) fastest = Math.max(fastest, Math.abs(rate));
    }
    return fastest;
  }

  /** The point of the equation at a node that carries it. */
  load(time: number, values: Float64Array, node: number): TransportPoint {
    const { point, slopes, curvatures, waves, wallValues } = this;
    point.t = time;
    point.x = this.x[node];
    point.y = this.y[node];
    point.u = values[node];
    point.ux = applyRow(slopes[0][waves[0][node]].at(node), node, values, wallValues);
    if (curvatures) point.uxx = applyRow(curvatures[0].at(node), node, values, wallValues);
    if (slopes.length === 1) return point;
    point.uy = applyRow(slopes[1][waves[1][node]].at(node), node, values, wallValues);
    if (curvatures) point.uyy = applyRow(curvatures[1].at(node), node, values, wallValues);
    return point;
  }

  /** At a place with no rows of its own. The derivatives of u are those at a node nearby, if there is one. */
  private flowAt(
    time: number,
    values: Float64Array,
    [x, y]: Place,
    u: number,
    nearby: number,
  ): { velocity: number[]; diffusion: number[] } {
    const { partials } = this;
    const point = carriesEquation(this.grid, nearby)
      ? this.load(time, values, nearby)
      : emptyPoint();
    linearize(this.problem, Object.assign(point, { t: time, x, y, u }), partials);
    return { velocity: [-partials.ux, -partials.uy], diffusion: [partials.uxx, partials.uyy] };
  }

  /** In a nonlinear equation, the data may carry themselves in where the solution is still at rest. */
  private valuesToTry(own: number, data: unknown, time: number, [x, y]: Place): number[] {
    const { form } = this.problem;
    if (form?.isLinear === true || typeof data !== 'function') return [own];
    return [(data as FieldFunction)(time, x, y), own].filter(Number.isFinite);
  }

  private followWall(time: number, values: Float64Array, wallPoint: WallPoint): void {
    const { place, point } = wallPoint;
    const own = wallPoint.extrapolate(values);
    wallPoint.isGiven = this.valuesToTry(own, this.problem.wall, time, place).some((u) => {
      const { velocity, diffusion } = this.flowAt(time, values, place, u, wallPoint.nodes[0]);
      return diffusion[point.axis] > 0 || wallPoint.meets(velocity);
    });
  }

  private followSides(time: number, values: Float64Array, crossing: number): void {
    const { box } = this.grid;
    this.givenSides = this.sideNodes.flatMap((node) => {
      const place = box.placeOf(node);
      const needed = SIDES.slice(0, 2 * box.axes.length).filter((name, side) => {
        const [axis, inward] = [side >> 1, side % 2 === 0 ? 1 : -1];
        if (box.positionOf(node, axis) !== (inward > 0 ? 0 : box.axes[axis].length - 1))
          return false;
        const data = this.problem.boundary?.[name];
        return this.valuesToTry(values[node], data, time, place).some((u) => {
          const { velocity, diffusion } = this.flowAt(time, values, place, u, node);
          const entering = inward * velocity[axis] * this.inverseWidths[axis][node];
          return diffusion[axis] > 0 || entering > GRAZING * crossing;
        });
      });
      return needed.slice(0, 1).map((name) => ({ node, place, name }));
    });
  }

  private imposeSides(time: number, values: Float64Array): void {
    for (const { node, place, name } of this.givenSides)
      values[node] = this.dataAt(`boundary.${name}`, this.problem.boundary?.[name], time, place);
  }

  private dataAt(name: string, data: unknown, time: number, place: Place): number {
    const isGiven = typeof data === 'function';
    const value = isGiven ? (data as FieldFunction)(time, place[0], place[1]) : NaN;
    if (!Number.isFinite(value)) {
      const where = `${this.grid.box.describe(place)}, t = ${Number(time.toPrecision(4))}`;
      throw new NumerovError(
        'invalid-input',
        `${isGiven ? 'gives no value' : 'is missing, and is needed'} at ${where}`,
        { place: name, cure: 'Give u wherever the flow enters or diffusion crosses.' },
      );
    }
    this.largestData = Math.max(this.largestData, Math.abs(value));
    return value;
  }

  private backwardDiffusion(node: number): NumerovError {
    const { box } = this.grid;
    return new NumerovError(
      'no-convergence',
      `the diffusion is negative at ${box.describe(box.placeOf(node))}, so the problem is ill posed`,
      { cure: 'Check the signs of the second derivatives.' },
    );
  }
}
