import type { BvpSystem, MeshSolution, StateFunction } from '@numerov/core';
import { LuSolver } from '@numerov/linalg';
import { locateCell } from '@numerov/mesh';
import { Workspace, type KernelArray } from '@numerov/wasm';
import { kernels } from '../kernels.js';
import { iterate, type Correction } from '../newton.js';
import {
  evaluateAt,
  linearizeSide,
  probeChange,
  singularProblem,
  stateSize,
  valuePlaces,
} from '../state.js';
import { collocationPolynomials, integrationPowers, POINTS } from './seven-points.js';

/** The equations are evaluated for this many cells at a time, so that their values stay in the cache. */
const CHUNK_CELLS = 256;
const powerTables = new Map<number, number[]>();

/**
 * Newton's method for the collocation equations of kernels/collocation.ts. The unknowns are the state
 * at every node, followed by the highest derivatives at the seven points of every cell.
 */
export class Collocation {
  private readonly workspace = new Workspace();
  private readonly cells: number;
  private readonly size: number;
  /** The highest derivatives of one cell. */
  private readonly perCell: number;
  private readonly solver: LuSolver;
  private readonly layout: KernelArray;
  private readonly mesh: KernelArray;
  private readonly gains: KernelArray;
  private readonly right: KernelArray;
  /** The equations' values and Jacobians at a chunk's points. */
  private readonly values: Float64Array;
  /** Whether all unknowns are still zero, as at the start with no guess. */
  private isAtZero = false;
  /** For one chunk: its nodes' states, its highest derivatives, its points' states, and the equations' values. */
  private readonly chunk: Readonly<Record<'states' | 'highest' | 'points' | 'values', KernelArray>>;

  constructor(
    private readonly system: BvpSystem,
    private readonly nodes: Float64Array,
  ) {
    const { workspace } = this;
    const { orders } = system;
    const [cells, size, perCell] = [nodes.length - 1, stateSize(orders), POINTS * orders.length];
    [this.cells, this.size, this.perCell] = [cells, size, perCell];
    this.gains = workspace.float64(cells * (size + 1) * perCell);
    this.solver = new LuSolver({
      structure: 'two-point',
      field: 'real',
      blockSize: size,
      leading: system.left.count,
      cells,
    });
    this.mesh = workspace.float64From(nodes);
    this.right = workspace.float64(size * (cells + 1));
    const count = Math.min(cells, CHUNK_CELLS);
    this.chunk = {
      states: workspace.float64((count + 1) * size),
      highest: workspace.float64(count * perCell),
      points: workspace.float64(count * POINTS * size),
      values: workspace.float64(count * perCell * (size + 1)),
    };
    this.values = new Float64Array(count * perCell * (size + 1));
    const deepest = Math.max(...orders);
    if (!powerTables.has(deepest)) powerTables.set(deepest, integrationPowers(deepest));
    const entries = workspace.int32From(
      orders.flatMap((order, unknown) =>
        Array.from({ length: 2 * order }, (_, i) => (i % 2 === 0 ? unknown : order - (i >> 1))),
      ),
    );
    const powers = workspace.float64From(powerTables.get(deepest) ?? []);
    const scratch = workspace.float64(perCell * (perCell + 1));
    this.layout = workspace.float64(4);
    kernels().setLayout(
      this.layout.address,
      size,
      orders.length,
      entries.address,
      powers.address,
      scratch.address,
    );
  }

  solve(guess: StateFunction | undefined): MeshSolution {
    const { cells, size, nodes, system } = this;
    this.isAtZero = guess === undefined;
    const unknowns = iterate((trial) => this.correct(trial), this.sample(guess), system.isLinear);
    const states = new Float64Array(cells * POINTS * size);
    for (let first = 0; first < cells; first += CHUNK_CELLS) {
      const count = this.loadChunk(unknowns, first);
      states.set(
        this.chunk.points.view().subarray(0, count * POINTS * size),
        first * POINTS * size,
      );
    }
    const at = collocationPolynomials(
      system.orders,
      nodes,
      states,
      unknowns.subarray(size * (cells + 1)),
    );
    return { nodes, at, sensitivity: this.sensitivity(), warnings: [] };
  }

  dispose(): void {
    this.solver.dispose();
    this.workspace.dispose();
  }

  private sample(guess: StateFunction | undefined): Float64Array {
    const { cells, size, perCell } = this;
    const count = this.system.orders.length;
    const offset = size * (cells + 1);
    const unknowns = new Float64Array(offset + cells * perCell);
    const jet = new Float64Array(size + count);
    for (let cell = 0; guess !== undefined && cell < cells; cell++) {
      for (let point = 0; point < POINTS; point++) {
        if (point > 0 || cell === 0) guess(this.placeOf(cell, point), jet);
        for (let c = 0; c < size && point % 6 === 0; c++)
          unknowns[(cell + point / 6) * size + c] = jet[c];
        for (let k = 0; k < count; k++)
          unknowns[offset + cell * perCell + point * count + k] = jet[size + k];
      }
    }
    return unknowns;
  }

  private placeOf(cell: number, point: number): number {
    const { nodes } = this;
    return point === 6
      ? nodes[cell + 1]
      : nodes[cell] + ((nodes[cell + 1] - nodes[cell]) * point) / 6;
  }

  /** Copies a chunk's unknowns into kernel memory, and computes the states at its points. Returns its cells. */
  private loadChunk(unknowns: Float64Array, first: number): number {
    const { size, perCell, chunk } = this;
    const count = Math.min(CHUNK_CELLS, this.cells - first);
    const offset = size * (this.cells + 1) + first * perCell;
    chunk.states.view().set(unknowns.subarray(first * size, (first + count + 1) * size));
    chunk.highest.view().set(unknowns.subarray(offset, offset + count * perCell));
    if (this.isAtZero) chunk.points.view().fill(0);
    else
      kernels().pointStates(
        this.layout.address,
        chunk.points.address,
        this.mesh.address + 8 * first,
        chunk.states.address,
        chunk.highest.address,
        count,
      );
    return count;
  }

  /**
   * The short way for a regular linear problem, which is evaluated at zero alone: neighbouring cells share the
   * values at their node. Returns false if it does not apply, or if it meets a value that is not finite.
   */
  private evaluateAtZero(first: number, count: number): boolean {
    const { system, size, nodes, values } = this;
    if (
      !this.isAtZero ||
      !system.isLinear ||
      system.breaks.length > 0 ||
      system.isSingularAt.includes(true)
    )
      return false;
    const unknowns = system.orders.length;
    const zeros = new Float64Array(size);
    const highest = new Float64Array(unknowns);
    const jacobian = new Float64Array(unknowns * size);
    let index = 0;
    let sum = 0;
    for (let cell = first; cell < first + count; cell++) {
      const width = nodes[cell + 1] - nodes[cell];
      for (let point = 0; point < POINTS; point++) {
        const x = point === 6 ? nodes[cell + 1] : nodes[cell] + (width * point) / 6;
        if (point > 0 || cell === first) system.evaluate(x, zeros, highest, jacobian);
        for (let k = 0; k < unknowns; k++) sum += values[index++] = highest[k];
        for (let k = 0; k < unknowns * size; k++) sum += values[index++] = jacobian[k];
      }
    }
    this.chunk.values.view().set(values);
    return Number.isFinite(sum);
  }

  /** Evaluates the equations at a chunk's points. Returns the sum of the squared residuals, as changes of the unknowns. */
  private evaluateChunk(first: number, count: number): number {
    const { system, size, nodes, cells } = this;
    const { orders, isSingularAt, isLinear, breaks } = system;
    const unknowns = orders.length;
    const [state, highest, jacobian] = [size, unknowns, unknowns * size].map(
      (length) => new Float64Array(length),
    );
    // A user's function may itself call a kernel, which could move the memory under a view.
    const points = this.chunk.points.copy();
    const given = isLinear ? points : this.chunk.highest.copy();
    const { values } = this;
    const hasBreaks = breaks.length > 0;
    let squares = 0;
    for (let cell = first, index = 0; cell < first + count; cell++) {
      const width = nodes[cell + 1] - nodes[cell];
      for (let point = 0; point < POINTS; point++, index++) {
        const isEnd =
          (cell === 0 && point === 0 && isSingularAt[0]) ||
          (cell === cells - 1 && point === 6 && isSingularAt[1]);
        if (isEnd) continue;
        for (let c = 0; c < size; c++) state[c] = points[index * size + c];
        let x = this.placeOf(cell, point);
        // A coefficient that jumps at a node is taken from a hair inside the cell.
        if (hasBreaks && point % 6 === 0 && breaks.includes(x))
          x += (1 - point / 3) * Math.max(1e-13 * width, 4e-16 * Math.abs(x));
        evaluateAt(system, x, state, highest, jacobian);
        const start = index * unknowns * (size + 1);
        for (let k = 0; k < unknowns; k++) values[start + k] = highest[k];
        for (let i = 0; i < jacobian.length; i++) values[start + unknowns + i] = jacobian[i];
        for (let k = 0; k < unknowns && !isLinear; k++)
          squares += (width * (highest[k] - given[index * unknowns + k])) ** 2;
      }
    }
    this.chunk.values.view().set(values);
    return squares;
  }

  private correct(unknowns: Float64Array): Correction {
    const { system, size, cells, perCell, chunk, solver, right } = this;
    const leading = system.left.count;
    let squares = 0;
    for (let first = 0; first < cells; first += CHUNK_CELLS) {
      const count = this.loadChunk(unknowns, first);
      if (!this.evaluateAtZero(first, count)) squares += this.evaluateChunk(first, count);
      const singularCell = kernels().condense(
        this.layout.address,
        solver.entries.address + 8 * size * (leading + 2 * size * first),
        right.address + 8 * (leading + size * first),
        this.gains.address + 8 * first * (size + 1) * perCell,
        chunk.values.address,
        this.mesh.address + 8 * first,
        chunk.states.address,
        chunk.highest.address,
        count,
        system.isSingularAt[0] && first === 0,
        system.isSingularAt[1] && first + count === cells,
      );
      if (singularCell !== 0) throw singularProblem();
    }
    this.isAtZero = false;
    squares += this.imposeConditions(unknowns);
    if (!solver.factor()) throw singularProblem();
    solver.solve(right);
    return { ...this.stepOf(unknowns), residual: Math.sqrt(squares) };
  }

  private imposeConditions(unknowns: Float64Array): number {
    const { system, size, cells, nodes } = this;
    const leading = system.left.count;
    const left = linearizeSide(system.left, unknowns.slice(0, size), 'left');
    const last = linearizeSide(
      system.right,
      unknowns.slice(size * cells, size * (cells + 1)),
      'right',
    );
    const [entries, right] = [this.solver.entries.view(), this.right.view()];
    entries.set(left.rows);
    entries.set(last.rows, size * (leading + 2 * size * cells));
    right.set(left.residuals.map((residual) => -residual));
    right.set(
      last.residuals.map((residual) => -residual),
      leading + size * cells,
    );
    for (const { x, from, into, weight } of system.transfers) {
      const cell = x === nodes[cells] ? cells - 1 : locateCell(nodes, x) - 1;
      entries[size * (leading + 2 * size * cell + 2 * into + 1) + from] -= weight;
      right[leading + size * cell + into] += weight * unknowns[size * (cell + 1) + from];
    }
    return [...left.residuals, ...last.residuals].reduce((sum, residual) => sum + residual ** 2, 0);
  }

  /** The whole step, from that at the nodes. */
  private stepOf(unknowns: Float64Array): Pick<Correction, 'step' | 'size'> {
    const { size, cells, perCell, chunk, system } = this;
    const step = new Float64Array(unknowns.length);
    step.set(this.right.view());
    for (let first = 0; first < cells; first += CHUNK_CELLS) {
      const count = Math.min(CHUNK_CELLS, cells - first);
      const gains = this.gains.address + 8 * first * (size + 1) * perCell;
      kernels().expand(
        this.layout.address,
        chunk.highest.address,
        gains,
        this.right.address + 8 * first * size,
        count,
      );
      step.set(
        chunk.highest.view().subarray(0, count * perCell),
        size * (cells + 1) + first * perCell,
      );
    }
    let largest = 0;
    for (const place of valuePlaces(system.orders)) {
      let [change, scale] = [0, 1];
      for (let index = place; index < size * (cells + 1); index += size) {
        change = Math.max(change, Math.abs(step[index]));
        scale = Math.max(scale, Math.abs(unknowns[index]));
      }
      largest = Math.max(largest, change / scale);
    }
    if (!Number.isFinite(largest)) throw singularProblem();
    return { step, size: largest };
  }

  private sensitivity(): number {
    const { size, cells, system } = this;
    const right = this.right.view().fill(0);
    for (let k = 0; k < size; k++)
      right[k < system.left.count ? k : size * cells + k] = probeChange(k);
    this.solver.solve(this.right);
    let largest = 0;
    for (const place of valuePlaces(system.orders)) {
      for (let index = place; index < right.length; index += size)
        largest = Math.max(largest, Math.abs(right[index]));
    }
    return largest;
  }
}
