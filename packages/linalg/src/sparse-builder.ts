import { checkNumber, NumerovError, type SparseMatrix } from '@numerov/core';

/** Longer rows are not sorted by insertion. */
const SHORT_ROW = 48;

/** Builds a sparse matrix row by row. Entries that share a column are added, and zeros are dropped. */
export class SparseBuilder {
  private readonly rowStarts: Int32Array;
  /** Where each column was last stored. It counts only if that entry is in the open row. */
  private readonly places: Int32Array;
  private columns: Int32Array;
  private values: Float64Array;
  private count = 0;
  private row = 0;
  private rowStart = 0;

  /** `capacity` is the number of entries for which there is room at first. */
  constructor(
    readonly size: number,
    capacity = 256,
  ) {
    checkNumber('size', size, { integer: true, min: 1 });
    checkNumber('capacity', capacity, { integer: true, min: 1 });
    this.columns = new Int32Array(capacity);
    this.values = new Float64Array(capacity);
    this.rowStarts = new Int32Array(size + 1);
    this.places = new Int32Array(size);
  }

  /** Adds to an entry of the open row. */
  add(column: number, value: number): void {
    if (value === 0) return;
    if (column >>> 0 !== column || column >= this.size) {
      checkNumber('column', column, { integer: true, min: 0, below: this.size });
    }
    const place = this.places[column];
    if (place >= this.rowStart && place < this.count && this.columns[place] === column) {
      this.values[place] += value;
      return;
    }
    if (this.count === this.columns.length) this.grow();
    this.places[column] = this.count;
    this.columns[this.count] = column;
    this.values[this.count++] = value;
  }

  endRow(): void {
    if (this.row === this.size) this.refuseRowCount(this.size + 1);
    if (this.count > this.rowStart) {
      if (this.count - this.rowStart > SHORT_ROW) this.sortLongRow();
      else this.sortShortRow();
      this.dropZeros();
    }
    this.rowStart = this.count;
    this.rowStarts[++this.row] = this.count;
  }

  /** Every row must have been ended. */
  finish(): SparseMatrix {
    const { size, rowStarts, count } = this;
    if (this.row < size) this.refuseRowCount(this.row);
    if (count > this.rowStart) this.refuseRowCount(size + 1);
    const columns = this.columns.slice(0, count);
    return { structure: 'sparse', size, rowStarts, columns, values: this.values.slice(0, count) };
  }

  private refuseRowCount(rows: number): never {
    throw new NumerovError('invalid-input', `was given ${rows} rows`, {
      place: 'SparseBuilder',
      cure: `Give ${this.size}, and call endRow() after each.`,
    });
  }

  private grow(): void {
    const { columns, values, count } = this;
    this.columns = new Int32Array(2 * count);
    this.columns.set(columns);
    this.values = new Float64Array(2 * count);
    this.values.set(values);
  }

  private sortShortRow(): void {
    const { columns, values, rowStart, count } = this;
    for (let next = rowStart + 1; next < count; next++) {
      const column = columns[next];
      const value = values[next];
      let place = next;
      for (; place > rowStart && columns[place - 1] > column; place--) {
        columns[place] = columns[place - 1];
        values[place] = values[place - 1];
      }
      columns[place] = column;
      values[place] = value;
    }
  }

  private sortLongRow(): void {
    const { columns, values, places, rowStart, count } = this;
    const unsorted = values.slice(rowStart, count);
    columns.subarray(rowStart, count).sort();
    for (let k = rowStart; k < count; k++) values[k] = unsorted[places[columns[k]] - rowStart];
  }

  private dropZeros(): void {
    const { columns, values, count } = this;
    let kept = this.rowStart;
    for (let k = kept; k < count; k++) {
      if (values[k] === 0) continue;
      columns[kept] = columns[k];
      values[kept++] = values[k];
    }
    this.count = kept;
  }
}
