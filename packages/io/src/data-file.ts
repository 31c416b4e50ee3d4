/** A cell that is not a finite number. It is an error only if its column is used. */
export interface CellFault {
  readonly line: number | undefined;
  readonly text: string;
  readonly problem: string;
}

/** One variable of a zone. */
export interface Column {
  /** As the file has it, such as `y [mm]`. Empty where there is no header. */
  readonly header: string;
  readonly values: Float64Array;
  readonly fault?: CellFault;
}

/** A table, or a structured field. */
export interface Zone {
  readonly title: string;
  /** The points along each index; the first varies fastest. A table has 1 as its second. */
  readonly shape: readonly [number, number];
  /** The points along the third and slowest index, in a 3D Tecplot zone alone. */
  readonly depth?: number;
  readonly columns: readonly Column[];
  /** The line of the file that holds each row, where rows are lines. */
  readonly lines?: ArrayLike<number>;
}

export type DataFormat = 'table' | 'tecplot' | 'plot3d' | 'hdf5';

export interface DataFile {
  /** For messages. */
  readonly name: string;
  readonly format: DataFormat;
  readonly zones: readonly Zone[];
}

/** A file's content, with the name by which messages call it. */
export interface FileContent {
  readonly name: string;
  readonly content: Uint8Array | string;
}

/** A cell's text, as a message quotes it. */
export function quoteCell(text: string): string {
  return `"${text.length > 40 ? `${text.slice(0, 37)}...` : text}"`;
}
