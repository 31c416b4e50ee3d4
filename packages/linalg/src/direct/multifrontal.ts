// Multifrontal LU with delayed pivots (Duff & Reid 1984). A front sums entries of the matrix and its
// children's Schur complements, eliminates what it safely can, and passes the rest to its parent.
import type { SparseMatrix } from '@numerov/core';
import type { KernelArray, Workspace } from '@numerov/wasm';
import { singularMatrix, type KernelRows } from '../kernel-rows.js';
import { kernels } from '../kernels.js';
import { eliminationTree, NO_PARENT, type EliminationTree } from './elimination-tree.js';
import { GrowingArray, RecordStore, type Budget } from './factor-memory.js';
import {
  listBorders,
  listEntries,
  planFronts,
  recordNumbers,
  type FrontPlan,
} from './front-plan.js';
import { graphOf, type Graph } from './graph.js';
import { fillReducingOrder, type Ranks } from './ordering.js';

/** What follows from a pattern alone. It holds no kernel memory. */
export interface Analysis {
  readonly graph: Graph;
  readonly tree: EliminationTree;
  readonly plan: FrontPlan;
}

export function analyse(pattern: SparseMatrix, ranks: Ranks): Analysis {
  const graph = graphOf(pattern);
  const tree = eliminationTree(graph, fillReducingOrder(graph, ranks));
  return { graph, tree, plan: planFronts(tree) };
}

/** A front with the spare columns that the tiles of its update run into. */
function frontNumbers(size: number): number {
  return (size + 1) * (size + 4);
}

/** The bytes of a `Multifrontal`'s index lists and scratch space. */
export function listBytes({ size, columns }: SparseMatrix, plan: FrontPlan): number {
  const integers = 3 * size + plan.borderTotal + 2 * columns.length + 3 * plan.count;
  return 4 * integers + 8 * (size + kernels().blockProductScratch());
}

/** The bytes that `factor` adds to those, if it delays no pivot. */
export function numericBytes(plan: FrontPlan): number {
  return 8 * (plan.recordNumbers + plan.stackNumbers + frontNumbers(plan.largestFront));
}

/** A factored front whose Schur complement waits on the stack. */
interface Child {
  readonly parent: number;
  /** The addresses of the complement's row and column labels. The delayed ones come first. */
  readonly rows: number;
  readonly columns: number;
  readonly size: number;
  readonly delayed: number;
  /** Where the complement starts on the stack. */
  readonly start: number;
}

export class Multifrontal {
  /** The numbers stored for L and U. */
  entryCount = 0;
  /** How often a pivot was passed on to a parent. */
  delays = 0;
  private readonly plan: FrontPlan;
  private readonly borderStarts: Int32Array;
  private readonly entryStarts: Int32Array;
  private readonly order: KernelArray<Int32Array>;
  private readonly borders: KernelArray<Int32Array>;
  private readonly entries: KernelArray<Int32Array>;
  private readonly places: KernelArray<Int32Array>;
  /** For each front: the address of its record, its size and its pivots. */
  private readonly table: KernelArray<Int32Array>;
  private readonly work: KernelArray;
  private readonly packed: KernelArray;
  private readonly records: RecordStore;

  constructor(
    workspace: Workspace,
    private readonly budget: Budget,
    private readonly matrix: KernelRows,
    { graph, tree, plan }: Analysis,
  ) {
    const borders = listBorders(graph, tree, plan);
    const entries = listEntries(matrix.view(), tree, plan);
    this.plan = plan;
    this.borderStarts = borders.starts;
    this.entryStarts = entries.starts;
    this.order = workspace.int32From(tree.order);
    this.borders = workspace.int32From(borders.items);
    this.entries = workspace.int32From(entries.items);
    this.places = workspace.int32(2 * matrix.size);
    this.table = workspace.int32(3 * plan.count);
    this.work = workspace.float64(matrix.size);
    this.packed = workspace.float64(kernels().blockProductScratch());
    this.records = new RecordStore(workspace, budget, plan.recordNumbers);
  }

  /** Factors the matrix's present values. Each pivot is at least `threshold` times any entry below it. */
  factor(threshold: number): void {
    const { plan, records } = this;
    const [frontArray, stack] = [new GrowingArray(this.budget), new GrowingArray(this.budget)];
    const waiting: Child[] = [];
    this.entryCount = this.delays = 0;
    try {
      records.rewind();
      records.reserve(plan.recordNumbers);
      frontArray.reserve(frontNumbers(plan.largestFront));
      stack.reserve(plan.stackNumbers);
      for (let front = 0; front < plan.count; front++) {
        this.factorFront(front, threshold, waiting, frontArray, stack);
      }
    } finally {
      frontArray.dispose();
      stack.dispose();
    }
  }

  /** Writes A⁻¹·b into x, and overwrites b. */
  solve(b: KernelArray, x: KernelArray): void {
    const { table, plan, work } = this;
    kernels().solveFronts(table.address, plan.count, b.address, x.address, work.address);
  }

  private factorFront(
    front: number,
    threshold: number,
    waiting: Child[],
    frontArray: GrowingArray,
    stack: GrowingArray,
  ): void {
    const { firstSteps, borderSizes, parents } = this.plan;
    let summed = firstSteps[front + 1] - firstSteps[front];
    let firstChild = waiting.length;
    while (firstChild > 0 && waiting[firstChild - 1].parent === front) {
      summed += waiting[--firstChild].delayed;
    }
    const children = waiting.splice(firstChild);
    const size = summed + borderSizes[front];
    const values = frontArray.reserve(frontNumbers(size));
    const record = this.records.reserve(recordNumbers(size, summed));
    this.label(front, record, size, children);
    this.assemble(front, values, size, children, stack.reserve(0));

    const pivots = kernels().factorFront(
      values,
      size,
      summed,
      record,
      threshold,
      this.packed.address,
    );
    const parent = parents[front];
    if (parent === NO_PARENT && pivots < size) throw singularMatrix('elimination finds no pivot');

    const rest = size - pivots;
    const below = waiting.at(-1);
    const start = below === undefined ? 0 : below.start + below.size * below.size;
    const complement = stack.reserve(start + rest * rest, start) + 8 * start;
    kernels().storeFront(values, size, pivots, record, complement);
    this.records.commit(recordNumbers(size, pivots));
    const table = this.table.view();
    table[3 * front] = record;
    table[3 * front + 1] = size;
    table[3 * front + 2] = pivots;
    this.entryCount += pivots * (size + rest);
    this.delays += summed - pivots;
    if (parent === NO_PARENT) return;
    const rows = record + 4 * pivots;
    waiting.push({
      parent,
      rows,
      columns: rows + 4 * size,
      size: rest,
      delayed: summed - pivots,
      start,
    });
  }

  /** A front has its own unknowns, then those that its children delayed, then its border. */
  private label(front: number, record: number, size: number, children: readonly Child[]): void {
    const { labelFront } = kernels();
    const { firstSteps } = this.plan;
    const places = this.places.address;
    const own = this.order.address + 4 * firstSteps[front];
    let count = firstSteps[front + 1] - firstSteps[front];
    labelFront(record, size, 0, own, own, count, places);
    for (const { rows, columns, delayed } of children) {
      if (delayed > 0) labelFront(record, size, count, rows, columns, delayed, places);
      count += delayed;
    }
    const border = this.borders.address + 4 * this.borderStarts[front];
    labelFront(record, size, count, border, border, size - count, places);
  }

  private assemble(
    front: number,
    values: number,
    size: number,
    children: readonly Child[],
    stack: number,
  ): void {
    const { startFront, extendAdd } = kernels();
    const { entryStarts, matrix } = this;
    const places = this.places.address;
    const entries = this.entries.address + 8 * entryStarts[front];
    const count = entryStarts[front + 1] - entryStarts[front];
    startFront(values, size, entries, count, matrix.columns.address, matrix.values.address, places);
    for (const { start, size: childSize, rows, columns } of children) {
      extendAdd(
        values,
        size,
        stack + 8 * start,
        childSize,
        rows,
        columns,
        places,
        this.work.address,
      );
    }
  }
}
