import type { SparseMatrix } from '@numerov/core';
import { SparseBuilder } from '@numerov/linalg';

/** Adds weight × an entry of the state to the form in hand. */
export type AddEntry = (entry: number, weight: number) => void;

/** Values that are each a constant plus a sum over the state. */
export class LinearForms {
  private readonly matrix: SparseMatrix;
  private readonly constants: Float64Array;

  /** `write` adds the entries of one form, and returns its constant. There are no more forms than entries in the state. */
  constructor(count: number, stateSize: number, write: (form: number, add: AddEntry) => number) {
    const builder = new SparseBuilder(stateSize);
    const add: AddEntry = builder.add.bind(builder);
    this.constants = new Float64Array(count);
    for (let form = 0; form < stateSize; form++) {
      if (form < count) this.constants[form] = write(form, add);
      builder.endRow();
    }
    this.matrix = builder.finish();
  }

  valueOf(form: number, state: Float64Array): number {
    const { rowStarts, columns, values } = this.matrix;
    let sum = this.constants[form];
    for (let k = rowStarts[form]; k < rowStarts[form + 1]; k++)
      sum += values[k] * state[columns[k]];
    return sum;
  }

  write(state: Float64Array, result: Float64Array): Float64Array {
    for (let form = 0; form < result.length; form++) result[form] = this.valueOf(form, state);
    return result;
  }

  /** Changes the entry that has the form's own number, so that the form vanishes. */
  zero(form: number, state: Float64Array): void {
    const { rowStarts, columns, values } = this.matrix;
    state[form] -= this.valueOf(form, state) / values[columns.indexOf(form, rowStarts[form])];
  }

  /** The derivatives of factor × a form. */
  spread(form: number, factor: number, add: AddEntry): void {
    const { rowStarts, columns, values } = this.matrix;
    for (let k = rowStarts[form]; k < rowStarts[form + 1]; k++) add(columns[k], factor * values[k]);
  }
}
