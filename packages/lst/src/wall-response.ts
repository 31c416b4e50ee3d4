import {
  checkIncreasing,
  Complex,
  complex,
  requireAcceptance,
  type EndConditions,
  type FirstOrderSystem,
  type ParallelFlow,
  type Scheme,
  type StabilityDiscretization,
} from '@numerov/core';
import { SampledOperator } from './operator/sampled-operator.js';
import { COMPONENT, systemShape, type SystemSize } from './operator/shape.js';
import type { Wave } from './problem.js';

/** A mode's shape at the nodes `y`, scaled to unit wall pressure. Each field is complex, interleaved. */
export interface Eigenfunction {
  readonly y: Float64Array;
  readonly u: Float64Array;
  readonly v: Float64Array;
  readonly w: Float64Array;
  readonly temperature: Float64Array;
  readonly pressure: Float64Array;
}

/** Conditions that set u, v, `thermal` and w to zero, as far as the system has them. */
export function wallConditions(size: SystemSize, thermal: number): EndConditions {
  const rows = new Float64Array(size * size);
  const components = [COMPONENT.u, COMPONENT.v, thermal, COMPONENT.w].slice(0, size / 2);
  for (const [row, component] of components.entries()) rows[2 * (row * size + component)] = 1;
  return { rows, values: new Float64Array(size) };
}

/**
 * The response of a flow, on one mesh, to unit blowing through its wall. Modes are the waves that
 * need no blowing: the zeros of the wall admittance v/p.
 */
export class WallResponse {
  /** z at every node, after the latest `admittance`. */
  readonly solution: Float64Array;
  private readonly discretization: StabilityDiscretization;
  private readonly operator: SampledOperator;
  private readonly system: FirstOrderSystem;

  constructor(
    readonly flow: ParallelFlow,
    scheme: Scheme<'stability'>,
    readonly nodes: Float64Array,
    readonly size: SystemSize,
  ) {
    const shape = systemShape(size);
    checkIncreasing('mesh', nodes);
    requireAcceptance(scheme, scheme.accepts(shape, nodes, scheme.settings));
    this.discretization = scheme.discretize(shape, nodes, scheme.settings);
    this.operator = new SampledOperator(flow, this.discretization.points);
    this.solution = new Float64Array(2 * size * nodes.length);

    const isAdiabatic = flow.thermalDisturbance === 'adiabatic';
    const wall = wallConditions(size, isAdiabatic ? COMPONENT.temperatureY : COMPONENT.temperature);
    Complex.put(wall.values, 1, complex(1));
    this.system = {
      wall,
      top: wallConditions(size, COMPONENT.temperature),
      coefficients: (first, count, target) => {
        this.operator.firstOrder(size, first, count, target);
      },
    };
  }

  get cells(): number {
    return this.nodes.length - 1;
  }

  /** v/p at the wall, or NaN where the system is singular. */
  admittance(wave: Wave): Complex {
    this.operator.setWave(wave);
    if (this.flow.geometry === 'boundary-layer') {
      this.operator.freeStreamRows(this.size, this.system.top.rows);
    }
    if (!this.discretization.solve(this.system, this.solution)) return complex(NaN, NaN);
    return Complex.div(complex(1), Complex.at(this.solution, COMPONENT.p));
  }

  /** The shape of the mode that `wave` is. */
  eigenfunction(wave: Wave): Eigenfunction {
    let scale = this.admittance(wave);
    if (!Complex.isFinite(scale)) {
      // An eigenvalue that is exact to the last bit can leave a pivot of exactly zero.
      scale = this.admittance({ ...wave, omega: Complex.scale(wave.omega, 1 + 1e-13) });
    }
    const field = (component: number): Float64Array => {
      const values = new Float64Array(2 * this.nodes.length);
      for (let node = 0; component < this.size && node < this.nodes.length; node++) {
        const value = Complex.at(this.solution, node * this.size + component);
        Complex.put(values, node, Complex.mul(value, scale));
      }
      return values;
    };
    return {
      y: this.nodes.slice(),
      u: field(COMPONENT.u),
      v: field(COMPONENT.v),
      w: field(COMPONENT.w),
      temperature: field(COMPONENT.temperature),
      pressure: field(COMPONENT.p),
    };
  }

  dispose(): void {
    this.discretization.dispose();
    this.operator.dispose();
  }
}
