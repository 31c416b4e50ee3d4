// One steady equation at the nodes that carry it.
import type { EllipticSystem, GridNode, RowDerivatives, Scheme, StateTerm } from '@numerov/core';
import { entryOf } from '@numerov/elliptic';
import { coefficientAt, emptyPoint, leftSideOf, meaningOf } from '@numerov/elliptic/internal';
import type { CutGrid } from '../geometry/classify.js';
import {
  curvatureRows,
  slopeRows,
  type AxisRows,
  type SlopeRows,
} from '../rows/derivative-rows.js';
import { applyRow, ownWeight, type NodeRow } from '../rows/node-row.js';

/** A scheme's rows on one mesh, each made when an equation first needs it. */
export class GridRows {
  private readonly made = new Map<number, SlopeRows>();

  constructor(
    readonly grid: CutGrid,
    private readonly scheme: Scheme<'cut-cell'>,
  ) {}

  get clipped(): number[] {
    return [...this.made.values()].flat().flatMap(({ clipped }) => clipped);
  }

  /** `along` lists one axis, once or twice. */
  derivative(along: readonly number[]): SlopeRows {
    const key = entryOf(0, along[0], along.at(1));
    const rows = this.made.get(key) ?? this.make(along[0], along.length);
    this.made.set(key, rows);
    return rows;
  }

  private make(axis: number, order: number): SlopeRows {
    if (order === 1) return slopeRows(this.grid, axis, this.scheme);
    const rows = curvatureRows(this.grid, axis, this.scheme);
    return [rows, rows];
  }
}

/** A derivative that the equation reads. */
interface Reading {
  readonly entry: number;
  readonly unknown: number;
  readonly byWave: SlopeRows;
  /** Those in use at the present node. */
  rows: AxisRows;
}

/** The slopes that `leftSideOf` lists, though the equation has no use for them. */
function idleSlopes(system: EllipticSystem, equation: number): number[] {
  const { convection, velocity, term } = system.equations[equation];
  if (velocity !== undefined || system.coordinates === 'polar') return [];
  return convection
    .flatMap((speed, axis) => (speed === 0 ? entryOf(equation, axis) : []))
    .filter((entry) => term?.reads.includes(entry) !== true);
}

export class EquationRows {
  private readonly side: StateTerm;
  private readonly unknowns: readonly number[];
  private readonly readings: readonly Reading[];
  private readonly upwinded: readonly Reading[];
  private readonly point: Float64Array;
  private readonly partials: Float64Array;
  private readonly strides: readonly number[];

  constructor(
    private readonly system: EllipticSystem,
    private readonly equation: number,
    rows: GridRows,
    private readonly wallValues: readonly Float64Array[],
  ) {
    this.side = leftSideOf(system, equation);
    const idle = idleSlopes(system, equation);
    const reads = this.side.reads
      .filter((entry) => !idle.includes(entry))
      .map((entry) => ({ entry, ...meaningOf(entry) }));
    this.unknowns = reads.filter(({ along }) => along.length === 0).map(({ unknown }) => unknown);
    this.readings = reads
      .filter(({ along }) => along.length > 0)
      .map(({ entry, unknown, along }) => {
        const byWave = rows.derivative(along);
        return { entry, unknown, byWave, rows: byWave[0] };
      });
    this.upwinded = this.readings.filter(
      ({ unknown, byWave }) => unknown === equation && byWave[0] !== byWave[1],
    );
    this.point = emptyPoint(system.equations.length);
    this.partials = emptyPoint(system.equations.length);
    this.strides = rows.grid.box.strides;
  }

  residual(values: readonly Float64Array[], node: GridNode, derivatives?: RowDerivatives): number {
    const { point, partials, system } = this;
    const { index, position } = node;
    for (let axis = 0; axis < system.axes.length; axis++)
      point[axis] = system.axes[axis][position[axis]];
    for (const unknown of this.unknowns) point[entryOf(unknown)] = values[unknown][index];
    for (const reading of this.readings) this.read(reading, 0, values, index);
    if (this.upwinded.length > 0) {
      this.side.evaluate(point, partials);
      for (const reading of this.upwinded) {
        if (partials[reading.entry] < 0) this.read(reading, 1, values, index);
      }
    }
    const left = this.side.evaluate(point, derivatives && partials);
    if (derivatives) this.differentiate(index, derivatives);
    return left - coefficientAt(system.equations[this.equation].source, point);
  }

  /** Adds factor·row to the derivatives, in the block where it can. */
  addRow(
    derivatives: RowDerivatives,
    unknown: number,
    node: number,
    row: NodeRow,
    factor: number,
  ): void {
    this.addWeight(derivatives, unknown, node, 0, factor * ownWeight(row));
    for (let k = 0; k < row.offsets.length; k++)
      this.addWeight(derivatives, unknown, node, row.offsets[k], factor * row.weights[k]);
  }

  private addWeight(
    derivatives: RowDerivatives,
    unknown: number,
    node: number,
    offset: number,
    weight: number,
  ): void {
    const { block } = derivatives;
    const axis = offset === 0 ? 0 : this.strides.indexOf(Math.abs(offset));
    if (unknown !== this.equation || axis < 0) derivatives.add(unknown, node + offset, weight);
    else block[(block.length - 1) / 2 + Math.sign(offset) * 3 ** axis] += weight;
  }

  private read(
    reading: Reading,
    wave: number,
    values: readonly Float64Array[],
    node: number,
  ): void {
    const { entry, unknown } = reading;
    reading.rows = reading.byWave[wave];
    const row = reading.rows.at(node);
    this.point[entry] = applyRow(row, node, values[unknown], this.wallValues[unknown]);
  }

  private differentiate(node: number, derivatives: RowDerivatives): void {
    const { partials } = this;
    for (const unknown of this.unknowns)
      this.addWeight(derivatives, unknown, node, 0, partials[entryOf(unknown)]);
    for (const { entry, unknown, rows } of this.readings)
      this.addRow(derivatives, unknown, node, rows.at(node), partials[entry]);
  }
}
