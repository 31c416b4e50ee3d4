import type { Entry, Printed } from '../paper.js';
import { largestError } from '../solving.js';

export type GeometricRow = readonly [cells: number, ratio: [number, number], printed: Printed];

/** The largest errors on meshes whose ratios the authors tuned for each row. */
export async function* tunedErrors(keys: object, rows: GeometricRow[]): AsyncIterable<Entry> {
  for (const [cells, ratio, printed] of rows) {
    const computed = await largestError({ ...keys, manufacture: true, mesh: { cells, ratio } });
    yield [`${cells} cells, ratios ${ratio.join(' and ')}`, printed, computed];
  }
}
