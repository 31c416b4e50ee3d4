// The Euler equations on a periodic line or square, by a multi-layer scheme (Bai & Zhong 2019).
// The state is U = (ρ, ρu, ρv, E) and its gradient, which obey U_t = −Σⱼ (Fⱼ)_xⱼ and (U_xₖ)_t = −Σⱼ (Fⱼ)_xⱼxₖ.
import { uniformMesh } from '@numerov/mesh';
import { along, tensorProduct } from '@numerov/stencil';
import { integrateFixed } from '@numerov/time';

export const GAMMA = 1.4;
const COMPONENTS = [0, 1, 2, 3];

function conserved({ density, u, v, pressure }) {
  const energy = pressure / (GAMMA - 1) + (density * (u * u + v * v)) / 2;
  return [density, density * u, density * v, energy];
}

/** ∂U/∂x along an axis, by differences of order 6 with a step far below any cell. */
function conservedSlope(flowAt, place, axis, step) {
  const at = (offset) => conserved(flowAt(...place.with(axis, place[axis] + offset * step)));
  const slope = [0, 0, 0, 0];
  for (const [k, weight] of [3 / 4, -3 / 20, 1 / 60].entries()) {
    const [after, before] = [at(k + 1), at(-k - 1)];
    for (const c of COMPONENTS) slope[c] += (weight * (after[c] - before[c])) / step;
  }
  return slope;
}

/** A field is `field[layer][component][node]`. Layer 0 has its values, and layer 1 + k its derivative in xₖ. */
function fieldIn(storage, size) {
  return Array.from({ length: storage.length / (4 * size) }, (_, layer) =>
    COMPONENTS.map((c) => storage.subarray((4 * layer + c) * size, (4 * layer + c + 1) * size)),
  );
}

/** Writes the flux along an axis, its gradient by the chain rule, and the fastest wave speed |uⱼ| + a. */
function writeFlux([values, ...gradients], axis, flux, speeds) {
  const [density, momentumX, momentumY, energy] = values;
  for (let node = 0; node < speeds.length; node++) {
    const u = momentumX[node] / density[node];
    const v = momentumY[node] / density[node];
    const normal = axis === 0 ? u : v;
    const kinetic = (u * u + v * v) / 2;
    const pressure = (GAMMA - 1) * (energy[node] - density[node] * kinetic);
    speeds[node] = Math.abs(normal) + Math.sqrt((GAMMA * pressure) / density[node]);
    // F = uⱼ·U + p·(0, δⱼ₀, δⱼ₁, uⱼ).
    for (const c of COMPONENTS) flux[0][c][node] = normal * values[c][node];
    flux[0][1 + axis][node] += pressure;
    flux[0][3][node] += pressure * normal;
    for (let k = 0; k < gradients.length; k++) {
      const slope = gradients[k];
      const fluxSlope = flux[1 + k];
      const normalSlope = (slope[1 + axis][node] - normal * slope[0][node]) / density[node];
      const pressureSlope =
        (GAMMA - 1) *
        (slope[3][node] - u * slope[1][node] - v * slope[2][node] + kinetic * slope[0][node]);
      for (const c of COMPONENTS)
        fluxSlope[c][node] = normalSlope * values[c][node] + normal * slope[c][node];
      fluxSlope[1 + axis][node] += pressureSlope;
      fluxSlope[3][node] += pressureSlope * normal + pressure * normalSlope;
    }
  }
}

/** Writes the largest speed within `reach` nodes along an axis. */
function writeStencilMaxima(speeds, cells, axis, reach, maxima) {
  const stride = cells ** axis;
  maxima.fill(0);
  for (let node = 0; node < speeds.length; node++) {
    const place = Math.floor(node / stride) % cells;
    for (let offset = -reach; offset <= reach; offset++) {
      const other = node + (((place + offset + cells) % cells) - place) * stride;
      maxima[node] = Math.max(maxima[node], speeds[other]);
    }
  }
}

/** Lax-Friedrichs splitting comes to (Fⱼ)_xⱼxⱼ = D₀Fⱼ + L·(D_α − D₀)U, with L the stencil's largest speed. */
function eulerSystem(scheme, line, shape) {
  const [cells] = shape;
  const size = cells ** shape.length;
  const { settings } = scheme;
  // Operators are lists of [the layer that a term acts on, the term].
  const second = (axis, direction) => {
    const { values, gradients } = scheme.second(line, direction, settings);
    return [
      [0, along(shape, axis, values)],
      [1 + axis, along(shape, axis, gradients)],
    ];
  };
  const central = shape.map((_, axis) => second(axis, 0));
  const upwind = shape.map((_, axis) => second(axis, 1));
  const crossTerms = shape.length > 1 ? scheme.plane([line, line], settings).cross : [];
  const cross = crossTerms.map(({ layer, lines }) => [layer, tensorProduct(shape, lines)]);
  const reach = (scheme.second(line, 0, settings).values.rows[0].weights.length - 1) / 2;

  const unknowns = 4 * size * (1 + shape.length);
  const flux = fieldIn(new Float64Array(unknowns), size);
  const [speeds, splitting, work] = [0, 1, 2].map(() => new Float64Array(size));
  const ones = new Float64Array(size).fill(1);
  /** target += sign·coefficients·operator(field), for each component. */
  const add = (target, sign, coefficients, operator, field) => {
    for (const c of COMPONENTS) {
      const sum = target[c];
      for (const [layer, term] of operator) {
        term.apply(field[layer][c], work);
        for (let node = 0; node < size; node++) sum[node] += sign * coefficients[node] * work[node];
      }
    }
  };
  const identity = tensorProduct(
    shape,
    shape.map(() => undefined),
  );
  const rate = (_, storage, result) => {
    const state = fieldIn(storage, size);
    const rates = fieldIn(result.fill(0), size);
    for (const axis of shape.keys()) {
      writeFlux(state, axis, flux, speeds);
      writeStencilMaxima(speeds, cells, axis, reach, splitting);
      add(rates[0], -1, ones, [[1 + axis, identity]], flux);
      add(rates[1 + axis], -1, ones, central[axis], flux);
      add(rates[1 + axis], -1, splitting, upwind[axis], state);
      add(rates[1 + axis], 1, splitting, central[axis], state);
      if (shape.length > 1) add(rates[2 - axis], -1, ones, cross, flux);
    }
  };
  return { size: unknowns, rate };
}

/**
 * The density at the end, by rk4, with x varying fastest. `initial(x, y)` gives density, u, v and pressure.
 * As in the paper, oblique waves get no extra damping.
 */
export function eulerDensity(scheme, { dimensions, side, initial, end }, cells, longestStep) {
  const line = { nodes: uniformMesh.nodes([0, side], cells, {}), periodic: true };
  const shape = Array(dimensions).fill(cells);
  const size = cells ** dimensions;
  const system = eulerSystem(scheme, line, shape);
  const start = new Float64Array(system.size);
  const field = fieldIn(start, size);
  for (let node = 0; node < size; node++) {
    const place = [line.nodes[node % cells], line.nodes[Math.floor(node / cells)]];
    const slopes = shape.map((_, axis) => conservedSlope(initial, place, axis, side / 2000));
    for (const [layer, entries] of [conserved(initial(...place)), ...slopes].entries()) {
      for (const c of COMPONENTS) field[layer][c][node] = entries[c];
    }
  }
  const steps = Math.ceil(end / longestStep);
  return integrateFixed(system, start, { interval: [0, end], steps }).subarray(0, size);
}
