// The Jacobian L of the wall-normal terms, with one block-banded solve for each line (Dong & Zhong 2002).
import { NumerovError, type RateSplit } from '@numerov/core';
import { Workspace, type KernelArray } from '@numerov/wasm';
import { breakdownAt } from './breakdown.js';
import type { FlowSystem } from './flow-system.js';
import { kernels } from './kernels.js';
import { NormalTerms } from './normal-terms.js';

/** Of the Jacobian, and so of each set of factors. */
const MOST_BYTES = 300e6;
/** Factors that leave a larger residual of a unit vector have their solutions refined. */
const MOST_RESIDUAL = 1e-11;

/**
 * L is exact at the state of the last `linearise`. The stiff part of `split` is L·(U − that state),
 * and the explicit part is all the rest. So L is that part's exact Jacobian however old it is, an
 * integrator keeps its order even as the grid moves, and one factorisation serves many steps.
 */
export class ImplicitLines {
  private readonly workspace = new Workspace();
  private readonly terms: NormalTerms;
  /** The bytes of one line's matrix. */
  private readonly lineBytes: number;
  private readonly matrix: KernelArray;
  private readonly vector: KernelArray;
  private readonly work: KernelArray;
  private readonly factors: KernelArray[] = [];
  /** The uniform step for which each set of factors is current, and whether it has lost digits. */
  private factored: { readonly step: number; readonly isRough: boolean }[] = [];

  constructor(private readonly system: FlowSystem) {
    const { workspace } = this;
    const { mesh } = system;
    this.terms = new NormalTerms(workspace, system);
    this.lineBytes = 128 * (2 * this.terms.reach + 1) * mesh.nodes;
    const bytes = this.lineBytes * mesh.stations;
    if (bytes > MOST_BYTES) {
      workspace.dispose();
      throw new NumerovError('limit-exceeded', `need a Jacobian of ${Math.round(bytes / 1e6)} MB`, {
        place: 'cells',
        cure: `Step explicitly, or give few enough for ${MOST_BYTES / 1e6} MB.`,
      });
    }
    this.matrix = workspace.float64(bytes / 8);
    this.vector = workspace.float64(system.size);
    this.work = workspace.float64(Math.max(32, 4 * mesh.stride));
  }

  /** For a semi-implicit integrator. It must not be linearised again within a step. */
  readonly split: RateSplit = {
    explicit: (time, state, rate) => {
      const { arrays, size } = this.system;
      this.applyToChange(state);
      this.system.load(state);
      this.system.evaluate(time);
      kernels().subtractValues(arrays.rate.address, this.vector.address, 8 * size);
      rate.set(arrays.rate.view());
    },
    stiff: (_time, state, rate) => {
      this.applyToChange(state);
      rate.set(this.vector.view());
    },
    solve: (_time, _state, step, vector) => {
      let slot = this.factored.findIndex((each) => each.step === step);
      if (slot < 0) {
        slot = this.factored.length;
        this.vector.view().fill(step);
        this.factor(this.vector, slot);
        this.factored.push({ step, isRough: this.losesDigits(step, slot) });
      }
      this.vector.view().set(vector);
      this.solve(this.vector, slot);
      if (this.factored[slot].isRough) this.refine(vector, step, slot);
      vector.set(this.vector.view());
    },
  };

  /** Forms L at `arrays.state`, which must have been imposed. Columns a band apart share an evaluation. */
  linearise(): void {
    const { terms, lineBytes } = this;
    const { stations, nodes, stride } = this.system.mesh;
    const colours = 2 * terms.reach + 1;
    const line = this.work.address;
    terms.linearise();
    this.factored = [];
    for (let station = 0; station < stations; station++) {
      const matrix = this.matrix.address + lineBytes * station;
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
    const { address } = this.terms.reference;
    return kernels().largestChange(arrays.state.address, address, 8 * mesh.stride, mesh.stations);
  }

  /** Factors I − L·diag(steps), where the components of a node share their step. */
  factor(steps: KernelArray, slot = 0): void {
    const { mesh, grid } = this.system;
    this.factors[slot] ??= this.workspace.float64(this.matrix.length);
    for (let station = 0; station < mesh.stations; station++) {
      const offset = this.lineBytes * station;
      const isRegular = kernels().factorLine(
        this.factors[slot].address + offset,
        this.matrix.address + offset,
        steps.address + 8 * mesh.index(station, 0),
        this.work.address,
        mesh.nodes,
        this.terms.reach,
      );
      if (isRegular) continue;
      const problem = 'the implicit line from here is singular';
      throw breakdownAt(grid.position(station, 0), station, 0, problem, 'Take shorter steps.');
    }
  }

  /** Solves in place, with the factors in `slot`. */
  solve(vector: KernelArray, slot = 0): void {
    const { mesh } = this.system;
    for (let station = 0; station < mesh.stations; station++) {
      const factors = this.factors[slot].address + this.lineBytes * station;
      kernels().fetchAhead(factors, this.lineBytes);
      kernels().solveLine(
        vector.address + 8 * mesh.index(station, 0),
        factors,
        this.work.address,
        8 * mesh.stride,
        mesh.nodes,
        this.terms.reach,
      );
    }
  }

  dispose(): void {
    this.workspace.dispose();
  }

  /** With no pivots between blocks, the factors can grow by the cells that sound crosses in a step. */
  private losesDigits(step: number, slot: number): boolean {
    const trial = this.vector.view();
    // Signs with no short period, so that the vector holds long and short waves.
    for (let k = 0; k < trial.length; k++) trial[k] = Math.imul(k * k, 0x9e3779b1) < 0 ? -1 : 1;
    const right = trial.slice();
    this.solve(this.vector, slot);
    this.toResidual(right, step);
    return this.vector.view().some((value) => Math.abs(value) > MOST_RESIDUAL);
  }

  /** One step of iterative refinement on the solution in `vector`. */
  private refine(right: Float64Array, step: number, slot: number): void {
    const solution = this.toResidual(right, step);
    this.solve(this.vector, slot);
    const values = this.vector.view();
    for (let k = 0; k < values.length; k++) values[k] += solution[k];
  }

  /** Replaces x in `vector` by right − (I − step·L)·x, and returns x. */
  private toResidual(right: Float64Array, step: number): Float64Array {
    const solution = this.vector.copy();
    this.apply();
    const values = this.vector.view();
    for (let k = 0; k < values.length; k++) values[k] = right[k] - solution[k] + step * values[k];
    return solution;
  }

  /** Leaves L·(state − reference) in `vector`. */
  private applyToChange(state: Float64Array): void {
    const { vector, terms, system } = this;
    vector.view().set(state);
    kernels().subtractValues(vector.address, terms.reference.address, 8 * system.size);
    this.apply();
  }

  /** Multiplies `vector` by L. */
  private apply(): void {
    const { vector, terms } = this;
    const { mesh } = this.system;
    for (let station = 0; station < mesh.stations; station++) {
      const line = vector.address + 8 * mesh.index(station, 0);
      terms.apply(line, line, station);
    }
    const values = vector.view().fill(0, mesh.fieldSize);
    if (mesh.nodes === mesh.stride) return;
    for (let index = mesh.nodes; index < mesh.fieldSize; index += mesh.stride) values[index] = 0;
  }
}
