import type { KernelProgram } from '@numerov/core';
import { sharedHeap } from './heap.js';
import { withSharedImport } from './shared-import.js';

function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
  return bytes;
}

/** By their binaries. Threads that run one module share its optimised code. */
const sharedModules = new Map<string, WebAssembly.Module>();

function sharedModule(base64: string): WebAssembly.Module {
  const module =
    sharedModules.get(base64) ?? new WebAssembly.Module(withSharedImport(decodeBase64(base64)));
  sharedModules.set(base64, module);
  return module;
}

/**
 * Returns a function that gives a module's exports. The module is compiled on the first call,
 * synchronously, and imports the kernel memory as `env.memory`. Exports must not be kept across a
 * call that may reach `shareKernels`.
 */
export function lazyKernels(base64: string): () => unknown {
  let exports: WebAssembly.Exports | undefined;
  let imported: WebAssembly.Memory | undefined;
  return () => {
    const { memory, isShared } = sharedHeap();
    if (imported !== memory) {
      const module = isShared ? sharedModule(base64) : new WebAssembly.Module(decodeBase64(base64));
      exports = new WebAssembly.Instance(module, { env: { memory } }).exports;
      imported = memory;
    }
    return exports;
  };
}

/**
 * What other threads need to run a module on this thread's arrays. The first call moves kernel memory to a
 * `SharedArrayBuffer` for good: addresses and values stay, and views become invalid, as after an allocation.
 */
export function shareKernels(base64: string): KernelProgram {
  const heap = sharedHeap();
  heap.share();
  return { module: sharedModule(base64), memory: heap.memory };
}
