// What is measured at a point of a cut wall.
import { cubicFit } from './cubic-fit.js';
import type { CutTerms } from './cut-terms.js';
import type { CutPoint, Place } from './shape.js';
import { FITTED, WallFit, type NodePosition } from './wall-fit.js';

/** Above this `cellReynolds`, sound has been seen to grow at a cut wall. */
export const MAX_CUT_REYNOLDS = 100;

export interface GaugeReading {
  readonly pressure: number;
  readonly temperature: number;
  /** On the wall, along the tangent that has the flow on its left. */
  readonly shearStress: number;
  /** Into the wall. */
  readonly heatFlux: number;
  /** ρch/μ, where h is a cell's length along the normal. */
  readonly cellReynolds: number;
}

/** The nearest active node on the flow's side of the wall. A narrow gap may have none. */
function seedsOf({ classes }: CutTerms, point: CutPoint): Place[] {
  const isInFront = (node: Place): boolean => {
    const [x, y] = classes.shape.positionOf(node);
    return (x - point.x) * point.normalX + (y - point.y) * point.normalY >= 0;
  };
  return classes.activeNodesNear(point.place).filter(isInFront).slice(0, 1);
}

/** It reads the active nodes only, up to five stations away. */
export class WallGauge {
  private readonly wall: WallFit;

  /** The point's `place` is in this grid's cells. */
  constructor(
    private readonly cut: CutTerms,
    point: CutPoint,
  ) {
    const fit = cubicFit(cut.classes, point.place, seedsOf(cut, point));
    this.wall = new WallFit(cut.setting, fit, point);
  }

  /** Whether enough nodes are near for a cubic. */
  get isResolved(): boolean {
    return !this.wall.fit.isReduced;
  }

  /** `position` gives the nodes' places for that state. */
  read(state: Float64Array, position: NodePosition): GaugeReading {
    const { wall } = this;
    const { gamma, mach, transport } = this.cut.setting.gas;
    const { normalX, normalY } = wall.point;
    wall.update(state, position);
    const pressure = wall.atWall(FITTED.pressure);
    const temperature = wall.atWall(FITTED.temperature);
    const viscosity = transport ? transport.viscosity(temperature)[0] / transport.reynolds : 0;
    const shear = wall.normalSlope(FITTED.u) * normalY - wall.normalSlope(FITTED.v) * normalX;
    const conduction =
      this.cut.setting.temperature === 'adiabatic' ? 0 : (transport?.conduction ?? 0);
    const impedance = (gamma * mach * pressure) / Math.sqrt(temperature);
    return {
      pressure,
      temperature,
      shearStress: viscosity * shear,
      heatFlux: conduction * viscosity * wall.normalSlope(FITTED.temperature),
      cellReynolds: (impedance * wall.spacing) / viscosity,
    };
  }
}
