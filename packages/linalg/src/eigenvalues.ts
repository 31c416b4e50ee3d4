import { checkLength, Complex, complex, NumerovError } from '@numerov/core';
import { withResource, withWorkspace, type KernelArray } from '@numerov/wasm';
import { factorize } from './factorize.js';
import { kernels } from './kernels.js';
import {
  checkMatrix,
  createMatrix,
  matrixSize,
  rowSpan,
  storedEntry,
  type DenseShape,
  type Matrix,
} from './matrix.js';

/** Any matrix, as complex and dense. */
function toComplexDense(matrix: Matrix): Matrix<DenseShape> {
  checkMatrix(matrix);
  if (matrix.structure === 'dense' && matrix.field === 'complex') return matrix;
  const size = matrixSize(matrix);
  return createMatrix({ structure: 'dense', field: 'complex', size }, (row, column) => {
    const { first, end, base } = rowSpan(matrix, row);
    if (column < first || column >= end) return 0;
    return storedEntry(matrix, base + column);
  });
}

/** The QR iteration on a Hessenberg matrix in kernel memory, which it destroys. */
export function iterateQr(hessenberg: KernelArray, size: number, values: KernelArray): Complex[] {
  if (kernels().hessenbergEigenvalues(hessenberg.address, size, values.address) !== 0) {
    throw new NumerovError('no-convergence', 'the QR iteration did not converge');
  }
  return Complex.list(values.view().subarray(0, 2 * size));
}

/** Every eigenvalue, in no particular order: balancing, Hessenberg reduction, then QR. */
export function eigenvalues(matrix: Matrix): Complex[] {
  const { size, values } = toComplexDense(matrix);
  return withWorkspace((workspace) => {
    const entries = workspace.float64From(values);
    const scratch = workspace.complex(2 * size);
    kernels().balance(entries.address, size);
    kernels().reduceToHessenberg(entries.address, size, scratch.address);
    return iterateQr(entries, size, scratch);
  });
}

/** Throws unless there are two or three coefficients of one size. */
export function checkPencil(coefficients: readonly Matrix[]): void {
  if (coefficients.length !== 2) checkLength('coefficients', coefficients, 3);
  if (coefficients.some((matrix) => matrixSize(matrix) !== matrixSize(coefficients[0]))) {
    throw new NumerovError('invalid-input', 'differ in size', {
      place: 'coefficients',
      cure: 'Give square matrices of one size.',
    });
  }
}

/** a + factor·b, entry by entry. */
function combine(a: Float64Array, factor: Complex, b: Float64Array): Float64Array {
  const sum = new Float64Array(a.length);
  for (let i = 0; i < a.length / 2; i++) {
    Complex.put(sum, i, Complex.add(Complex.at(a, i), Complex.mul(factor, Complex.at(b, i))));
  }
  return sum;
}

function columnOf(values: Float64Array, size: number, column: number): Float64Array {
  const entries = new Float64Array(2 * size);
  for (let row = 0; row < size; row++) {
    Complex.put(entries, row, Complex.at(values, row * size + column));
  }
  return entries;
}

/**
 * The finite eigenvalues of P(λ) = A₀ + λA₁ (+ λ²A₂), nearest to `shift` first.
 *
 * With δ = λ − shift, P = B₀ + δB₁ + δ²A₂. The map (a, b) → (−B₀⁻¹(B₁a + A₂b), a) has the
 * eigenvalues 1/δ, so plain QR serves where QZ would take several times as long. b is kept only
 * where A₂ has a column. Accuracy falls with the distance from the shift, and an infinite
 * eigenvalue may come out as a huge finite one.
 */
export function polynomialEigenvalues(coefficients: readonly Matrix[], shift: Complex): Complex[] {
  checkPencil(coefficients);
  const dense = coefficients.map(toComplexDense);
  const { size } = dense[0];
  const quadratic = dense.at(2)?.values ?? new Float64Array(2 * size * size);
  const horner = combine(dense[1].values, shift, quadratic);
  const constant = combine(dense[0].values, shift, horner);
  const linear = combine(horner, shift, quadratic);

  const indices = Array.from({ length: size }, (_, column) => column);
  const kept = indices.filter((column) => columnOf(quadratic, size, column).some((x) => x !== 0));
  const sources = [
    ...indices.map((column) => columnOf(linear, size, column)),
    ...kept.map((column) => columnOf(quadratic, size, column)),
  ];
  const images = withResource(factorize({ ...dense[0], values: constant }), (factors) =>
    sources.map((source) => factors.solve(source)),
  );
  const shape = { structure: 'dense', field: 'complex', size: sources.length } as const;
  const operator = createMatrix(shape, (row, column) => {
    if (row < size) return Complex.scale(Complex.at(images[column], row), -1);
    return column === kept[row - size] ? 1 : 0;
  });

  const inverses = eigenvalues(operator).sort((a, b) => Complex.abs(b) - Complex.abs(a));
  const noise = Complex.abs(inverses[0]) * size * Number.EPSILON;
  return inverses
    .filter((inverse) => Complex.abs(inverse) > noise)
    .map((inverse) => Complex.add(shift, Complex.div(complex(1), inverse)));
}
