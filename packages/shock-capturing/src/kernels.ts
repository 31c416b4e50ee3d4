import { lazyKernels } from '@numerov/wasm';
import { binary, type Kernels } from './generated/kernels.js';

export const kernels = lazyKernels(binary) as () => Kernels;
