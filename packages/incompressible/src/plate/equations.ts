// The vorticity-velocity equations (Zhong & Tatineni 2003, eqs 83-88), with Δ = ∂²/∂x²/Re + ∂²/∂y²:
//   ω_t + (uω)_x + (vω)_y = Δω,   Δv = −ω_x,   u_x = −v_y,   and ω_x = −v_yy at the wall.
import { checkNumber, type LineOperator, type OdeSystem, type RateSplit } from '@numerov/core';
import { along } from '@numerov/stencil';
import { alongX, type FieldOperator } from './along-x.js';
import { lineOperatorOf, type PlateGrid } from './grid.js';
import { ImplicitSolve } from './implicit-solve.js';
import { PlatePoisson } from './poisson.js';
import type { PlateSettings } from './settings.js';
import type { PlateFields, PlatePoint } from './types.js';

/** The inverse of a first derivative: the integral from the first node. */
function integralOf({ rows, implicit }: LineOperator): LineOperator {
  const integrand = implicit ?? rows.map((_, start) => ({ start, weights: [1] }));
  return {
    rows: [{ start: 0, weights: [0] }, ...integrand.slice(1)],
    implicit: [{ start: 0, weights: [1] }, ...rows.slice(1)],
  };
}

type OperatorName =
  | 'forwardX'
  | 'backwardX'
  | 'forwardY'
  | 'backwardY'
  | 'integralX'
  | 'firstY'
  | 'diffusionX'
  | 'diffusionY';

/** The state is the vorticity at every node. Its values at the inflow, wall and top are not used. */
export class PlateEquations implements OdeSystem {
  readonly size: number;
  /** Those of the state that was last given to `rate` or `complete`. */
  readonly fields: PlateFields;
  private readonly inflow: readonly PlatePoint[];
  private readonly operators: Readonly<Record<OperatorName, FieldOperator>>;
  private readonly poisson: PlatePoisson;
  private readonly implicit: ImplicitSolve;
  private readonly flux: Float64Array;
  private readonly work: Float64Array;

  constructor(
    private readonly grid: PlateGrid,
    private readonly settings: PlateSettings,
  ) {
    const { x, y, shape, size } = grid;
    const field = (): Float64Array => new Float64Array(size);
    this.size = size;
    this.fields = { u: field(), v: field(), vorticity: field() };
    this.flux = field();
    this.work = field();
    this.inflow = Array.from(y.nodes, (height) => settings.inflow(height));
    this.operators = {
      forwardX: alongX(shape, x.forward),
      backwardX: alongX(shape, x.backward),
      forwardY: along(shape, 1, y.forward),
      backwardY: along(shape, 1, y.backward),
      integralX: alongX(shape, integralOf(x.forward)),
      firstY: along(shape, 1, y.first),
      diffusionX: alongX(shape, lineOperatorOf(grid.streamwiseDiffusion)),
      diffusionY: along(shape, 1, y.second),
    };
    this.poisson = new PlatePoisson(grid);
    this.implicit = new ImplicitSolve(
      grid,
      this.inflow.map(({ u }) => u),
    );
  }

  initialState(): Float64Array {
    const { x, y, shape } = this.grid;
    return Float64Array.from({ length: this.size }, (_, node) =>
      this.settings.startingVorticity(
        x.nodes[node % shape[0]],
        y.nodes[Math.floor(node / shape[0])],
      ),
    );
  }

  /** Finds the velocity and the vorticity at the sides from the vorticity inside. */
  complete(state: Float64Array): PlateFields {
    const { inflow, operators } = this;
    const { u, v, vorticity } = this.fields;
    const [width, levels] = this.grid.shape;
    vorticity.set(state);
    for (let j = 0; j < levels; j++) vorticity[j * width] = inflow[j].vorticity;
    vorticity.fill(0, this.size - width);

    operators.forwardX.apply(vorticity, v);
    for (let node = 0; node < v.length; node++) v[node] = -v[node];
    for (let j = 0; j < levels; j++) v[j * width] = inflow[j].v;
    this.poisson.solve(v);
    for (let j = 0; j < levels; j++) v[j * width] = inflow[j].v;

    // With V = ∫v dx, u loses V_y from its inflow value, and the wall vorticity loses V_yy. The integral
    // inverts the very operator that gave ω_x, so short waves along x see the same wall as long ones.
    const integral = operators.integralX.apply(v, this.work);
    operators.firstY.apply(integral, u);
    for (let j = 1; j < levels; j++) {
      const entering = inflow[j].u;
      for (let node = j * width; node < (j + 1) * width; node++) u[node] = entering - u[node];
    }
    u.fill(0, 0, width);
    vorticity.fill(inflow[0].vorticity, 0, width);
    const { wallCurvature } = this.grid;
    for (let j = 1; j < wallCurvature.length; j++) {
      for (let i = 0; i < width; i++) vorticity[i] -= wallCurvature[j] * integral[j * width + i];
    }
    return this.fields;
  }

  readonly rate = (time: number, state: Float64Array, rate: Float64Array): void => {
    const { operators, work } = this;
    const { u, v, vorticity } = this.complete(state);
    const [width] = this.grid.shape;
    operators.diffusionY.apply(vorticity, rate);
    operators.diffusionX.apply(vorticity, work);
    for (let node = 0; node < rate.length; node++) rate[node] += work[node];
    this.convect(u, operators.forwardX, operators.backwardX, rate);
    this.convect(v, operators.forwardY, operators.backwardY, rate);
    this.force(time, rate);
    rate.fill(0, 0, width).fill(0, this.size - width);
    for (let node = 0; node < rate.length; node += width) rate[node] = 0;
  };

  /** All of the rate counts as stiff, so that every stage vanishes in a steady state. */
  readonly split: RateSplit = {
    explicit: (_time, _state, rate) => void rate.fill(0),
    stiff: this.rate,
    solve: (_time, _state, factor, vector) => {
      this.implicit.solve(factor, vector);
    },
  };

  dispose(): void {
    for (const owner of [this.poisson, this.implicit, ...Object.values(this.operators)])
      owner.dispose();
  }

  /** Each node differences the whole flux from its upwind side. Split by sign, the flux would have kinks. */
  private convect(
    speed: Float64Array,
    forward: FieldOperator,
    backward: FieldOperator,
    rate: Float64Array,
  ): void {
    const { flux, work } = this;
    const { vorticity } = this.fields;
    for (let node = 0; node < flux.length; node++) flux[node] = speed[node] * vorticity[node];
    forward.apply(flux, work);
    let isReversed = false;
    for (let node = this.grid.shape[0]; node < rate.length; node++) {
      if (speed[node] < 0) isReversed = true;
      else rate[node] -= work[node];
    }
    if (!isReversed) return;
    backward.apply(flux, work);
    for (let node = 0; node < rate.length; node++) {
      if (speed[node] < 0) rate[node] -= work[node];
    }
  }

  private force(time: number, rate: Float64Array): void {
    const { forcing } = this.settings;
    if (forcing === undefined) return;
    const [x, y] = [this.grid.x.nodes, this.grid.y.nodes];
    for (let j = 1; j < y.length - 1; j++) {
      for (let i = 1; i < x.length; i++) {
        const source = forcing(x[i], y[j], time);
        if (!Number.isFinite(source)) checkNumber(`forcing(${x[i]}, ${y[j]}, ${time})`, source);
        rate[j * x.length + i] += source;
      }
    }
  }
}
