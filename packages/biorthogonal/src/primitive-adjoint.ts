import { Complex, complex } from '@numerov/core';
import { PATTERN, type ModePair, type ModeSolver } from './mode-solver.js';
import { COMPONENTS, FIELDS, type Shape } from './vectors.js';

const { add, sub, mul, div, scale, timesI } = Complex;

/** The entries of H's column for p, each with its row. They give Y₄′ = −Σ H_k4·Y_k. */
const PRESSURE_COLUMN = PATTERN.flatMap(([row, column], entry) =>
  column === 3 ? [{ row, entry }] : [],
);

/**
 * The adjoint q† of the primitive equations (momentum in x, y, z, energy, continuity), from Y.
 * With ν = μ/R, r = ζ + 4/3 and g = −ρ′/ρ:
 *
 *   u† = −Y₂/ν,   w† = −Y₈/ν,   θ† = −Pr Y₆/ν,   v† = Y₄/(1 + rνsκ),
 *   c† = Y₃ + ν[(r − 1)(iαu† + iβw†) − r(v†′ − g v†)].
 */
export function primitiveAdjoint(solver: ModeSolver, { wave, adjoint }: ModePair): Shape {
  const { flow, base, nodeOperator } = solver;
  const { gamma, prandtl, bulkViscosity, viscosity } = flow.gas;
  const r = bulkViscosity + 4 / 3;
  nodeOperator.setWave(wave);
  const operator = nodeOperator.firstOrderEntries();

  const convert = (place: number, source: Float64Array, first: number): Complex[] => {
    const y = (component: number): Complex => Complex.at(source, first + component);
    const { u, w, temperature, pressure } = base[place];
    const [mu, muSlope] = viscosity(temperature[0]);
    const nu = mu / wave.reynolds;
    const s = timesI(sub(add(scale(wave.alpha, u[0]), complex(wave.beta * w[0])), wave.omega));
    const sY = timesI(add(scale(wave.alpha, u[1]), complex(wave.beta * w[1])));
    const factor = (r * nu * gamma * flow.mach ** 2) / pressure[0];
    const factorLogSlope = (muSlope * temperature[1]) / mu - pressure[1] / pressure[0];
    const divisor = add(complex(1), scale(s, factor));
    const divisorY = scale(add(sY, scale(s, factorLogSlope)), factor);

    let y4Slope = complex(0);
    for (const { row, entry } of PRESSURE_COLUMN) {
      y4Slope = sub(y4Slope, mul(Complex.at(operator, place * PATTERN.length + entry), y(row)));
    }
    const [uAdjoint, wAdjoint] = [scale(y(1), -1 / nu), scale(y(7), -1 / nu)];
    const v = div(y(3), divisor);
    const vY = div(sub(y4Slope, mul(v, divisorY)), divisor);
    const expansion = temperature[1] / temperature[0] - pressure[1] / pressure[0];
    const tangential = timesI(add(mul(wave.alpha, uAdjoint), scale(wAdjoint, wave.beta)));
    const viscous = sub(scale(tangential, r - 1), scale(sub(vY, scale(v, expansion)), r));
    return [uAdjoint, v, wAdjoint, scale(y(5), -prandtl / nu), add(y(2), scale(viscous, nu))];
  };

  const count = solver.nodes.length;
  const values = new Float64Array(2 * FIELDS.length * count);
  for (let node = 0; node < count; node++) {
    for (const [field, value] of convert(node, adjoint.values, node * COMPONENTS).entries()) {
      Complex.put(values, node * FIELDS.length + field, value);
    }
  }
  return {
    values,
    tail: adjoint.tail.map(({ rate, vector }) => ({
      rate,
      vector: Complex.interleave(convert(count, vector, 0)),
    })),
  };
}
