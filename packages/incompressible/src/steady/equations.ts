// The discrete equations of a steady flow: u = ψ_y, v = −ψ_x and −∇²ψ = ω, with the transport of ω and of T.
import {
  NumerovError,
  type EllipticRows,
  type RowDerivatives,
  type Scheme,
  type SparseMatrix,
} from '@numerov/core';
import { SparseBuilder } from '@numerov/linalg';
import { Boundary, STREAM, TEMPERATURE, VORTICITY } from './boundary.js';
import type { Grid } from './grid.js';
import { LinearForms, type AddEntry } from './linear-forms.js';
import { vectorAt, type MappedFlowProblem } from './problem.js';
import { creepingStream } from './scales.js';
import { Transport, type TransportValues } from './transport.js';
import type { WallFormula } from './wall-formulas.js';

export interface Method {
  readonly scheme: Scheme<'elliptic'>;
  readonly wall: WallFormula;
}

function requireFinite(place: string, values: Float64Array): Float64Array {
  if (values.every(Number.isFinite)) return values;
  throw new NumerovError('invalid-input', 'is not finite at some nodes', {
    place,
    cure: 'It needs a value on the sides too.',
  });
}

/** A state holds ψ, ω and any T at every node, one field after another. */
export class FlowEquations {
  readonly fieldCount: number;
  readonly boundary: Boundary;
  /** A smaller ψ is what rounding error makes of forces that balance. */
  readonly restingStream: number;
  private readonly metric: Float64Array;
  private readonly outerRows: LinearForms;
  private readonly velocities: readonly LinearForms[];
  /** For each field. Undefined where there is none. */
  private readonly sources: readonly (LinearForms | undefined)[];
  private readonly transports: readonly Transport[];
  private readonly work: readonly Float64Array[];

  constructor(
    readonly problem: MappedFlowProblem,
    readonly grid: Grid,
    { scheme, wall }: Method,
  ) {
    const { viscosity, heat, metric = 1 } = problem;
    const { size } = grid;
    this.fieldCount = heat ? 3 : 2;
    this.boundary = new Boundary(problem, grid, wall);
    this.restingStream = 1e-9 * creepingStream(problem, true);
    this.metric = grid.sample(metric);
    const stateSize = this.fieldCount * size;
    this.outerRows = new LinearForms(stateSize, stateSize, (entry, add) =>
      this.boundary.has(entry % size)
        ? this.boundary.writeRow(Math.floor(entry / size), entry % size, add)
        : 0,
    );
    this.velocities = [0, 1].map(
      (component) =>
        new LinearForms(size, stateSize, (node, add) => this.writeVelocity(component, node, add)),
    );
    this.sources = [this.streamSource(), this.vorticitySource(), this.heatSource()];
    const diffusivities = heat ? [Infinity, viscosity, heat.diffusivity] : [Infinity, viscosity];
    this.transports = diffusivities.map(
      (diffusivity, field) =>
        new Transport(scheme, grid, diffusivity, this.sources[field] !== undefined),
    );
    this.work = [0, 1, 2].map(() => new Float64Array(size));
  }

  /** The sets of fields that are solved together, in turn. Without buoyancy, T follows the flow. */
  get stages(): number[][] {
    const { heat } = this.problem;
    if (heat === undefined) return [[STREAM, VORTICITY]];
    return heat.buoyancy
      ? [[STREAM, VORTICITY, TEMPERATURE]]
      : [[STREAM, VORTICITY], [TEMPERATURE]];
  }

  get needsRefresh(): boolean {
    return this.transports.some(({ discretization }) => 'refresh' in discretization);
  }

  fieldOf(state: Float64Array, field: number): Float64Array {
    return state.subarray(field * this.grid.size, (field + 1) * this.grid.size);
  }

  velocityOf(state: Float64Array): Float64Array[] {
    return this.velocities.map((forms) => forms.write(state, new Float64Array(this.grid.size)));
  }

  /** Makes the outer values agree with the inner ones, which those from another mesh do not. */
  imposeSides(state: Float64Array): void {
    const outer = this.grid.outerNodes();
    for (let start = 0; start < state.length; start += this.grid.size) {
      for (const node of outer) this.outerRows.zero(start + node, state);
    }
  }

  refresh(state: Float64Array, fields: readonly number[]): void {
    this.forEachField(state, fields, (field, values) =>
      this.transports[field].discretization.refresh?.(values),
    );
  }

  warnings(): string[] {
    return this.transports.flatMap(({ discretization }) => discretization.warnings?.() ?? []);
  }

  /** Of consecutive fields. */
  writeResidual(state: Float64Array, fields: readonly number[], residual: Float64Array): void {
    const { grid } = this;
    this.forEachField(state, fields, (field, values) => {
      const rows = this.transports[field].discretization.rowsAt(values);
      const start = (field - fields[0]) * grid.size;
      grid.forEachInner((node) => (residual[start + node.index] = rows(0, node)));
      for (const { nodes } of grid.sides) {
        for (const node of nodes)
          residual[start + node] = this.outerRows.valueOf(field * grid.size + node, state);
      }
    });
  }

  /** Of consecutive fields, in those fields. */
  jacobian(state: Float64Array, fields: readonly number[]): SparseMatrix {
    const { grid } = this;
    const builder = new SparseBuilder(fields.length * grid.size, 20 * fields.length * grid.size);
    const first = fields[0] * grid.size;
    const add: AddEntry = (entry, weight) => {
      if (entry >= first && entry - first < builder.size) builder.add(entry - first, weight);
    };
    this.forEachField(state, fields, (field, values) => {
      const variesSource =
        field === STREAM || (field === VORTICITY && fields.includes(TEMPERATURE));
      const rows = this.transports[field].linearized(values, fields.includes(STREAM), variesSource);
      this.addRows(field, rows, add, builder);
    });
    return builder.finish();
  }

  private addRows(field: number, rows: EllipticRows, add: AddEntry, builder: SparseBuilder): void {
    const { grid } = this;
    const start = field * grid.size;
    const forms = [undefined, ...this.velocities, this.sources[field]];
    const derivatives: RowDerivatives = {
      block: new Float64Array(9),
      add(unknown, index, weight) {
        if (unknown === 0) add(start + index, weight);
        else forms[unknown]?.spread(index, weight, add);
      },
    };
    let next = 0;
    const addOuterRows = (end: number): void => {
      for (; next < end; next++) {
        this.outerRows.spread(start + next, 1, add);
        builder.endRow();
      }
    };
    grid.forEachInner((node) => {
      addOuterRows(node.index);
      rows(0, node, derivatives);
      for (let slot = 0; slot < 9; slot++)
        add(start + node.index + grid.offsets[slot], derivatives.block[slot]);
      derivatives.block.fill(0);
      builder.endRow();
      next++;
    });
    addOuterRows(grid.size);
  }

  private forEachField(
    state: Float64Array,
    fields: readonly number[],
    visit: (field: number, values: TransportValues) => void,
  ): void {
    const [u, v] = this.velocities.map((forms, component) =>
      forms.write(state, this.work[component]),
    );
    for (const field of fields) {
      const source = this.sources[field]?.write(state, this.work[2]) ?? this.work[2].fill(0);
      visit(field, [this.fieldOf(state, field), u, v, source]);
    }
  }

  /** Fourth order on nine points: ψ_y = δy ψ + (k²/6)·δy(δxx ψ + ω), and the same for ψ_x. */
  private writeVelocity(component: number, node: number, add: AddEntry): number {
    if (this.boundary.has(node)) return this.boundary.writeVelocity(component, node, add);
    const { strides, spacing, size } = this.grid;
    const [width, across] = [spacing[1 - component], strides[component]];
    const bend = (width / spacing[component]) ** 2 / 6;
    for (let side = -1; side <= 1; side += 2) {
      const at = node + side * strides[1 - component];
      const weight = ((component === 0 ? 1 : -1) * side) / (2 * width);
      add(at, weight * (1 - 2 * bend));
      add(at - across, weight * bend);
      add(at + across, weight * bend);
      add(size + at, (weight * width * width * this.metric[at]) / 6);
    }
    return 0;
  }

  private formsAtNodes(write: (node: number, add: AddEntry) => number): LinearForms {
    return new LinearForms(this.grid.size, this.fieldCount * this.grid.size, write);
  }

  private streamSource(): LinearForms {
    return this.formsAtNodes((node, add) => {
      add(this.grid.size + node, this.metric[node]);
      return 0;
    });
  }

  /** (curl of the force + buoyancy·T_x)/viscosity. */
  private vorticitySource(): LinearForms | undefined {
    const { grid } = this;
    const { force, viscosity, heat: { buoyancy = 0 } = {} } = this.problem;
    if (force === undefined && buoyancy === 0) return undefined;
    const [forceXByY, forceYByX] = [0, 1].map((component) =>
      grid.slope(
        requireFinite(
          'force',
          grid.sample((x, y) => vectorAt(force ?? [0, 0], x, y)[component]),
        ),
        1 - component,
      ),
    );
    const windows = grid.slopeWindows(0);
    return this.formsAtNodes((node, add) => {
      const position = grid.positionOf(node, 0);
      const { start, weights } = windows[position];
      for (let k = 0; k < weights.length && buoyancy !== 0; k++)
        add(
          TEMPERATURE * grid.size + node + start + k - position,
          (buoyancy * weights[k]) / viscosity,
        );
      return (forceYByX[node] - forceXByY[node]) / viscosity;
    });
  }

  private heatSource(): LinearForms | undefined {
    const { heat } = this.problem;
    if (heat?.heating === undefined) return undefined;
    const heating = requireFinite('heat.heating', this.grid.sample(heat.heating));
    return this.formsAtNodes((node) => heating[node] / heat.diffusivity);
  }
}
