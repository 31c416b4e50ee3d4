import { NumerovError } from '@numerov/core';

const PAGE_BYTES = 65_536;
/** Blocks start on cache lines. */
const ALIGNMENT = 64;

/** WebAssembly addresses 4 GiB. The last page stays unused, so that no end address wraps to 0. */
export const MAX_KERNEL_BYTES: number = 2 ** 32 - PAGE_BYTES;

export interface Block {
  readonly address: number;
  readonly bytes: number;
}

function sharedMemory(pages: number): WebAssembly.Memory {
  try {
    return new WebAssembly.Memory({ initial: pages, maximum: 2 ** 32 / PAGE_BYTES, shared: true });
  } catch (cause) {
    throw new NumerovError('unavailable', `no memory can be shared: ${String(cause)}`, {
      place: 'threads',
      cure: 'Run on one thread, or lift the limit on virtual memory.',
      cause,
    });
  }
}

/** A first-fit allocator over the one memory that all kernels share. */
class Heap {
  memory = new WebAssembly.Memory({ initial: 64 });
  /** `memory.buffer`, kept here because that getter is slow. It is replaced when memory grows. */
  buffer = this.memory.buffer;
  bytesInUse = 0;
  isShared = false;
  /** Free blocks below `top`, by address, none adjacent to another. */
  private readonly gaps: Block[] = [];
  private top = ALIGNMENT;

  /** The block is zeroed. */
  allocate(wanted: number): Block {
    const bytes = Math.max(1, Math.ceil(wanted / ALIGNMENT)) * ALIGNMENT;
    const address = this.takeGap(bytes) ?? this.extend(bytes);
    new Float64Array(this.buffer, address, bytes / 8).fill(0);
    this.bytesInUse += bytes;
    return { address, bytes };
  }

  free(block: Block): void {
    this.bytesInUse -= block.bytes;
    let start = block.address;
    let end = block.address + block.bytes;
    let index = this.gaps.findIndex((gap) => gap.address > start);
    if (index < 0) index = this.gaps.length;
    if (this.gaps.at(index)?.address === end) end += this.gaps.splice(index, 1)[0].bytes;
    if (index > 0 && this.gaps[index - 1].address + this.gaps[index - 1].bytes === start) {
      index -= 1;
      start = this.gaps.splice(index, 1)[0].address;
    }
    if (end === this.top) this.top = start;
    else this.gaps.splice(index, 0, { address: start, bytes: end - start });
  }

  /**
   * Moves all blocks, at the same addresses, to a memory that threads can share. Memory starts out private, since a
   * browser may lack the other kind, and JavaScript fills and copies that more slowly.
   */
  share(): void {
    if (this.isShared) return;
    const memory = sharedMemory(this.buffer.byteLength / PAGE_BYTES);
    new Int32Array(memory.buffer).set(new Int32Array(this.buffer, 0, this.top / 4));
    // This detaches the old buffer, so that a view kept by mistake shows no stale values.
    this.memory.grow(0);
    this.memory = memory;
    this.buffer = memory.buffer;
    this.isShared = true;
  }

  private takeGap(bytes: number): number | undefined {
    const index = this.gaps.findIndex((gap) => gap.bytes >= bytes);
    if (index < 0) return undefined;
    const gap = this.gaps[index];
    if (gap.bytes === bytes) this.gaps.splice(index, 1);
    else this.gaps[index] = { address: gap.address + bytes, bytes: gap.bytes - bytes };
    return gap.address;
  }

  private extend(bytes: number): number {
    const address = this.top;
    const needed = address + bytes;
    if (!(needed <= MAX_KERNEL_BYTES)) {
      const gibibytes = (needed / 2 ** 30).toPrecision(3);
      throw new NumerovError('limit-exceeded', `${gibibytes} GiB of kernel memory are needed`, {
        cure: 'The limit is 4 GiB: use fewer unknowns, or dispose of solvers that are finished.',
      });
    }
    if (needed > this.buffer.byteLength) {
      // Pages cost nothing until touched, whereas each growth invalidates every view.
      const target = Math.min(MAX_KERNEL_BYTES, Math.max(needed, 2 * this.buffer.byteLength));
      this.memory.grow(Math.ceil((target - this.buffer.byteLength) / PAGE_BYTES));
      this.buffer = this.memory.buffer;
    }
    this.top = needed;
    return address;
  }
}

let heap: Heap | undefined;

/** Made on first use, so that importing a package has no effect. */
export function sharedHeap(): Heap {
  heap ??= new Heap();
  return heap;
}

/** The bytes of kernel memory that are now allocated. */
export function kernelBytesInUse(): number {
  return sharedHeap().bytesInUse;
}

/** The address of `array` if it is a view of kernel memory, so that a kernel can write in place. */
export function kernelAddressOf(array: Float64Array): number | undefined {
  return array.buffer === sharedHeap().buffer ? array.byteOffset : undefined;
}
