import { Complex, complex, type FlowPoint, type ParallelFlow } from '@numerov/core';
import type { Wave } from './problem.js';

const { add, sub, mul, div, scale, sqrt, timesI } = Complex;

/** s = i(αU + βW − ω). */
export function convection({ u, w }: FlowPoint, { alpha, beta, omega }: Wave): Complex {
  return timesI(sub(add(scale(alpha, u[0]), complex(beta * w[0])), omega));
}

export function acousticRateSquared(flow: ParallelFlow, stream: FlowPoint, wave: Wave): Complex {
  const { gamma, prandtl, bulkViscosity, viscosity } = flow.gas;
  const [temperature] = stream.temperature;
  const r = bulkViscosity + 4 / 3;
  const q = (wave.reynolds * stream.pressure[0]) / (temperature * viscosity(temperature)[0]);
  const s = convection(stream, wave);
  const sM = scale(s, flow.mach ** 2 / temperature);
  const a = add(complex(1), scale(sM, (r * gamma) / q));
  const b = add(complex(q * prandtl), scale(sM, gamma + r * prandtl));
  const c = scale(sM, q * prandtl);
  const discriminant = sub(complex(1), scale(div(mul(a, c), mul(b, b)), 4));
  const half = scale(mul(b, add(complex(1), sqrt(discriminant))), 0.5);
  return add(add(mul(wave.alpha, wave.alpha), complex(wave.beta ** 2)), mul(s, div(c, half)));
}
