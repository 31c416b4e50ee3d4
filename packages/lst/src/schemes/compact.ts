import { defineScheme, type FirstOrderSystem, type Scheme, type SystemShape } from '@numerov/core';
import type { KernelArray } from '@numerov/wasm';
import { kernels } from '../kernels.js';
import { AssembledDiscretization, COMPLEX_BYTES } from './assembled.js';

/** H is computed for this many cells at a time, so that it stays in the cache. */
const CHUNK_CELLS = 64;
const MOST_CELLS = 100_000;

/** A two-point scheme. Its formulas are in kernels/compact.ts. */
class CompactDiscretization extends AssembledDiscretization {
  readonly points: Float64Array;
  private readonly cells: number;
  private readonly nodes: KernelArray;
  private readonly operator: KernelArray;
  private readonly scratch: KernelArray;

  constructor(
    shape: SystemShape,
    nodes: Float64Array,
    private readonly order: 4 | 6,
  ) {
    const n = shape.size;
    const cells = nodes.length - 1;
    super(
      shape,
      { structure: 'two-point', field: 'complex', blockSize: n, leading: n / 2, cells },
      { wall: 0, top: n * cells + n / 2, step: 1 },
    );
    const perCell = order - 2;
    this.cells = cells;
    this.points = new Float64Array(perCell * cells + 1);
    for (let cell = 0; cell < cells; cell++) {
      const spacing = (nodes[cell + 1] - nodes[cell]) / perCell;
      for (let k = 0; k < perCell; k++) this.points[perCell * cell + k] = nodes[cell] + k * spacing;
    }
    this.points[perCell * cells] = nodes[cells];
    this.nodes = this.workspace.float64From(nodes);
    const chunkPoints = perCell * Math.min(cells, CHUNK_CELLS) + 1;
    this.operator = this.workspace.complex(chunkPoints * shape.pattern.length);
    this.scratch = this.workspace.complex(6 * n * n);
  }

  protected assemble(system: FirstOrderSystem): void {
    const { order, operator } = this;
    const n = this.shape.size;
    for (let first = 0; first < this.cells; first += CHUNK_CELLS) {
      const count = Math.min(CHUNK_CELLS, this.cells - first);
      system.coefficients((order - 2) * first, (order - 2) * count + 1, operator.view());
      kernels().compactBlocks(
        order,
        this.solver.entries.address + COMPLEX_BYTES * n * n * (0.5 + 2 * first),
        operator.address,
        this.nodes.address + 8 * first,
        count,
        this.pattern.address,
        n,
        this.scratch.address,
      );
    }
  }
}

export const lstCompact6: Scheme<'stability'> = defineScheme({
  kind: 'stability',
  id: 'lst-compact-6',
  summary: 'Sixth-order two-point scheme: the fastest way to many digits, on any mesh.',
  source: 'Cash & Singhal 1982',
  claims: { order: { uniform: 6, graded: 6, random: 6 }, exactToDegree: 3 },
  cellRange: () => ({ initial: 64, most: MOST_CELLS }),
  nodes: (guide, cells) => guide.adaptedNodes(cells),
  accepts: () => true,
  discretize: (shape, nodes) => new CompactDiscretization(shape, nodes, 6),
});

export const lstCompact4: Scheme<'stability'> = defineScheme({
  kind: 'stability',
  id: 'lst-compact-4',
  summary: 'Fourth-order two-point (Hermite-Simpson) scheme, on any mesh.',
  source: 'Cash & Singhal 1982; Malik 1990',
  claims: { order: { uniform: 4, graded: 4, random: 4 }, exactToDegree: 3 },
  cellRange: () => ({ initial: 192, most: MOST_CELLS }),
  nodes: (guide, cells) => guide.adaptedNodes(cells),
  accepts: () => true,
  discretize: (shape, nodes) => new CompactDiscretization(shape, nodes, 4),
});
