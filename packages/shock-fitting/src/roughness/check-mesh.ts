// Refuses a mesh that would miss a roughness, or a part of it. Two such meshes could agree.
import { NumerovError } from '@numerov/core';
import type { Stretching } from '../fitted-shock.js';
import type { Cells } from '../shock-layer.js';
import { isInFlow, type PlacedRoughness } from './placed.js';

const LEAST_CUT_STATIONS = 6;
/** For each cell, in each direction. */
const SAMPLES = 4;
/** In cells: every part of the solid must have a node of the solid this near. */
const MOST_GAP = 2;
/** Of a cell: the lowest samples lie this far above the body, where a low solid is not 0. */
const LIFT = 1e-6;

function refusal(problem: string, cure: string): NumerovError {
  return new NumerovError('scheme-refused', problem, { place: 'cells', cure });
}

export function checkMesh(
  solid: PlacedRoughness,
  cells: Cells,
  along: Stretching,
  across: Stretching,
): void {
  const lines = Array.from({ length: SAMPLES * cells[0] + 1 }, (_, i) => {
    const [distance] = along(i / (SAMPLES * cells[0]));
    return { distance, height: solid.shockHeightAt(distance) };
  });
  const shares = Array.from(
    { length: SAMPLES * cells[1] + 1 },
    (_, j) => across(Math.max(j / SAMPLES, LIFT) / cells[1])[0],
  );
  const isSolid = (i: number, j: number): boolean =>
    !isInFlow(solid, lines[i].distance, shares[j] * lines[i].height);
  /** The samples that are nodes, near sample k. */
  function nodesNear(k: number, count: number): number[] {
    const first = Math.max(0, Math.ceil(k / SAMPLES - MOST_GAP));
    const last = Math.min(count, Math.floor(k / SAMPLES + MOST_GAP));
    return Array.from({ length: last - first + 1 }, (_, node) => SAMPLES * (first + node));
  }

  const cutStations = lines.filter(
    (_, i) => i % SAMPLES === 0 && shares.some((_share, j) => j % SAMPLES === 0 && isSolid(i, j)),
  ).length;
  if (cutStations < LEAST_CUT_STATIONS) {
    const advice = cutStations === 0 ? 'Check its shape. ' : '';
    throw refusal(
      `of ${cells.join(' x ')} put ${cutStations} stations through the roughness`,
      `${advice}Give more cells along, or more clustering, for ${LEAST_CUT_STATIONS} or more.`,
    );
  }
  for (const [i, { distance, height }] of lines.entries()) {
    for (const [j, share] of shares.entries()) {
      if (!isSolid(i, j)) continue;
      const rows = nodesNear(j, cells[1]);
      if (nodesNear(i, cells[0]).some((a) => rows.some((b) => isSolid(a, b)))) continue;
      const where = `${distance.toPrecision(6)} along and ${(share * height).toPrecision(3)} up`;
      throw refusal(
        `of ${cells.join(' x ')} miss a thin part of the roughness, at ${where}`,
        'Give more cells, or thicken that part.',
      );
    }
  }
}
