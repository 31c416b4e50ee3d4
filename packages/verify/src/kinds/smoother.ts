// Local Fourier analysis (Brandt 1977; Stüben & Trottenberg 1982). A smooth wave e^{iθ·x} and the three rough
// waves that agree with it on the even nodes span the waves with one amplitude for each of the four parities,
// and every pass maps that space to itself.
import { Complex, complex, type RelaxationPass } from '@numerov/core';
import { createMatrix, eigenvalues, solveLinear } from '@numerov/linalg';
import fc from 'fast-check';
import { between } from '../arbitraries.js';
import { claim, demandSmall, type ClaimCheckers } from '../claim.js';

type Pair = readonly [x: number, y: number];

const PARITIES: readonly Pair[] = [
  [0, 0],
  [1, 0],
  [0, 1],
  [1, 1],
];
const FIVE_POINTS: readonly (readonly [offset: Pair, weight: number])[] = [
  [[0, 0], 4],
  [[-1, 0], -1],
  [[1, 0], -1],
  [[0, -1], -1],
  [[0, 1], -1],
];
const SHAPE = { structure: 'dense', field: 'complex', size: 4 } as const;
const WAVES_PER_AXIS = 12;
const ZERO = complex(0, 0);

function visits({ parities, line }: RelaxationPass, node: Pair): boolean {
  const matches = (parity: readonly number[]): boolean =>
    node.every((own, axis) => axis === line || parity[axis] === own);
  return parities?.some(matches) ?? true;
}

/** The share of a visited neighbour's unweighted correction that a node's equation sees. */
function seenShare(pass: RelaxationPass, [dx, dy]: Pair): number {
  const [x, y] = [pass.line === 0 ? 0 : dx, pass.line === 1 ? 0 : dy];
  if (x === 0 && y === 0) return 1;
  const comesFirst = (y === 0 ? x : y) < 0 !== (pass.backward === true);
  return comesFirst && pass.simultaneous !== true ? (pass.weight ?? 1) : 0;
}

/** The amplitudes of an error after one pass. */
function relax(pass: RelaxationPass, theta: Pair, amplitudes: readonly Complex[]): Complex[] {
  const coupling = PARITIES.map(() => PARITIES.map(() => ZERO));
  const residuals = new Float64Array(8);
  for (const [row, node] of PARITIES.entries()) {
    if (!visits(pass, node)) {
      coupling[row][row] = complex(1, 0);
      continue;
    }
    let residual = ZERO;
    for (const [offset, weight] of FIVE_POINTS) {
      const column = ((node[0] + offset[0]) & 1) + 2 * ((node[1] + offset[1]) & 1);
      const phase = theta[0] * offset[0] + theta[1] * offset[1];
      const term = complex(weight * Math.cos(phase), weight * Math.sin(phase));
      residual = Complex.sub(residual, Complex.mul(term, amplitudes[column]));
      const seen = Complex.scale(term, seenShare(pass, offset));
      coupling[row][column] = Complex.add(coupling[row][column], seen);
    }
    Complex.put(residuals, row, residual);
  }
  const matrix = createMatrix(SHAPE, (row, column) => coupling[row][column]);
  const corrections = solveLinear(matrix, residuals);
  return amplitudes.map((amplitude, index) =>
    Complex.add(amplitude, Complex.scale(Complex.at(corrections, index), pass.weight ?? 1)),
  );
}

/** The spectral radius of a sweep followed by an ideal coarse correction, which removes the mean amplitude. */
function roughRadius(passes: readonly RelaxationPass[], theta: Pair): number {
  const columns = PARITIES.map((_, column) => {
    let amplitudes = PARITIES.map((__, row) => complex(row === column ? 1 : 0, 0));
    for (const pass of passes) amplitudes = relax(pass, theta, amplitudes);
    const total = amplitudes.reduce((sum, amplitude) => Complex.add(sum, amplitude));
    return amplitudes.map((amplitude) => Complex.sub(amplitude, Complex.scale(total, 1 / 4)));
  });
  const spectrum = eigenvalues(createMatrix(SHAPE, (row, column) => columns[column][row]));
  return Math.max(...spectrum.map((value) => Complex.abs(value)));
}

export const smootherCheckers: ClaimCheckers<'smoother'> = {
  smoothingFactor(scheme, claimed) {
    const property = fc.property(between(0, 1), between(0, 1), (shiftX, shiftY) => {
      const passes = scheme.passes(2, scheme.settings);
      const angle = (index: number): number => Math.PI * (index / WAVES_PER_AXIS - 1 / 2);
      for (let j = 0; j < WAVES_PER_AXIS; j++) {
        for (let i = 0; i < WAVES_PER_AXIS; i++) {
          const radius = roughRadius(passes, [angle(i + shiftX), angle(j + shiftY)]);
          demandSmall('the share of a rough wave that is left', radius, claimed + 1e-9);
        }
      }
    });
    return [claim(`smoothing factor ${claimed}`, property)];
  },
};
