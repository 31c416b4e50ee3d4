import { Complex, complex } from '@numerov/core';
import FFT from 'fft.js';

/**
 * The transform Xₖ = Σ xₙ exp(−2πi kn/N) of real samples, for any N. fft.js takes only powers of two,
 * so the sum is written as a convolution with a chirp (Bluestein 1970).
 */
export function createFourierTransform(
  length: number,
): (samples: ArrayLike<number>) => Float64Array {
  const size = 2 ** Math.ceil(Math.log2(2 * length));
  const fft = new FFT(size);
  const chirp = Array.from({ length }, (_, n) =>
    Complex.exp(complex(0, (-Math.PI * ((n * n) % (2 * length))) / length)),
  );
  const [padded, spectrum, kernel] = [0, 1, 2].map(() => new Float64Array(2 * size));
  for (const [n, value] of chirp.entries()) {
    Complex.put(padded, n, Complex.conj(value));
    Complex.put(padded, (size - n) % size, Complex.conj(value));
  }
  fft.transform(kernel, padded);

  return (samples) => {
    padded.fill(0);
    for (const [n, value] of chirp.entries())
      Complex.put(padded, n, Complex.scale(value, samples[n]));
    fft.transform(spectrum, padded);
    for (let k = 0; k < size; k++)
      Complex.put(spectrum, k, Complex.mul(Complex.at(spectrum, k), Complex.at(kernel, k)));
    fft.inverseTransform(padded, spectrum);
    return Complex.interleave(chirp.map((value, k) => Complex.mul(value, Complex.at(padded, k))));
  };
}
