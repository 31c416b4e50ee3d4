// The Jacobian of the fluxes across each station, for implicit lines.
import type { StationBlock } from '@numerov/compressible';
import type { LineTerms } from '@numerov/compressible/internal';
import type { KernelArray, Workspace } from '@numerov/wasm';
import type { CellMesh } from './cell-mesh.js';
import type { CellRate } from './cell-rate.js';
import { kernels } from './kernels.js';

/** About the root of the rounding error, which suits a one-sided difference. */
const NUDGE = 2 ** -24;

/**
 * It is that of the fluxes without slopes, since the limiter's own switches within a step and makes
 * the lines unstable. The marches treat whatever it misses explicitly, so they keep their order.
 * It is taken by differences, so that it serves any scheme and holds the walls' conditions.
 */
export class CellLines implements LineTerms {
  readonly reach = 1;
  readonly reference: KernelArray;
  private readonly lineSize: number;
  /** The length of one station's matrix. */
  private readonly matrixSize: number;
  private readonly nudged: KernelArray;
  private readonly rates: KernelArray;
  private readonly padded: KernelArray;
  private matrix: KernelArray | undefined;
  private firstStation = 0;

  /** `load` brings the slabs up to date with `state`, and returns the time. */
  constructor(
    private readonly workspace: Workspace,
    private readonly mesh: CellMesh,
    private readonly rate: CellRate,
    private readonly state: KernelArray,
    private readonly load: (block: StationBlock) => number,
  ) {
    this.lineSize = 4 * mesh.stride;
    this.matrixSize = 4 * (2 * this.reach + 1) * this.lineSize;
    this.reference = workspace.float64(state.length);
    this.nudged = workspace.float64(this.lineSize);
    this.rates = workspace.float64(2 * this.lineSize);
    this.padded = workspace.float64(4 * mesh.plane);
  }

  linearise(block: StationBlock): void {
    const { mesh, rate, state } = this;
    const matrix = (this.matrix ??= this.workspace.float64(this.matrixSize * block.owned.length));
    const time = this.load(block);
    this.firstStation = block.first;
    this.reference.view().set(state.view());
    for (const station of block.owned) {
      rate.writeAcross(this.rates, 0, station, false);
      for (let colour = 0; colour <= 2 * this.reach; colour++) {
        for (let component = 0; component < 4; component++) {
          this.differentiate(matrix, station, colour, component, time);
        }
      }
      rate.loadLine(state, mesh.index(station, 0), station, time);
    }
  }

  apply(target: number, direction: number, station: number): void {
    const { mesh, reach, padded } = this;
    const { copyPlanes, multiplyLine } = kernels();
    const matrix = (this.matrix?.address ?? 0) + 8 * this.matrixAt(station);
    copyPlanes(padded.address + 8 * reach, 8 * mesh.plane, direction, 8 * mesh.stride);
    multiplyLine(target, matrix, padded.address, 8 * mesh.stride, 8 * mesh.plane, reach);
  }

  private matrixAt(station: number): number {
    return this.matrixSize * (station - this.firstStation);
  }

  /** The columns of one component, for cells that are too far apart to share a row. */
  private differentiate(
    matrix: KernelArray,
    station: number,
    colour: number,
    component: number,
    time: number,
  ): void {
    const { mesh, reach, lineSize } = this;
    const { nodes, stride } = mesh;
    const first = mesh.index(station, 0);
    const line = this.state.view().subarray(first, first + lineSize);
    const nudgeAt = (node: number): number => {
      const [density, energy] = [line[node], line[3 * stride + node]];
      if (component === 0) return NUDGE * density;
      return NUDGE * (component === 3 ? energy : Math.sqrt(density * energy));
    };
    const nudged = this.nudged.view();
    nudged.set(line);
    for (let node = colour; node < nodes; node += 2 * reach + 1) {
      nudged[component * stride + node] += nudgeAt(node);
    }
    this.rate.loadLine(this.nudged, 0, station, time);
    this.rate.writeAcross(this.rates, lineSize, station, false);
    const [rates, entries] = [this.rates.view(), matrix.view()];
    for (let node = colour; node < nodes; node += 2 * reach + 1) {
      const inverse = 1 / nudgeAt(node);
      for (let row = Math.max(0, node - reach); row <= Math.min(nodes - 1, node + reach); row++) {
        const column = this.matrixAt(station) + lineSize * (4 * (node - row + reach) + component);
        for (let at = row; at < lineSize; at += stride) {
          entries[column + at] = inverse * (rates[lineSize + at] - rates[at]);
        }
      }
    }
  }
}
