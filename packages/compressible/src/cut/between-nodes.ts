// The flow between the nodes next to a cut wall, where a stencil along the grid lines would reach into the solid.
import type { FlowState } from '../gas.js';
import { cubicFit } from './cubic-fit.js';
import type { CutTerms } from './cut-terms.js';
import { distanceBetween, type Place } from './shape.js';
import { WallFit, type NodePosition } from './wall-fit.js';

/**
 * From a cubic through the active nodes and the nearest point of the wall. There is none for a place
 * in the solid, or in a gap that holds no active node.
 */
export function stateNearCut(
  cut: CutTerms,
  place: Place,
  state: Float64Array,
  position: NodePosition,
): FlowState | undefined {
  const seed = cut.classes.activeNodesNear(place).at(0);
  if (seed === undefined || !cut.classes.shape.isFluid(place)) return undefined;
  const nearest = cut.fringe
    .map(({ point }) => point)
    .reduce((a, b) => (distanceBetween(b.place, place) < distanceBetween(a.place, place) ? b : a));
  const wall = new WallFit(cut.setting, cubicFit(cut.classes, place, [seed]), nearest);
  wall.update(state, position);
  return wall.atCentre();
}
