// The sides of a grid of cells: the ghost cells beyond them, and the fluxes through walls.
import type { FlowState } from '@numerov/compressible';
import { readState, writeState, type GasModel } from '@numerov/compressible/internal';
import { FACE, PLANE, type CellMesh, type CellSide, type CellSides } from './cell-mesh.js';

/** The next value after three, by the lesser of their two differences, or by none if those differ in sign. */
function nextOf(first: number, second: number, last: number, cells: number): number {
  const [earlier, later] = [second - first, last - second];
  const slope = Math.max(Math.min(earlier, later), Math.min(Math.max(earlier, later), 0));
  return last + cells * slope;
}

/** One side of the grid. Its methods take the `index` of a cell along it. */
export class GridSide {
  private readonly side: CellSide;
  private readonly plane: number;
  /** The slots of its first cell and of that cell's face. */
  private readonly firstCell: number;
  private readonly firstFace: number;
  private readonly count: number;
  /** The steps to the next cell along it, to a cell's ghost, and to the cell at the opposite side. */
  private readonly edge: number;
  private readonly outward: number;
  private readonly span: number;
  /** The step from a face to its first vertex. */
  private readonly toVertex: number;
  private readonly wallViscosity: number;
  /** Whether the grid is deep enough to extrapolate from. */
  private readonly extrapolates: boolean;

  constructor(
    name: keyof CellSides,
    mesh: CellMesh,
    private readonly gas: GasModel,
  ) {
    const side = (this.side = mesh.sides[name]);
    const isEnd = name === 'left' || name === 'right';
    const isFirst = name === 'left' || name === 'bottom';
    const [step, depth] = isEnd ? [mesh.slab, mesh.stations] : [1, mesh.nodes];
    const faces = isEnd ? PLANE.alongFace : PLANE.acrossFace;
    this.plane = mesh.plane;
    this.firstCell = mesh.slot(PLANE.state, 0) + (isFirst ? 0 : step * (depth - 1));
    this.firstFace = mesh.slot(faces, 0) + (isFirst ? 0 : step * depth);
    [this.count, this.edge] = isEnd ? [mesh.nodes, 1] : [mesh.stations, mesh.slab];
    this.outward = isFirst ? -step : step;
    this.span = -this.outward * (depth - 1);
    this.toVertex = (PLANE.vertex - faces) * mesh.plane;
    this.extrapolates = depth >= 3;
    const { transport } = gas;
    this.wallViscosity =
      transport && side.type === 'no-slip' && side.temperature !== 'adiabatic'
        ? transport.viscosity(side.temperature)[0] / transport.reynolds
        : NaN;
  }

  /** Both layers of ghost states. */
  fillStates(values: Float64Array, index: number, time: number): void {
    const cell = this.cellAt(index);
    const face = this.faceAt(index);
    const { side, outward, plane } = this;
    for (let layer = 0; layer < 2; layer++) {
      const ghost = cell + (layer + 1) * outward;
      if (side.type === 'inflow') {
        const state = side.state(this.middle(values, face, 0), this.middle(values, face, 1), time);
        writeState(values, ghost, plane, this.gas.gamma, state);
      } else if (side.type === 'outflow' && this.extrapolates) {
        writeState(
          values,
          ghost,
          plane,
          this.gas.gamma,
          this.extrapolated(values, cell, face, layer + 1),
        );
      } else if (side.type === 'outflow') {
        this.copy(values, ghost, cell);
      } else if (side.type === 'periodic') {
        this.copy(values, ghost, cell + this.span + layer * outward);
      } else {
        this.reflectState(values, ghost, cell - layer * outward, face);
      }
    }
  }

  /** The centre of the first ghost. A mirror has the cell's image, and other sides its point reflection. */
  placeCentre(values: Float64Array, index: number): void {
    const cell = this.cellAt(index);
    const face = this.faceAt(index);
    const { side, plane, span, outward } = this;
    const x = cell + PLANE.cell * plane;
    const y = x + plane;
    const gapX = this.middle(values, face, 0) - values[x];
    const gapY = this.middle(values, face, 1) - values[y];
    if (side.type === 'periodic') {
      const opposite = face + span - outward;
      values[x + outward] = values[x] + gapX + values[x + span] - this.middle(values, opposite, 0);
      values[y + outward] = values[y] + gapY + values[y + span] - this.middle(values, opposite, 1);
    } else if (side.type === 'slip' || side.type === 'axis') {
      const gap = gapX * values[face] + gapY * values[face + plane];
      values[x + outward] = values[x] + 2 * gap * values[face];
      values[y + outward] = values[y] + 2 * gap * values[face + plane];
    } else {
      values[x + outward] = values[x] + 2 * gapX;
      values[y + outward] = values[y] + 2 * gapY;
    }
  }

  /** At an isothermal wall, gives the first ghost the μ and T whose means with the cell's are the wall's. */
  holdTemperature(values: Float64Array, index: number): void {
    const { side, plane, outward } = this;
    if (side.type !== 'no-slip' || side.temperature === 'adiabatic') return;
    const viscosity = this.cellAt(index) + PLANE.transport * plane;
    const temperature = viscosity + 3 * plane;
    values[viscosity + outward] = 2 * this.wallViscosity - values[viscosity];
    values[temperature + outward] = 2 * side.temperature - values[temperature];
  }

  /** Leaves only the pressure in a wall's inviscid flux, whatever the scheme, and returns it. */
  seal(values: Float64Array, index: number): number {
    const { side, plane } = this;
    if (side.type !== 'slip' && side.type !== 'no-slip') return NaN;
    const face = this.faceAt(index);
    const normalX = values[face];
    const normalY = values[face + plane];
    const velocity = face + FACE.velocity * plane;
    const flux = face + FACE.flux * plane;
    const pressure = values[flux + plane] * normalX + values[flux + 2 * plane] * normalY;
    values[flux] = 0;
    values[flux + plane] = pressure * normalX;
    values[flux + 2 * plane] = pressure * normalY;
    values[flux + 3 * plane] =
      pressure * (values[velocity] * normalX + values[velocity + plane] * normalY);
    return pressure;
  }

  /** Leaves only the work of the force in an adiabatic wall's flux of energy. */
  insulate(values: Float64Array, index: number): void {
    const { side, plane } = this;
    if (side.type !== 'no-slip' || side.temperature !== 'adiabatic') return;
    const face = this.faceAt(index);
    const flux = face + FACE.flux * plane;
    values[flux + 3 * plane] =
      values[flux + plane] * this.wallVelocity(values, face, 0) +
      values[flux + 2 * plane] * this.wallVelocity(values, face, 1);
  }

  private cellAt(index: number): number {
    return this.firstCell + this.edge * index;
  }

  /** A ghost of another side borrows the nearest face. */
  private faceAt(index: number): number {
    return this.firstFace + this.edge * Math.max(0, Math.min(this.count - 1, index));
  }

  private wallVelocity(values: Float64Array, face: number, component: number): number {
    const { side } = this;
    const sliding = side.type === 'no-slip' ? (side.velocity?.[component] ?? 0) : 0;
    return values[face + (FACE.velocity + component) * this.plane] + sliding;
  }

  private middle(values: Float64Array, face: number, component: number): number {
    const vertex = face + this.toVertex + component * this.plane;
    return (values[vertex] + values[vertex + this.edge]) / 2;
  }

  private copy(values: Float64Array, ghost: number, source: number): void {
    for (let k = 0; k < 4 * this.plane; k += this.plane) values[ghost + k] = values[source + k];
  }

  /** A copy would rob a boundary layer's last cell of its pressure gradient. Logarithms keep ρ and p positive. */
  private extrapolated(values: Float64Array, cell: number, face: number, cells: number): FlowState {
    const { plane, outward } = this;
    const { gamma } = this.gas;
    const first = readState(values, cell - 2 * outward, plane, gamma);
    const second = readState(values, cell - outward, plane, gamma);
    const last = readState(values, cell, plane, gamma);
    // Limited in the face's own directions, so that turning the grid changes nothing.
    const speedAlong = (x: number, y: number): number =>
      nextOf(
        first.u * x + first.v * y,
        second.u * x + second.v * y,
        last.u * x + last.v * y,
        cells,
      );
    const [normalX, normalY] = [values[face], values[face + plane]];
    const [through, beside] = [speedAlong(normalX, normalY), speedAlong(-normalY, normalX)];
    const positive = (a: number, b: number, c: number): number =>
      c * Math.exp(nextOf(Math.log(a / c), Math.log(b / c), 0, cells));
    return {
      density: positive(first.density, second.density, last.density),
      u: through * normalX - beside * normalY,
      v: through * normalY + beside * normalX,
      pressure: positive(first.pressure, second.pressure, last.pressure),
    };
  }

  /** Keeps ρ and p, and reverses the velocity relative to the wall: all of it, or only its normal part. */
  private reflectState(values: Float64Array, ghost: number, source: number, face: number): void {
    const { plane } = this;
    const density = values[source];
    const momentumX = values[source + plane];
    const momentumY = values[source + 2 * plane];
    let slipX = momentumX - density * this.wallVelocity(values, face, 0);
    let slipY = momentumY - density * this.wallVelocity(values, face, 1);
    if (this.side.type !== 'no-slip') {
      const normal = slipX * values[face] + slipY * values[face + plane];
      slipX = normal * values[face];
      slipY = normal * values[face + plane];
    }
    const gain = (2 * (slipX * (slipX - momentumX) + slipY * (slipY - momentumY))) / density;
    values[ghost] = density;
    values[ghost + plane] = momentumX - 2 * slipX;
    values[ghost + 2 * plane] = momentumY - 2 * slipY;
    values[ghost + 3 * plane] = values[source + 3 * plane] + gain;
  }
}

export type GridSides = Readonly<Record<keyof CellSides, GridSide>>;

export function gridSides(mesh: CellMesh, gas: GasModel): GridSides {
  const sideOf = (name: keyof CellSides): GridSide => new GridSide(name, mesh, gas);
  return {
    left: sideOf('left'),
    right: sideOf('right'),
    bottom: sideOf('bottom'),
    top: sideOf('top'),
  };
}
