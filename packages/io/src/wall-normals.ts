// Wall-normal profiles of a structured 2D field, whose grid lines need not be normal to the wall.
import type { ProfileTable } from '@numerov/core';
import { derivativeWeights } from '@numerov/stencil';
import type { FlowColumns } from './flow-columns.js';

/** The wall's speed is below this share of the greatest. Cell-centred data are not quite at rest. */
const WALL_SPEED = 0.1;

/** A field with the wall as its row 0 and x increasing along it. */
export class WallField {
  readonly stations: number;
  private readonly rows: number;
  private readonly indexOf: (station: number, row: number) => number;
  private readonly x: Float64Array;
  private readonly greatestSpeed: number;

  constructor(
    private readonly columns: FlowColumns,
    [first, second]: readonly [number, number],
  ) {
    this.x = columns.x ?? columns.y;
    this.greatestSpeed = columns.u.reduce((most, _, index) => Math.max(most, this.speed(index)), 0);
    const sides = [
      { stations: first, rows: second, at: (i: number, j: number) => i + first * j },
      { stations: first, rows: second, at: (i: number, j: number) => i + first * (second - 1 - j) },
      { stations: second, rows: first, at: (i: number, j: number) => j + first * i },
      { stations: second, rows: first, at: (i: number, j: number) => first - 1 - j + first * i },
    ];
    const meanSpeeds = sides.map(({ stations, at }) => {
      let sum = 0;
      for (let i = 0; i < stations; i++) sum += this.speed(at(i, 0));
      return sum / stations;
    });
    const { stations, rows, at } = sides[meanSpeeds.indexOf(Math.min(...meanSpeeds))];
    const isReversed = this.x[at(0, 0)] > this.x[at(stations - 1, 0)];
    this.stations = stations;
    this.rows = rows;
    this.indexOf = isReversed ? (i, j) => at(stations - 1 - i, j) : at;
  }

  /** False ahead of a leading edge, and in a block that does not touch the wall. */
  isOnWall(station: number): boolean {
    return this.speed(this.indexOf(station, 0)) < WALL_SPEED * this.greatestSpeed;
  }

  wallPoint(station: number): { x: number; y: number } {
    const index = this.indexOf(station, 0);
    return { x: this.x[index], y: this.columns.y[index] };
  }

  /** The flow where the normal at a station crosses each row of the grid. u is along the wall. */
  profile(station: number): ProfileTable {
    const origin = this.wallPoint(station);
    const [alongX, alongY] = this.tangent(station);
    const offset = (i: number, row: number): [number, number] => {
      const index = this.indexOf(i, row);
      const dx = this.x[index] - origin.x;
      const dy = this.columns.y[index] - origin.y;
      return [dx * alongX + dy * alongY, dy * alongX - dx * alongY];
    };

    const crossings: { row: number; first: number; weights: Float64Array; height: number }[] = [];
    const width = Math.min(4, this.stations);
    let cell = Math.min(station, this.stations - 2);
    for (let row = 0; row < this.rows; row++) {
      while (cell > 0 && offset(cell, row)[0] > 0) cell -= 1;
      while (cell < this.stations - 2 && offset(cell + 1, row)[0] < 0) cell += 1;
      const first = Math.max(0, Math.min(cell - 1, this.stations - width));
      const offsets = Array.from({ length: width }, (_, k) => offset(first + k, row));
      const along = offsets.map(([distance]) => distance);
      // The normal has left the field once it passes half a cell beyond the first or last station.
      const overshoot = Math.max(along[0], -along[width - 1]) / (along[width - 1] - along[0]);
      if (
        !along.every((distance, k) => k === 0 || distance > along[k - 1]) ||
        overshoot > 0.5 / (width - 1)
      )
        break;
      const [weights] = derivativeWeights(along, 0, 0);
      const height = Math.abs(weights.reduce((sum, weight, k) => sum + weight * offsets[k][1], 0));
      if (row === 0 || height > crossings[crossings.length - 1].height)
        crossings.push({ row, first, weights, height });
    }

    const sample = (values: Float64Array): Float64Array =>
      Float64Array.from(crossings, ({ row, first, weights }) =>
        weights.reduce((sum, weight, k) => sum + weight * values[this.indexOf(first + k, row)], 0),
      );
    const { u, v, w, temperature, pressure, density } = this.columns;
    const across = v && sample(v);
    return {
      y: Float64Array.from(crossings, ({ height }) => height),
      u: across
        ? sample(u).map((value, j) => value * alongX + across[j] * alongY)
        : sample(u).map((value) => value / alongX),
      w: w && sample(w),
      temperature: temperature && sample(temperature),
      pressure: pressure && sample(pressure),
      density: density && sample(density),
    };
  }

  private speed(index: number): number {
    return Math.abs(this.columns.u[index]) + Math.abs(this.columns.v?.[index] ?? 0);
  }

  /** The unit vector along the wall, from the parabola through three of its points. */
  private tangent(station: number): [number, number] {
    const width = Math.min(3, this.stations);
    const first = Math.max(0, Math.min(station - 1, this.stations - width));
    const points = Array.from({ length: width }, (_, k) => this.wallPoint(first + k));
    const chords = points.map(({ x, y }) => Math.hypot(x - points[0].x, y - points[0].y));
    const [, weights] = derivativeWeights(chords, chords[station - first], 1);
    const dx = weights.reduce((sum, weight, k) => sum + weight * (points[k].x - points[0].x), 0);
    const dy = weights.reduce((sum, weight, k) => sum + weight * (points[k].y - points[0].y), 0);
    return [dx / Math.hypot(dx, dy), dy / Math.hypot(dx, dy)];
  }
}
