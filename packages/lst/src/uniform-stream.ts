// The exact solutions V·exp(λy) of the stability equations in a uniform stream. kernels/free-stream.ts
// has the condition that follows from them.
import { Complex, complex, type ParallelFlow } from '@numerov/core';
import { surveyOf } from './flow-survey.js';
import type { Wave } from './problem.js';

const { add, sub, mul, div, scale, sqrt, timesI } = Complex;

export type WaveFamily = 'vorticity' | 'acoustic' | 'entropy';

/** A wave in the stream above a boundary layer. Each family has λ² = k² + s·x. */
export class UniformStream {
  /** s = i(αU + βW − ω). */
  private readonly convection: Complex;
  private readonly roots: Readonly<Record<WaveFamily, Complex>>;
  private readonly temperature: number;
  private readonly density: number;
  /** μ/R. */
  private readonly viscosity: number;

  constructor(
    private readonly flow: ParallelFlow,
    private readonly wave: Wave,
  ) {
    const { gamma, prandtl, bulkViscosity, viscosity } = flow.gas;
    const { u, w, temperature, pressure } = surveyOf(flow).freeStream;
    [this.temperature] = temperature;
    this.density = pressure[0] / this.temperature;
    this.viscosity = viscosity(this.temperature)[0] / wave.reynolds;
    this.convection = timesI(
      sub(add(scale(wave.alpha, u[0]), complex(wave.beta * w[0])), wave.omega),
    );

    // The acoustic and entropy x solve ax² − bx + c = 0. This form neither cancels nor swaps them.
    const r = bulkViscosity + 4 / 3;
    const q = this.density / this.viscosity;
    const sM = scale(this.convection, flow.mach ** 2 / this.temperature);
    const a = add(complex(1), scale(sM, (r * gamma) / q));
    const b = add(complex(q * prandtl), scale(sM, gamma + r * prandtl));
    const c = scale(sM, q * prandtl);
    const discriminant = sub(complex(1), scale(div(mul(a, c), mul(b, b)), 4));
    const half = scale(mul(b, add(complex(1), sqrt(discriminant))), 0.5);
    this.roots = { vorticity: complex(q), acoustic: div(c, half), entropy: div(half, a) };
  }

  /** λ². */
  rateSquared(family: WaveFamily): Complex {
    const { alpha, beta } = this.wave;
    return add(
      add(mul(alpha, alpha), complex(beta * beta)),
      mul(this.convection, this.roots[family]),
    );
  }

  /** The vortical solution with unit u, or with unit w, as z = (u, u′, v, p, θ, θ′, w, w′). */
  vorticalVector(component: 'u' | 'w', rate: Complex): Complex[] {
    const zero = complex(0);
    const wavenumber = component === 'u' ? this.wave.alpha : complex(this.wave.beta);
    const v = scale(div(timesI(wavenumber), rate), -1);
    const [along, across] = [
      [complex(1), rate],
      [zero, zero],
    ];
    return component === 'u'
      ? [...along, v, zero, zero, zero, ...across]
      : [...across, v, zero, zero, zero, ...along];
  }

  /** The acoustic solution with unit p, or the entropy solution with unit θ. Their velocity is a gradient. */
  potentialVector(family: 'acoustic' | 'entropy', rate: Complex): Complex[] {
    const { gamma, prandtl, bulkViscosity } = this.flow.gas;
    const machSquared = this.flow.mach ** 2;
    const x = this.roots[family];
    const p = mul(
      this.convection,
      sub(scale(x, (bulkViscosity + 4 / 3) * this.viscosity), complex(this.density)),
    );
    // θ comes from energy or from continuity, whichever does not cancel.
    const theta =
      family === 'acoustic'
        ? div(
            scale(p, (gamma - 1) * machSquared),
            sub(complex(this.density), scale(x, this.viscosity / prandtl)),
          )
        : add(scale(x, this.temperature), scale(p, (gamma * machSquared) / this.density));
    const [u, w] = [timesI(this.wave.alpha), complex(0, this.wave.beta)];
    const vector = [u, mul(u, rate), rate, p, theta, mul(theta, rate), w, mul(w, rate)];
    return vector.map((entry) => div(entry, family === 'acoustic' ? p : theta));
  }
}
