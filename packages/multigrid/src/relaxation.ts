import { NumerovError, type RelaxationPass } from '@numerov/core';
import type { KernelArray, Workspace } from '@numerov/wasm';
import type { Field } from './field.js';
import { kernels } from './kernels.js';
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
  private readonly passes: readonly KernelPass[];
  private readonly adjointPasses: readonly KernelPass[];
  private readonly equations: KernelArray;
  private readonly snapshot: KernelArray;

  constructor(
    private readonly matrix: Field,
    smoother: Smoother,
    workspace: Workspace,
    private readonly guarded = false,
  ) {
    const passes = kernelPasses(smoother, matrix.dimensions);
    const { counts } = matrix;
    const longest = Math.max(...passes.map(({ line }) => (line === undefined ? 0 : counts[line])));
    const copies = passes.some(({ simultaneous }) => simultaneous);
    this.passes = passes;
    this.adjointPasses = passes.map((pass) => ({ ...pass, backward: !pass.backward })).reverse();
    this.equations = workspace.float64(4 * longest);
    this.snapshot = workspace.float64(copies ? counts[0] * counts[1] * counts[2] : 0);
  }

  /** One sweep for A·x = b. The adjoint takes the same steps in the opposite order. */
  sweep(x: KernelArray, b: KernelArray, adjoint: boolean): void {
    for (const pass of adjoint ? this.adjointPasses : this.passes) {
      const { colours, line, backward, simultaneous, weight } = pass;
      if (simultaneous) this.snapshot.view().set(x.view());
      const source = simultaneous ? this.snapshot : x;
      const arrays = [this.matrix.address, x.address, source.address, b.address] as const;
      const common = [...arrays, colours, backward, weight] as const;
      if (line === undefined) kernels().relaxPoints(...common);
      else kernels().relaxLines(...common, line, this.guarded, this.equations.address);
    }
  }
}
