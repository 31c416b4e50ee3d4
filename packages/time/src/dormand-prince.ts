import { defineScheme, type OdeSystem, type Scheme, type Stepper } from '@numerov/core';

const STAGE_TIMES = [0, 1 / 5, 3 / 10, 4 / 5, 8 / 9, 1, 1];

/** The last row holds the fifth-order weights, so the last stage is the rate at the new state. */
const STAGE_WEIGHTS = [
  [],
  [1 / 5],
  [3 / 40, 9 / 40],
  [44 / 45, -56 / 15, 32 / 9],
  [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
  [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
  [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
].map((row) => Float64Array.from(row));

/** The fifth-order weights less the fourth-order ones. */
const ERROR_WEIGHTS = Float64Array.from([
  71 / 57600,
  0,
  -71 / 16695,
  71 / 1920,
  -17253 / 339200,
  22 / 525,
  -1 / 40,
]);

/** The weights of θ²(1 − θ)², which lifts Hermite's cubic to fourth order (Shampine 1986). */
const BUBBLE_WEIGHTS = Float64Array.from([
  -12715105075 / 11282082432,
  0,
  87487479700 / 32700410799,
  -10690763975 / 1880347072,
  701980252875 / 199316789632,
  -1453857185 / 822651844,
  69997945 / 29380423,
]);

class DormandPrinceStepper implements Stepper {
  private readonly rates: Float64Array[];
  private readonly start: Float64Array;
  private dt = 0;

  constructor(private readonly system: OdeSystem) {
    this.rates = STAGE_TIMES.map(() => new Float64Array(system.size));
    this.start = new Float64Array(system.size);
  }

  step(time: number, dt: number, state: Float64Array, next: Float64Array): void {
    this.dt = dt;
    this.start.set(state);
    for (let stage = 0; stage < STAGE_TIMES.length; stage++) {
      const weights = STAGE_WEIGHTS[stage];
      for (let i = 0; i < state.length; i++) next[i] = state[i] + this.increment(weights, i);
      this.system.rate(time + STAGE_TIMES[stage] * dt, next, this.rates[stage]);
    }
  }

  estimateError(error: Float64Array): void {
    for (let i = 0; i < error.length; i++) error[i] = this.increment(ERROR_WEIGHTS, i);
  }

  denseOutput(coefficients: Float64Array): void {
    const { size } = this.system;
    for (let i = 0; i < size; i++) {
      const change = this.increment(STAGE_WEIGHTS[6], i);
      const startSlope = this.dt * this.rates[0][i];
      const endSlope = this.dt * this.rates[6][i];
      const bubble = this.increment(BUBBLE_WEIGHTS, i);
      coefficients[i] = this.start[i];
      coefficients[size + i] = startSlope;
      coefficients[2 * size + i] = 3 * change - 2 * startSlope - endSlope + bubble;
      coefficients[3 * size + i] = startSlope + endSlope - 2 * change - 2 * bubble;
      coefficients[4 * size + i] = bubble;
    }
  }

  /** Component i of dt·Σ weightₖ·rateₖ. */
  private increment(weights: Float64Array, i: number): number {
    let sum = 0;
    for (let stage = 0; stage < weights.length; stage++)
      sum += weights[stage] * this.rates[stage][i];
    return this.dt * sum;
  }
}

export const dormandPrince5: Scheme<'integrator'> = defineScheme({
  kind: 'integrator',
  id: 'dormand-prince-5',
  summary: 'Explicit 5(4) pair with dense output, for smooth problems that are not stiff.',
  source: 'Dormand & Prince 1980',
  claims: { order: { general: 5, commuting: 5 }, embeddedOrder: 4, denseOutputOrder: 4 },
  stepper: (system) => new DormandPrinceStepper(system),
});
