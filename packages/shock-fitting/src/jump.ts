// The relations across a moving shock (Zhong 1997).
import type { FlowState } from '@numerov/compressible';
import { energyOf } from '@numerov/compressible/internal';

/** The shock as a face of the grid: the vector a = ∇η/J, which points upstream, and b = (∂η/∂t)/J. */
export interface ShockFace {
  readonly x: number;
  readonly y: number;
  readonly time: number;
}

/** The Mach number of the flow into a face. */
export function inflowMach(ahead: FlowState, face: ShockFace, gamma: number): number {
  const inflow = -(ahead.u * face.x + ahead.v * face.y + face.time);
  const area = face.x * face.x + face.y * face.y;
  return inflow * Math.sqrt(ahead.density / (gamma * ahead.pressure * area));
}

/** The relations of Rankine and Hugoniot. */
export function stateBehind(ahead: FlowState, face: ShockFace, gamma: number): FlowState {
  const squared = inflowMach(ahead, face, gamma) ** 2;
  const compression = ((gamma + 1) * squared) / ((gamma - 1) * squared + 2);
  const through = ahead.u * face.x + ahead.v * face.y + face.time;
  const turning = ((1 / compression - 1) * through) / (face.x * face.x + face.y * face.y);
  return {
    density: ahead.density * compression,
    u: ahead.u + turning * face.x,
    v: ahead.v + turning * face.y,
    pressure: ahead.pressure * (1 + (2 * gamma * (squared - 1)) / (gamma + 1)),
  };
}

/** The left eigenvector l of the sound wave that reaches the shock from behind. */
export class ArrivingWave {
  /** Its speed through the face, times the face's length. */
  readonly speed: number;
  private readonly mass: number;
  private readonly momentumX: number;
  private readonly momentumY: number;

  constructor(
    { density, u, v, pressure }: FlowState,
    private readonly face: ShockFace,
    private readonly gamma: number,
  ) {
    const sound = Math.sqrt((gamma * pressure) / density);
    const length = Math.sqrt(face.x * face.x + face.y * face.y);
    const flow = u * face.x + v * face.y;
    this.speed = flow + face.time + sound * length;
    this.mass = ((gamma - 1) * (u * u + v * v)) / 2 - (sound * flow) / length;
    this.momentumX = (sound * face.x) / length - (gamma - 1) * u;
    this.momentumY = (sound * face.y) / length - (gamma - 1) * v;
  }

  /** l times a vector of conservative values. */
  of(mass: number, momentumX: number, momentumY: number, energy: number): number {
    const momentum = this.momentumX * momentumX + this.momentumY * momentumY;
    return this.mass * mass + momentum + (this.gamma - 1) * energy;
  }

  /** l·U. */
  ofState(state: FlowState): number {
    const { density, u, v } = state;
    return this.of(density, density * u, density * v, energyOf(state, this.gamma));
  }

  /** l·(F·(x, y)). */
  ofFlux(state: FlowState, x: number, y: number): number {
    const flow = state.u * x + state.v * y;
    return flow * this.ofState(state) + state.pressure * this.of(0, x, y, flow);
  }

  /** l times the rate of F·a + b·U, where the face is fixed and the state has the given rates. */
  ofFluxRate(state: FlowState, rates: FlowState): number {
    const { x, y, time } = this.face;
    const { density, u, v, pressure } = state;
    const flow = u * x + v * y;
    const flowRate = rates.u * x + rates.v * y;
    const kineticRate =
      (rates.density * (u * u + v * v)) / 2 + density * (u * rates.u + v * rates.v);
    const stateRate = this.of(
      rates.density,
      rates.density * u + density * rates.u,
      rates.density * v + density * rates.v,
      rates.pressure / (this.gamma - 1) + kineticRate,
    );
    const pressureRate =
      rates.pressure * this.of(0, x, y, flow) + pressure * this.of(0, 0, 0, flowRate);
    return flowRate * this.ofState(state) + (flow + time) * stateRate + pressureRate;
  }
}
