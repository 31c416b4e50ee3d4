// What three levels say of one of them.
import { NumerovError } from '@numerov/core';
import { largestOf } from '@numerov/core/internal';
import { provenError } from './cross-check.js';
import { estimateError, incompatibilities, interpolationError, type Levels } from './estimate.js';
import type { Level, LevelSettings } from './level.js';
import { DataWatch } from './missed-data.js';
import { survey, type Survey } from './survey.js';

export interface Assessed {
  readonly level: Level;
  readonly survey: Survey;
  readonly estimate?: {
    readonly error: number;
    readonly order: number | null;
    readonly atProbes: readonly number[];
  };
  /** Reasons to distrust the estimate, or why there is none. */
  readonly doubts: readonly string[];
}

/** Above this cell Peclet number, a scheme that claims nothing for strong convection is checked against another. */
const CHECKED_PECLET = 8;

export function surveyOf({ mesh, values }: Level): Survey {
  return survey(mesh.system, values, mesh.discretization.region?.isOutside);
}

function requireCompatible(levels: Levels): void {
  for (const { unknown, imbalance } of incompatibilities(levels)) {
    const which = levels[0].values.length > 1 ? ` of equation ${unknown + 1}` : '';
    throw new NumerovError(
      'no-convergence',
      `there is no solution: no side fixes the value, and the source${which} does not balance the flux through the sides`,
      {
        cure: `The source's mean is out by ${Math.abs(imbalance).toPrecision(6)}. Mend that, or give the value on one side.`,
      },
    );
  }
}

/** A corner has a few narrow nodes on any mesh. A gap has ever more, and one error on all, until cells fit in it. */
function gapDoubts(levels: Levels): string[] {
  const [, middle, fine] = levels.map(({ mesh }) => mesh.discretization.region?.narrowNodes ?? 0);
  return fine > 16 && fine > 2.2 * middle
    ? [
        'A gap is only a few cells wide, so the error there may be above its estimate. Use more cells.',
      ]
    : [];
}

export class Assessor {
  private watch: DataWatch | undefined;

  constructor(
    private readonly settings: LevelSettings,
    private readonly probes: readonly (readonly number[])[],
  ) {}

  assess(levels: Levels, wanted: number): Assessed {
    const { scheme, problem } = this.settings;
    const { order = {}, convectiveOrder } = scheme.claims;
    const [level, neighbour] = [levels[wanted], levels[wanted === 0 ? 1 : wanted - 1]];
    const { region } = level.mesh.discretization;
    const surveyed = surveyOf(level);
    requireCompatible(levels);
    const estimate = estimateError(levels, wanted, order.uniform ?? 1, surveyed.cellPeclet);
    const isChecked =
      surveyed.cellPeclet > CHECKED_PECLET && convectiveOrder === undefined && region === undefined;
    const proven = isChecked ? provenError(level, neighbour, this.settings) : 0;
    const error = Math.max(estimate.error, proven ?? 0);
    const other = levels[wanted === 2 ? 1 : wanted + 1];
    const atProbes = this.probes.map(
      (place) =>
        Math.max(estimate.near(place), proven ?? 0) + interpolationError(level, other, place),
    );

    this.watch ??= new DataWatch(problem, region && ((x, y, z) => region.contains(x, y, z)));
    // The finest mesh is tested only at the nodes of the middle one, which must therefore see the data too.
    const meshes = levels.slice(wanted === 2 ? 0 : 1).map(({ mesh }) => mesh);
    const missed = this.watch.missedBy(meshes, error, Math.max(...level.values.map(largestOf)));
    const doubts = [
      ...(missed === undefined ? [] : [missed]),
      ...(proven === undefined
        ? ['Convection is strong, and no monotone scheme could confirm this solution.']
        : []),
      ...gapDoubts(levels),
    ];
    return {
      level,
      survey: surveyed,
      estimate: { error, order: estimate.order, atProbes },
      doubts,
    };
  }
}
