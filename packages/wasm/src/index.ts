export { kernelAddressOf, kernelBytesInUse, MAX_KERNEL_BYTES } from './heap.js';
export { lazyKernels, shareKernels } from './load-kernels.js';
export { withResource, withWorkspace, Workspace } from './workspace.js';
export type { KernelArray } from './workspace.js';
