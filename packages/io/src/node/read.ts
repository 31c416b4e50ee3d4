import type { DataFile } from '../data-file.js';
import { parseDataFile } from '../read-data.js';
import { readBytes } from './files.js';

/** Reads a data file from disk. `grid` is the path of a Plot3D file's grid. */
export async function readDataFile(
  path: string,
  { grid }: { readonly grid?: string } = {},
): Promise<DataFile> {
  const gridFile = grid === undefined ? undefined : { name: grid, content: readBytes(grid) };
  return parseDataFile({ name: path, content: readBytes(path) }, { grid: gridFile });
}
