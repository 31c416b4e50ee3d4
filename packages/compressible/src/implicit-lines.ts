// The Jacobian L of the wall-normal terms, with one block-banded solve for each line (Dong & Zhong 2002).
import { NumerovError, type RateFunction, type RateSplit } from '@numerov/core';
import { Workspace, type KernelArray } from '@numerov/wasm';
import { StationBlock } from './block.js';
import { breakdownAt } from './breakdown.js';
import { kernels } from './kernels.js';
import type { LineTerms, MarchedFlow } from './marched-flow.js';

/** Of one rank's Jacobian, and so of each set of factors. */
const MOST_BYTES = 300e6;
/** Factors that leave a larger residual of a unit vector have their solutions refined. */
const MOST_RESIDUAL = 1e-11;

/** Those of I − step·L, for a uniform step. */
interface Factored {
  readonly step: number;
  /** For each of the block's lines, whether its factors have lost digits. */
  readonly isRough: readonly boolean[];
}

/** L is exact at the state of the last `linearise`. It covers the lines of one block. */
export class ImplicitLines {
  private readonly workspace = new Workspace();
  private readonly terms: LineTerms;
  /** The bytes of one line's matrix, and the length of its values. */
  private readonly lineBytes: number;
  private readonly lineSize: number;
  private readonly matrix: KernelArray;
  private readonly line: KernelArray;
  private readonly work: KernelArray;
  private readonly solution: Float64Array;
  private readonly factors: KernelArray[] = [];
  private factored: Factored[] = [];

  constructor(
    private readonly system: MarchedFlow,
    private readonly block: StationBlock = new StationBlock(system),
  ) {
    const { workspace } = this;
    const { mesh } = system;
    this.terms = system.lineTerms(workspace);
    this.lineBytes = 128 * (2 * this.terms.reach + 1) * mesh.nodes;
    this.lineSize = 4 * mesh.stride;
    const bytes = this.lineBytes * block.owned.length;
    if (bytes > MOST_BYTES) {
      workspace.dispose();
      throw new NumerovError('limit-exceeded', `need a Jacobian of ${Math.round(bytes / 1e6)} MB`, {
        place: 'cells',
        cure: `Step explicitly, use more threads or ranks, or give few enough for ${MOST_BYTES / 1e6} MB.`,
      });
    }
    this.matrix = workspace.float64(bytes / 8);
    this.line = workspace.float64(this.lineSize);
    this.work = workspace.float64(Math.max(32, this.lineSize));
    this.solution = new Float64Array(this.lineSize);
  }

  /** The state of the last `linearise`. */
  get reference(): KernelArray {
    return this.terms.reference;
  }

  /**
   * For a semi-implicit integrator of the block's packed values. The stiff part is L·(U − reference), and
   * the explicit part is the rest of `rate`. So L is that part's exact Jacobian however old it is, an integrator
   * keeps its order even as the grid moves, and one factorisation serves many steps. Do not linearise within a step.
   */
  splitOf(rate: RateFunction): RateSplit {
    const { block, lineSize } = this;
    return {
      explicit: (time, state, result) => {
        rate(time, state, result);
        for (let k = 0; k < block.owned.length; k++) {
          const stiff = this.applyToChange(state, k);
          for (let i = 0; i < lineSize; i++) result[k * lineSize + i] -= stiff[i];
        }
      },
      stiff: (_time, state, result) => {
        for (let k = 0; k < block.owned.length; k++)
          result.set(this.applyToChange(state, k), k * lineSize);
        result.fill(0, block.owned.length * lineSize);
      },
      solve: (_time, _state, step, vector) => {
        const slot = this.slotFor(step);
        for (let k = 0; k < block.owned.length; k++) {
          const right = vector.subarray(k * lineSize, (k + 1) * lineSize);
          this.line.view().set(right);
          this.solveLine(this.line.address, k, slot);
          if (this.factored[slot].isRough[k]) this.refine(right, step, k, slot);
          right.set(this.line.view());
        }
      },
    };
  }

  /** Forms L at `arrays.state`, which must have been imposed. Columns a band apart share an evaluation. */
  linearise(): void {
    const { terms, lineBytes, block } = this;
    const { nodes, stride } = this.system.mesh;
    const colours = 2 * terms.reach + 1;
    const line = this.work.address;
    terms.linearise(block);
    this.factored = [];
    for (const [k, station] of block.owned.entries()) {
      const matrix = this.matrix.address + lineBytes * k;
      for (let colour = 0; colour < Math.min(colours, nodes); colour++) {
        for (let component = 0; component < 4; component++) {
          const seed = this.work.view().fill(0);
          for (let node = colour; node < nodes; node += colours)
            seed[component * stride + node] = 1;
          terms.apply(line, line, station);
          kernels().storeColour(matrix, line, 8 * stride, nodes, terms.reach, colour, component);
        }
      }
    }
  }

  /** The largest relative change of `arrays.state` since L was formed. */
  drift(): number {
    const { mesh, arrays } = this.system;
    const [now, then] = [arrays.state, this.reference].map((array) => this.addressIn(array, 0));
    return kernels().largestChange(now, then, 8 * mesh.stride, this.block.owned.length);
  }

  /** Factors I − L·diag(steps), where the components of a node share their step. */
  factor(steps: KernelArray): void {
    for (const k of this.block.owned.keys()) this.factorLine(this.addressIn(steps, k), k, 0);
  }

  /** Solves in place with those factors, on the block's lines of a whole state. */
  solve(vector: KernelArray): void {
    for (let k = 0; k < this.block.owned.length; k++)
      this.solveLine(this.addressIn(vector, k), k, 0);
  }

  dispose(): void {
    this.workspace.dispose();
  }

  /** Of the block's line k. */
  private addressIn(whole: KernelArray, k: number): number {
    return whole.address + 8 * this.lineSize * (this.block.first + k);
  }

  private factorLine(steps: number, k: number, slot: number): void {
    const { mesh, grid } = this.system;
    const offset = this.lineBytes * k;
    this.factors[slot] ??= this.workspace.float64(this.matrix.length);
    const isRegular = kernels().factorLine(
      this.factors[slot].address + offset,
      this.matrix.address + offset,
      steps,
      this.work.address,
      mesh.nodes,
      this.terms.reach,
    );
    if (isRegular) return;
    const station = this.block.first + k;
    const problem = 'the implicit line from here is singular';
    throw breakdownAt(grid.position(station, 0), station, 0, problem, 'Take shorter steps.');
  }

  private solveLine(values: number, k: number, slot: number): void {
    const { stride, nodes } = this.system.mesh;
    const factors = this.factors[slot].address + this.lineBytes * k;
    kernels().fetchAhead(factors, this.lineBytes);
    kernels().solveLine(values, factors, this.work.address, 8 * stride, nodes, this.terms.reach);
  }

  private slotFor(step: number): number {
    const known = this.factored.findIndex((each) => each.step === step);
    if (known >= 0) return known;
    const slot = this.factored.length;
    const isRough = Array.from(this.block.owned, (_, k) => {
      this.line.view().fill(step);
      this.factorLine(this.line.address, k, slot);
      return this.losesDigits(step, k, slot);
    });
    this.factored.push({ step, isRough });
    return slot;
  }

  /** With no pivots between blocks, the factors can grow by the cells that sound crosses in a step. */
  private losesDigits(step: number, k: number, slot: number): boolean {
    // Signs with no short period, so that the vector holds long and short waves.
    const right = this.solution.map((_, i) => (Math.imul(i * i, 0x9e3779b1) < 0 ? -1 : 1));
    this.line.view().set(right);
    this.solveLine(this.line.address, k, slot);
    return this.toResidual(right, step, k).some((value) => Math.abs(value) > MOST_RESIDUAL);
  }

  /** One step of iterative refinement on the solution in `line`. */
  private refine(right: Float64Array, step: number, k: number, slot: number): void {
    const values = this.toResidual(right, step, k);
    this.solveLine(this.line.address, k, slot);
    for (let i = 0; i < values.length; i++) values[i] += this.solution[i];
  }

  /** Moves x from `line` to `solution`, and leaves right − (I − step·L)·x in its place. */
  private toResidual(right: Float64Array, step: number, k: number): Float64Array {
    const { solution } = this;
    solution.set(this.line.view());
    const values = this.apply(k);
    for (let i = 0; i < values.length; i++) values[i] = right[i] - solution[i] + step * values[i];
    return values;
  }

  /** L·(state − reference) on line k of a packed state. */
  private applyToChange(state: Float64Array, k: number): Float64Array {
    const { line, lineSize } = this;
    line.view().set(state.subarray(k * lineSize, (k + 1) * lineSize));
    kernels().subtractValues(line.address, this.addressIn(this.reference, k), 8 * lineSize);
    return this.apply(k);
  }

  /** Multiplies `line` by L. */
  private apply(k: number): Float64Array {
    const { nodes, stride } = this.system.mesh;
    this.terms.apply(this.line.address, this.line.address, this.block.first + k);
    const values = this.line.view();
    if (nodes < stride) for (let i = nodes; i < values.length; i += stride) values[i] = 0;
    return values;
  }
}
