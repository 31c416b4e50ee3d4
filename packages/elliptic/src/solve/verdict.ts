// The status of a solution, and what its user should know.
import type { Outcome, Scheme } from '@numerov/core';
import { largestOf } from '@numerov/core/internal';
import type { Assessed } from './assess.js';

/** An observed order this far below the claim is worth a warning. */
const LOWERED_ORDER = 1.2;

function remarks({ level, survey, estimate }: Assessed, scheme: Scheme<'elliptic'>): string[] {
  const { order = null, error = Infinity, atProbes = [] } = estimate ?? {};
  const { claims, id } = scheme;
  const notes = level.mesh.discretization.warnings?.() ?? [];
  const peclet = survey.cellPeclet.toPrecision(2);
  if (survey.cellPeclet > 2 && claims.convectiveOrder === undefined)
    notes.push(
      `The cell Peclet number reaches ${peclet}. Above 2, ${id} smears a layer or oscillates, unless the mesh is finer there.`,
    );
  if (order !== null && order < (claims.order?.uniform ?? 0) - LOWERED_ORDER) {
    const trend =
      order < 0.2
        ? 'does not yet fall as the mesh is refined'
        : `falls at order ${order.toFixed(1)} only`;
    notes.push(`The error ${trend}. A layer, a corner or a jump in the data is the usual cause.`);
  }
  const rough = atProbes.findIndex((atProbe) => atProbe > 100 * error + 1e-9);
  if (rough >= 0)
    notes.push(
      `Between the nodes the error is larger: about ${atProbes[rough].toPrecision(2)} at probe ${rough + 1}.`,
    );
  if (estimate && error > Math.max(...level.values.map(largestOf)) / 2 && error > 1e-13)
    notes.unshift(
      'The error may be as large as the solution: the mesh is far too coarse, or there is no solution, as at a resonance.',
    );
  for (const imbalance of level.imbalances) {
    notes.push(
      `The solution is fixed only up to a constant, which is chosen by its mean. The source's mean was moved by ${Math.abs(imbalance).toPrecision(2)} to balance the sides, which is within what these meshes can tell.`,
    );
  }
  return notes;
}

export function verdictOf(
  assessed: Assessed,
  scheme: Scheme<'elliptic'>,
  tolerance: number | undefined,
): Outcome {
  const { estimate, doubts, survey } = assessed;
  const faults: string[] = [];
  const largest = estimate && Math.max(estimate.error, ...estimate.atProbes);
  if (tolerance !== undefined && largest !== undefined && !(largest <= tolerance))
    faults.push(
      `The estimated error, ${largest.toPrecision(2)}, misses the tolerance. Use more cells, or a mesh that is finer where the solution is steep.`,
    );
  if (survey.notElliptic !== undefined)
    faults.push(
      `At this solution the equation is not elliptic at ${survey.notElliptic}, so it may be spurious.`,
    );
  const isMet = faults.length === 0 && (tolerance === undefined || doubts.length === 0);
  return {
    status: isMet ? 'converged' : 'unresolved',
    warnings: [...faults, ...doubts, ...remarks(assessed, scheme)],
  };
}
