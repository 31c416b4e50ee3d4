import { sharedHeap } from './heap.js';

function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
  return bytes;
}

/**
 * Returns a function that gives a module's exports. The module is compiled on the first call,
 * synchronously, and imports the shared memory as `env.memory`.
 */
export function lazyKernels(base64: string): () => unknown {
  let exports: WebAssembly.Exports | undefined;
  return () => {
    if (exports === undefined) {
      const module = new WebAssembly.Module(decodeBase64(base64));
      exports = new WebAssembly.Instance(module, { env: { memory: sharedHeap().memory } }).exports;
    }
    return exports;
  };
}
