// The flow near one point of a cut wall: cubics through the active nodes that meet the wall's conditions.
import type { FlowState, GasModel } from '../gas.js';
import type { Position } from '../grid.js';
import type { FlowMesh } from '../mesh.js';
import { multiply, TERMS, writeMonomials, type CubicFit } from './cubic-fit.js';
import type { CutPoint, CutWall } from './shape.js';

/** Where each fitted quantity's coefficients start. */
export const FITTED = {
  x: 0,
  y: TERMS,
  u: 2 * TERMS,
  v: 3 * TERMS,
  temperature: 4 * TERMS,
  pressure: 5 * TERMS,
} as const;

/** From the reference place, these leave an error far below that of the fit. A fixed count keeps the rate smooth. */
const NEWTON_STEPS = 3;

export interface FitSetting {
  readonly mesh: FlowMesh;
  readonly gas: GasModel;
  readonly temperature: CutWall['temperature'];
}

export type NodePosition = (station: number, node: number) => Position;

/**
 * The cubics are in cells from the fit's centre. x and y are fitted too, and solved for the wall point,
 * so the weights follow a grid that moves past the wall.
 */
export class WallFit {
  /** The first three of each quantity are its value at the centre, and its slopes there for each cell. */
  readonly coefficients = new Float64Array(6 * TERMS);
  /** The cells by which the wall point has left its place in the reference grid. */
  drift = 0;
  /** The length of a cell along the wall's normal. */
  spacing = 0;
  /** At the wall point: the monomials with their slopes, and then their derivatives along the normal. */
  private readonly monomials = new Float64Array(4 * TERMS);
  private readonly direction = new Float64Array(TERMS);

  constructor(
    private readonly setting: FitSetting,
    readonly fit: CubicFit,
    readonly point: CutPoint,
  ) {}

  update(state: Float64Array, position: NodePosition): void {
    const { temperature } = this.setting;
    this.fitFreely(state, position);
    this.locateWall();
    multiply(this.direction, this.fit.inverse, this.monomials);
    this.reflect();
    this.constrain(FITTED.u, 0, 0);
    this.constrain(FITTED.v, 0, 0);
    if (temperature !== 'adiabatic') {
      this.constrain(FITTED.temperature, 0, temperature);
      return;
    }
    multiply(this.direction, this.fit.inverse, this.monomials, 3 * TERMS);
    this.constrain(FITTED.temperature, 3 * TERMS, 0);
  }

  atCentre(): FlowState {
    const { coefficients } = this;
    const pressure = coefficients[FITTED.pressure];
    return {
      density: pressure / (this.setting.gas.gasConstant * coefficients[FITTED.temperature]),
      u: coefficients[FITTED.u],
      v: coefficients[FITTED.v],
      pressure,
    };
  }

  /** Of a quantity of `FITTED`. */
  atWall(quantity: number): number {
    return this.apply(quantity, 0);
  }

  normalSlope(quantity: number): number {
    return this.apply(quantity, 3 * TERMS);
  }

  private fitFreely(state: Float64Array, position: NodePosition): void {
    const { coefficients } = this;
    const { mesh, gas } = this.setting;
    const { nodes, projector } = this.fit;
    coefficients.fill(0);
    for (let k = 0; k < nodes.length; k++) {
      const index = mesh.index(nodes[k][0], nodes[k][1]);
      const place = position(nodes[k][0], nodes[k][1]);
      // Distances from the wall point keep their digits far from the origin.
      const x = place[0] - this.point.x;
      const y = place[1] - this.point.y;
      const density = state[index];
      const u = state[index + mesh.stride] / density;
      const v = state[index + 2 * mesh.stride] / density;
      const internal = state[index + 3 * mesh.stride] / density - (u * u + v * v) / 2;
      const temperature = gas.heating * internal;
      const pressure = (gas.gamma - 1) * density * internal;
      for (let term = 0; term < TERMS; term++) {
        const weight = projector[k * TERMS + term];
        coefficients[FITTED.x + term] += weight * x;
        coefficients[FITTED.y + term] += weight * y;
        coefficients[FITTED.u + term] += weight * u;
        coefficients[FITTED.v + term] += weight * v;
        coefficients[FITTED.temperature + term] += weight * temperature;
        coefficients[FITTED.pressure + term] += weight * pressure;
      }
    }
  }

  private locateWall(): void {
    const { monomials, point } = this;
    const firstA = point.place[0] - this.fit.centre[0];
    const firstB = point.place[1] - this.fit.centre[1];
    let a = firstA;
    let b = firstB;
    for (let step = 0; ; step++) {
      writeMonomials(monomials, a, b);
      const xa = this.apply(FITTED.x, TERMS);
      const ya = this.apply(FITTED.y, TERMS);
      const xb = this.apply(FITTED.x, 2 * TERMS);
      const yb = this.apply(FITTED.y, 2 * TERMS);
      // A fit of degree 0 has no slopes, and its wall point stays.
      const scale = 1 / (xa * yb - xb * ya || Infinity);
      if (step === NEWTON_STEPS) {
        const normalA = scale * (yb * point.normalX - xb * point.normalY);
        const normalB = scale * (xa * point.normalY - ya * point.normalX);
        for (let k = TERMS; k < 2 * TERMS; k++) {
          monomials[2 * TERMS + k] = normalA * monomials[k] + normalB * monomials[TERMS + k];
        }
        this.spacing = 1 / Math.sqrt(normalA * normalA + normalB * normalB);
        break;
      }
      const x = this.apply(FITTED.x, 0);
      const y = this.apply(FITTED.y, 0);
      a -= scale * (yb * x - xb * y);
      b -= scale * (xa * y - ya * x);
    }
    this.drift = Math.max(Math.abs(a - firstA), Math.abs(b - firstB));
  }

  /** The flow through the wall is about to be removed. A sound wave from the wall does that, and keeps the arriving one. */
  private reflect(): void {
    const { gamma, mach } = this.setting.gas;
    const { normalX, normalY } = this.point;
    const leak = this.atWall(FITTED.u) * normalX + this.atWall(FITTED.v) * normalY;
    const pressure = this.atWall(FITTED.pressure);
    const sound = Math.sqrt(Math.abs(this.atWall(FITTED.temperature))) / mach;
    this.constrain(FITTED.pressure, 0, pressure * (1 - (gamma * leak) / sound));
  }

  /** The least change of a fit, in its own norm, after which the row of `monomials` at `first` gives `value`. */
  private constrain(quantity: number, first: number, value: number): void {
    const { coefficients, direction, monomials } = this;
    let gain = 0;
    for (let k = 0; k < TERMS; k++) gain += direction[k] * monomials[first + k];
    if (gain === 0) return;
    const share = (value - this.apply(quantity, first)) / gain;
    for (let k = 0; k < TERMS; k++) coefficients[quantity + k] += share * direction[k];
  }

  private apply(quantity: number, first: number): number {
    let sum = 0;
    for (let k = 0; k < TERMS; k++)
      sum += this.coefficients[quantity + k] * this.monomials[first + k];
    return sum;
  }
}
