// The scheme and the linear solver of a problem that names none.
import type { Scheme } from '@numerov/core';
import { sparseLu } from '@numerov/linalg';
import { multigridVCycle } from '@numerov/multigrid';
import type { CheckedProblem } from '../problem.js';
import { centralFourthOrder, ilInAllenSouthwell } from '../schemes/classical.js';
import { compactNinePoint, exponentialAdditive, poissonMehrstellen } from '../schemes/family.js';
import { jhaKumarOffstep2d } from '../schemes/jha-kumar.js';
import { jhaSinghExponential2d, jhaSinghExponential3d } from '../schemes/jha-singh.js';
import { jhaPolarCompact } from '../schemes/polar.js';
import type { SolverChoice } from './corrector.js';
import { firstValues, placeWithoutValue } from './level.js';
import { MeshEquations } from './mesh-equations.js';
import { systemOn } from './meshes.js';
import { survey } from './survey.js';

/** Above this cell Peclet number, polynomial weights smear layers. */
const STRONG_CONVECTION = 2;
/** Above this even in the finest cells, a monotone scheme of low order is sounder than any that is not fitted. */
const OVERWHELMING_CONVECTION = 50;
/** Up to these counts of unknowns in 1D, 2D and 3D, elimination is the quicker. */
const MOST_DIRECT = [Infinity, 10_000, 1500];
/** Coupled equations are left to it for longer, since multigrid sees no coupling. */
const MOST_DIRECT_COUPLED = [Infinity, 200_000, 10_000];

/** Elimination on small meshes and multigrid on large ones. Each is the other's fallback. */
export const automaticSolvers: SolverChoice = ({ size, lattice, sides }) => {
  const most = (sides.length > 1 ? MOST_DIRECT_COUPLED : MOST_DIRECT)[lattice.dimension - 1];
  return size <= most ? [sparseLu] : [multigridVCycle, sparseLu];
};

/**
 * The first of the schemes that takes the problem and finds its data finite. It is tried on the coarse
 * `nodes`; the cells of the first mesh and of the finest are smaller by the factors given.
 */
export function chooseScheme(
  problem: CheckedProblem,
  nodes: readonly Float64Array[],
  [refinement, finest]: readonly [number, number],
): Scheme<'elliptic'> {
  const system = systemOn(problem, nodes);
  const plain = new MeshEquations(problem, nodes, centralFourthOrder);
  const settings = {
    problem,
    scheme: centralFourthOrder,
    solvers: automaticSolvers,
    isErrorWanted: false,
    path: undefined,
  };
  const start = firstValues(plain, settings);
  const { cellPeclet, finestCellPeclet } = survey(system, start);
  const isStrong = cellPeclet > STRONG_CONVECTION * refinement;
  const resolvesNoLayer = finestCellPeclet > OVERWHELMING_CONVECTION * finest;
  const stretched = [jhaSinghExponential2d, jhaSinghExponential3d];
  const convective = [compactNinePoint, ...stretched];
  const candidates: Scheme<'elliptic'>[] = [
    jhaPolarCompact,
    poissonMehrstellen,
    ...(isStrong ? [exponentialAdditive] : []),
    ...(resolvesNoLayer ? [ilInAllenSouthwell] : []),
    ...(nodes.length === 3 ? stretched : convective),
    jhaKumarOffstep2d,
  ];
  const isUsable = (scheme: Scheme<'elliptic'>): boolean =>
    scheme.accepts(system, scheme.settings) === true &&
    placeWithoutValue(new MeshEquations(problem, nodes, scheme), start) === undefined;
  return candidates.find(isUsable) ?? centralFourthOrder;
}
