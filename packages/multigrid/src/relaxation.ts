import { NumerovError, type RelaxationPass } from '@numerov/core';
import type { KernelArray, Workspace } from '@numerov/wasm';
import { valuesOf, type Crew } from './crew.js';
import { nodeCount, type Field } from './field.js';
import { PLAIN_ORDER, slabOrder, type SlabOrder } from './slabs.js';
import { paritiesOf, type Smoother } from './smoothers.js';

/** A pass as the kernels take it. */
interface KernelPass {
  /** A bit for each parity in three dimensions. */
  readonly colours: number;
  readonly line: number | undefined;
  readonly backward: boolean;
  readonly simultaneous: boolean;
  readonly weight: number;
}

const ALL_COLOURS = 0xff;

function coloursOf({ parities, line }: RelaxationPass): number {
  if (parities === undefined) return ALL_COLOURS;
  let colours = 0;
  for (const [place, colour] of paritiesOf(3).entries()) {
    if (
      parities.some((parity) => parity.every((bit, axis) => axis === line || bit === colour[axis]))
    )
      colours |= 1 << place;
  }
  return colours;
}

/** Throws unless the smoother's passes make sense, since a plugin may be plain JavaScript. */
export function kernelPasses(smoother: Smoother, dimensions: number): KernelPass[] {
  const refuse = (problem: string, cure: string): never => {
    throw new NumerovError('invalid-scheme', problem, { place: `smoother "${smoother.id}"`, cure });
  };
  const passes = smoother.passes(dimensions, smoother.settings).map((pass): KernelPass => {
    const { parities = [], line, backward = false, simultaneous = false, weight = 1 } = pass;
    if (line !== undefined && ![0, 1, 2].slice(0, dimensions).includes(line))
      refuse(`has lines along axis ${line}`, `Give an axis from 0 to ${dimensions - 1}.`);
    if (!(weight > 0 && weight < 2))
      refuse(`has the weight ${weight}`, 'Give one between 0 and 2.');
    if (
      parities.some((bits) => bits.length !== dimensions || bits.some((bit) => (bit & 1) !== bit))
    )
      refuse('has a malformed parity', `Give 0 or 1 for each of the ${dimensions} axes.`);
    return { colours: coloursOf(pass), line, backward, simultaneous, weight };
  });
  if (passes.reduce((seen, { colours }) => seen | colours, 0) !== ALL_COLOURS)
    refuse('leaves some nodes out', 'Let its passes cover every parity.');
  return passes;
}

/** A smoother that is set up for one matrix. */
export class Relaxation {
  private readonly passes: readonly (KernelPass & SlabOrder)[];
  private readonly adjointPasses: readonly (KernelPass & SlabOrder)[];
  /** For each thread, room for those of a line. */
  private readonly equations: readonly number[];
  private readonly snapshot: KernelArray;

  constructor(
    private readonly matrix: Field,
    smoother: Smoother,
    workspace: Workspace,
    private readonly crew: Crew,
    private readonly guarded = false,
  ) {
    const passes = kernelPasses(smoother, matrix.dimensions);
    const { counts } = matrix;
    const longest = Math.max(...passes.map(({ line }) => (line === undefined ? 0 : counts[line])));
    const copies = passes.some(({ simultaneous }) => simultaneous);
    const ordered = (pass: KernelPass): KernelPass & SlabOrder => ({
      ...pass,
      ...(crew.isLarge ? slabOrder(matrix, pass) : PLAIN_ORDER),
    });
    this.passes = passes.map(ordered);
    this.adjointPasses = passes
      .map((pass) => ordered({ ...pass, backward: !pass.backward }))
      .reverse();
    this.equations = crew.scratch(4 * longest, workspace);
    this.snapshot = workspace.float64(copies ? nodeCount(matrix) : 0);
  }

  /** One sweep for A·x = b. The adjoint takes the same steps in the opposite order. */
  sweep(x: KernelArray, b: KernelArray, adjoint: boolean): void {
    const { crew, snapshot, guarded, equations } = this;
    for (const pass of adjoint ? this.adjointPasses : this.passes) {
      const { colours, line, backward, simultaneous, weight, slabs, shares } = pass;
      if (simultaneous) crew.spread('copyValues', valuesOf(x), () => [snapshot.address, x.address]);
      const source = simultaneous ? snapshot : x;
      const arrays = [this.matrix.address, x.address, source.address, b.address] as const;
      const common = [...arrays, colours, backward, weight] as const;
      const work = { count: slabs, nodes: x.length };
      for (const share of shares) {
        if (line === undefined) crew.spread('relaxPoints', work, () => [...common, slabs, share]);
        else
          crew.spread('relaxLines', work, (part) => [
            ...common,
            line,
            guarded,
            slabs,
            share,
            equations[part],
          ]);
      }
    }
  }
}
