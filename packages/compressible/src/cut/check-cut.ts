// What a cut wall cannot be combined with.
import { checkNumber, NumerovError } from '@numerov/core';
import type { GridAxis } from '../axis.js';
import type { GasModel } from '../gas.js';
import type { FlowMesh } from '../mesh.js';
import type { NodeClasses } from './node-classes.js';
import type { CutWall } from './shape.js';

/** In cells: closures and fits know nothing of mirrors, periods and shocks, so a wall must keep this far from them. */
const CLEARANCE = 8;
/** The sides that a cut wall may meet. */
const PLAIN_SIDES = ['no-slip', 'inflow', 'outflow'];
/** Of the default scheme. */
const WIDEST_ROW = 7;

function isPlain({ nodes, central }: GridAxis): boolean {
  const isUniform = nodes.every((value, k) => Math.abs(value - k * nodes[1]) < 1e-12);
  return nodes.length > 1 && isUniform && central.every(({ length }) => length <= WIDEST_ROW);
}

function refusal(problem: string, cure: string): NumerovError {
  return new NumerovError('invalid-input', problem, { place: 'cut', cure });
}

export function checkCut(wall: CutWall, { along, across }: FlowMesh, gas: GasModel): void {
  if (gas.transport === undefined) {
    throw refusal('is a no-slip wall in inviscid flow', 'Make the flow viscous.');
  }
  if (wall.temperature !== 'adiabatic')
    checkNumber('cut.temperature', wall.temperature, { above: 0 });
  if (!isPlain(along) || !isPlain(across)) {
    const problem =
      'needs two dimensions, and an explicit scheme of at most seven equally spaced nodes';
    throw refusal(problem, 'Use upwind-explicit-5, and no compact or multi-layer scheme.');
  }
}

export function checkClearance(classes: NodeClasses): void {
  const { sides, stations, nodes } = classes.shape.mesh;
  for (let i = 0; i < stations; i++) {
    for (let j = 0; j < nodes; j++) {
      if (classes.isActive([i, j])) continue;
      const gaps = { left: i, right: stations - 1 - i, bottom: j, top: nodes - 1 - j };
      for (const name of ['left', 'right', 'bottom', 'top'] as const) {
        const type = sides[name]?.type ?? '';
        if (gaps[name] >= CLEARANCE || PLAIN_SIDES.includes(type)) continue;
        const problem = `comes within ${CLEARANCE} cells of the ${name} side, which is ${type}`;
        const cure = 'Give more cells, or keep the solid away from that side.';
        throw new NumerovError('scheme-refused', problem, { place: 'cut', cure });
      }
    }
  }
}
