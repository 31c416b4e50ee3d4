import type { DataFile, FileContent } from './data-file.js';
import { decodeText } from './decode.js';
import { fileError } from './file-error.js';
import { parseDelimited } from './formats/delimited.js';
import { isHdf5, parseHdf5 } from './formats/hdf5.js';
import { parsePlot3d } from './formats/plot3d.js';
import { isTecplot, parseTecplot } from './formats/tecplot.js';

export interface ReadOptions {
  /** The grid of a Plot3D solution or function file. */
  readonly grid?: FileContent;
}

/** Reads a table, a Tecplot ASCII file, formatted Plot3D or HDF5. The content shows which it is. */
export async function parseDataFile(
  { name, content }: FileContent,
  { grid }: ReadOptions = {},
): Promise<DataFile> {
  if (typeof content !== 'string' && isHdf5(content)) {
    return { name, format: 'hdf5', zones: await parseHdf5(content, name) };
  }
  const text = decodeText(content, name);
  if (grid !== undefined) {
    return {
      name,
      format: 'plot3d',
      zones: parsePlot3d(text, name, decodeText(grid.content, grid.name), grid.name),
    };
  }
  if (/\.(q|xyz|p3d)$/i.test(name)) {
    throw fileError(
      name,
      undefined,
      'is one half of a Plot3D pair',
      'Give the solution as `file`, and its grid as `grid`.',
    );
  }
  if (isTecplot(text)) return { name, format: 'tecplot', zones: parseTecplot(text, name) };
  return { name, format: 'table', zones: [parseDelimited(text, name)] };
}
