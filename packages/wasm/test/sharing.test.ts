import { afterAll, expect, test, vi } from 'vitest';

// Test files share their modules, and the next should find kernel memory private.
afterAll(() => {
  vi.resetModules();
});

/** The header of a binary, which is a module with nothing in it. */
const EMPTY_MODULE = btoa('\0asm\x01\0\0\0');

test('memory is private until it is shared, and arrays outlive the move', async () => {
  vi.resetModules();
  const { shareKernels, withWorkspace } = await import('@numerov/wasm');
  withWorkspace((workspace) => {
    const array = workspace.float64From([1, 2, 3]);
    const before = array.view();
    expect(before.buffer).toBeInstanceOf(ArrayBuffer);

    const memory = shareKernels(EMPTY_MODULE).memory as WebAssembly.Memory;
    expect(before).toHaveLength(0);
    workspace.float64(memory.buffer.byteLength / 8);
    expect(array.view().buffer).toBeInstanceOf(SharedArrayBuffer);
    expect([...new Float64Array(memory.buffer, array.address, 3)]).toEqual([1, 2, 3]);
    expect(array.copy().buffer).toBeInstanceOf(ArrayBuffer);
  });
});
