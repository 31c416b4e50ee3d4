import { checkNumber, NumerovError } from '@numerov/core';
import { sharedHeap, type Block } from './heap.js';

type TypedArray = Float64Array | Int32Array;

interface ArrayType<Values> {
  new (buffer: ArrayBuffer, address: number, length: number): Values;
  readonly BYTES_PER_ELEMENT: number;
}

/** An array in kernel memory. It lives as long as its workspace. */
export class KernelArray<Values extends TypedArray = Float64Array> {
  private cached: Values | undefined;
  private cachedBuffer: ArrayBuffer | undefined;

  constructor(
    private readonly owner: Workspace,
    private readonly type: ArrayType<Values>,
    private readonly start: number,
    readonly length: number,
  ) {}

  /** What a kernel takes in place of the array. */
  get address(): number {
    this.owner.requireLive();
    return this.start;
  }

  /** The values in place. Any allocation can invalidate a view: never keep one or hand it out. */
  view(): Values {
    this.owner.requireLive();
    const { buffer } = sharedHeap();
    if (this.cached === undefined || this.cachedBuffer !== buffer) {
      this.cached = new this.type(buffer, this.start, this.length);
      this.cachedBuffer = buffer;
    }
    return this.cached;
  }

  /** The values in an ordinary array, safe to keep. */
  copy(): Values {
    return this.view().slice() as Values;
  }
}

function freeAll(blocks: Block[]): void {
  for (const block of blocks.splice(0)) sharedHeap().free(block);
}

/** Frees a workspace that was dropped without `dispose`. It runs only between tasks. */
const abandoned = new FinalizationRegistry(freeAll);

/** Owns zeroed arrays in kernel memory, and frees them together. */
export class Workspace {
  private readonly blocks: Block[] = [];
  private disposed = false;

  constructor() {
    abandoned.register(this, this.blocks, this);
  }

  float64(length: number): KernelArray {
    return this.allocate(Float64Array, length);
  }

  /** `length` complex numbers, interleaved. */
  complex(length: number): KernelArray {
    return this.allocate(Float64Array, 2 * length);
  }

  int32(length: number): KernelArray<Int32Array> {
    return this.allocate(Int32Array, length);
  }

  float64From(values: ArrayLike<number>): KernelArray {
    const array = this.float64(values.length);
    array.view().set(values);
    return array;
  }

  int32From(values: ArrayLike<number>): KernelArray<Int32Array> {
    const array = this.int32(values.length);
    array.view().set(values);
    return array;
  }

  dispose(): void {
    this.disposed = true;
    abandoned.unregister(this);
    freeAll(this.blocks);
  }

  requireLive(): void {
    if (!this.disposed) return;
    throw new NumerovError('disposed', 'this object was used after dispose()', {
      cure: 'Dispose of it after its last use.',
    });
  }

  private allocate<Values extends TypedArray>(
    type: ArrayType<Values>,
    length: number,
  ): KernelArray<Values> {
    this.requireLive();
    checkNumber('length', length, { integer: true, min: 0 });
    const block = sharedHeap().allocate(length * type.BYTES_PER_ELEMENT);
    this.blocks.push(block);
    return new KernelArray(this, type, block.address, length);
  }
}

/** Runs `work` on a resource, and disposes of the resource whatever happens. */
export function withResource<Resource extends { dispose(): void }, Result>(
  resource: Resource,
  work: (resource: Resource) => Result,
): Result {
  try {
    return work(resource);
  } finally {
    resource.dispose();
  }
}

/** Runs `work` with a workspace that is freed afterwards. */
export function withWorkspace<Result>(work: (workspace: Workspace) => Result): Result {
  return withResource(new Workspace(), work);
}
