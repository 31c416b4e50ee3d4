import type { KernelArray, Workspace } from '@numerov/wasm';
import { kernels } from '../kernels.js';

/** Writes A·x into `product`, which is another array than `x`. It must leave `x` as it is. */
export type KernelMap = (x: KernelArray, product: KernelArray) => void;

/** What Arnoldi's process needs of vectors of one length. */
export interface VectorSpace<Vector> {
  create(): Vector;
  clear(target: Vector): void;
  dot(a: Vector, b: Vector): number;
  norm(a: Vector): number;
  /** target += factor·source. */
  addScaled(target: Vector, factor: number, source: Vector): void;
  /** target = source/divisor. */
  divide(target: Vector, source: Vector, divisor: number): void;
}

export class PlainVectors implements VectorSpace<Float64Array> {
  constructor(private readonly size: number) {}

  create(): Float64Array {
    return new Float64Array(this.size);
  }

  clear(target: Float64Array): void {
    target.fill(0);
  }

  dot(a: Float64Array, b: Float64Array): number {
    let sum = 0;
    for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
    return sum;
  }

  norm(a: Float64Array): number {
    return Math.sqrt(this.dot(a, a));
  }

  addScaled(target: Float64Array, factor: number, source: Float64Array): void {
    for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
  }

  divide(target: Float64Array, source: Float64Array, divisor: number): void {
    for (let i = 0; i < target.length; i++) target[i] = source[i] / divisor;
  }
}

export class KernelVectors implements VectorSpace<KernelArray> {
  constructor(
    private readonly workspace: Workspace,
    readonly size: number,
  ) {}

  create(): KernelArray {
    return this.workspace.float64(this.size);
  }

  clear(target: KernelArray): void {
    target.view().fill(0);
  }

  copy(target: KernelArray, source: KernelArray): void {
    target.view().set(source.view());
  }

  dot(a: KernelArray, b: KernelArray): number {
    return kernels().dotReal(a.address, b.address, this.size);
  }

  norm(a: KernelArray): number {
    return kernels().normReal(a.address, this.size);
  }

  addScaled(target: KernelArray, factor: number, source: KernelArray): void {
    kernels().addScaledReal(target.address, factor, source.address, this.size);
  }

  /** target = factor·target + source. */
  scaleAndAdd(target: KernelArray, factor: number, source: KernelArray): void {
    kernels().scaleAndAddReal(target.address, factor, source.address, this.size);
  }

  divide(target: KernelArray, source: KernelArray, divisor: number): void {
    kernels().divideReal(target.address, source.address, divisor, this.size);
  }

  divideEntries(target: KernelArray, source: KernelArray, divisors: KernelArray): void {
    kernels().divideEntries(target.address, source.address, divisors.address, this.size);
  }

  /** Copies with signs that look random. */
  scrambleSigns(target: KernelArray, source: KernelArray): void {
    kernels().scrambleSigns(target.address, source.address, this.size);
  }
}
