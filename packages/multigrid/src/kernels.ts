import type { KernelProgram } from '@numerov/core';
import { lazyKernels, shareKernels } from '@numerov/wasm';
import { binary, type Kernels } from './generated/kernels.js';

export type { Kernels };

export const kernels = lazyKernels(binary) as () => Kernels;

export const sharedKernels = (): KernelProgram => shareKernels(binary);
