// How long a step each cell can take.
import { readState, type GasModel } from '@numerov/compressible/internal';
import { FACE, PLANE, type CellMesh } from './cell-mesh.js';

/**
 * Minmod's steepest slope is that of the upwind side, with which forward Euler steps diminish variation
 * up to 2/3 of a cell's crossing time. So waves count by the inverse of that.
 */
const WAVE_WEIGHT = 1.5;

/**
 * Writes a station's steps at a CFL number of 1: the inverse of the sum of the rates of waves and
 * diffusion, each at the faster of two faces. Those across count only by `acrossShare`.
 */
export function writeCellSteps(
  steps: Float64Array,
  { mesh, gas }: { readonly mesh: CellMesh; readonly gas: GasModel },
  state: Float64Array,
  slabs: Float64Array,
  station: number,
  acrossShare: number,
): void {
  const { plane, stride, nodes } = mesh;
  const { transport } = gas;
  for (let slot = 0; slot < stride; slot++) {
    const node = Math.min(slot, nodes - 1);
    const { density, u, v, pressure } = readState(
      state,
      mesh.index(station, node),
      stride,
      gas.gamma,
    );
    const sound = Math.sqrt((gas.gamma * pressure) / density);
    const viscosity = transport?.viscosity(pressure / (density * gas.gasConstant))[0] ?? 0;
    const diffusivity = transport
      ? (transport.diffusivity * viscosity) / (density * transport.reynolds)
      : 0;
    const inverseVolume = slabs[mesh.slot(PLANE.cell + 2, station, node)];
    const rateAt = (face: number): number => {
      const velocity = face + FACE.velocity * plane;
      const flow =
        (u - slabs[velocity]) * slabs[face] + (v - slabs[velocity + plane]) * slabs[face + plane];
      const inverseWidth = slabs[face + FACE.area * plane] * inverseVolume;
      return (
        inverseWidth * (WAVE_WEIGHT * (Math.abs(flow) + sound) + 2 * diffusivity * inverseWidth)
      );
    };
    const along = mesh.slot(PLANE.alongFace, station, node);
    const across = mesh.slot(PLANE.acrossFace, station, node);
    const total =
      Math.max(rateAt(along), rateAt(along + mesh.slab)) +
      acrossShare * Math.max(rateAt(across), rateAt(across + 1));
    for (let k = 0; k < 4; k++) steps[mesh.index(station, slot) + k * stride] = 1 / total;
  }
}
