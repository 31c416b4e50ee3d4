import { shareKernels, withWorkspace } from '@numerov/wasm';
import { expect, test } from 'vitest';

/** The header of a binary, which is a module with nothing in it. */
const EMPTY_MODULE = btoa('\0asm\x01\0\0\0');

test('memory is private until it is shared, and arrays outlive the move', () => {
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
