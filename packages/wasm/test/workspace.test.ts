import fc from 'fast-check';
import { expect, test } from 'vitest';
import { kernelAddressOf, kernelBytesInUse, withWorkspace, Workspace } from '@numerov/wasm';

test('arrays start as zeros, never overlap, and are all given back', () => {
  const actions = fc.array(fc.tuple(fc.integer({ min: 0, max: 5000 }), fc.nat(), fc.boolean()), {
    maxLength: 40,
  });
  fc.assert(
    fc.property(actions, (steps) => {
      const before = kernelBytesInUse();
      const live = [];
      for (const [mark, [length, victim, frees]] of steps.entries()) {
        const workspace = new Workspace();
        const array = workspace.float64(length);
        expect(array.view().every((value) => value === 0)).toBe(true);
        array.view().fill(mark + 1);
        live.push({ workspace, array, mark });
        if (frees) live.splice(victim % live.length, 1)[0].workspace.dispose();
      }
      for (const { workspace, array, mark } of live) {
        expect(array.view().every((value) => value === mark + 1)).toBe(true);
        workspace.dispose();
      }
      expect(kernelBytesInUse()).toBe(before);
    }),
  );
});

test('an array outlives the growth of memory', () => {
  withWorkspace((workspace) => {
    const array = workspace.float64From([1, 2, 3]);
    const bytes = array.view().buffer.byteLength;
    workspace.float64(bytes / 8);
    expect(array.view().buffer.byteLength).toBeGreaterThan(bytes);
    expect([...array.view()]).toEqual([1, 2, 3]);
    expect(kernelAddressOf(array.view())).toBe(array.address);
    expect(kernelAddressOf(array.copy())).toBeUndefined();
  });
});

test('use after disposal and requests past 4 GiB are refused', () => {
  const array = withWorkspace((workspace) => workspace.float64(4));
  expect(() => array.view()).toThrow(expect.objectContaining({ code: 'disposed' }));
  expect(() => withWorkspace((workspace) => workspace.float64(2 ** 30))).toThrow(/limit is 4 GiB/);
});
