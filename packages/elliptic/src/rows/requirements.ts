import type { Acceptance, EllipticEquation, EllipticSystem } from '@numerov/core';
import { Lattice } from '../lattice.js';
import { meaningOf } from '../point.js';

/** What a compact scheme asks of a system, beside constant diffusion. */
export interface Requirements {
  readonly dimensions: readonly number[];
  readonly convection: 'none' | 'constant' | 'variable';
  readonly coordinates?: 'polar';
  readonly needsUniformMesh?: boolean;
  /** The term may be any function of the gradient of the equation's own unknown. */
  readonly takesGradients?: boolean;
}

export function hasConvection({ convection, velocity }: EllipticEquation): boolean {
  return velocity !== undefined || convection.some((coefficient) => coefficient !== 0);
}

export function hasConstantConvection({ convection, velocity }: EllipticEquation): boolean {
  return (
    velocity === undefined && convection.every((coefficient) => typeof coefficient === 'number')
  );
}

/** Linear, with numbers for all that multiplies the unknown. */
export function hasConstantCoefficients(equation: EllipticEquation): boolean {
  const { diffusion, reaction, term } = equation;
  const isNumeric = [...diffusion, reaction].every((each) => typeof each === 'number');
  return isNumeric && term === undefined && hasConstantConvection(equation);
}

/** The diffusion of an equation that `meets` has passed. */
export function constantDiffusion({ diffusion }: EllipticEquation): number[] {
  return diffusion.map(Number);
}

function equationMeets(
  equation: EllipticEquation,
  unknown: number,
  needs: Requirements,
): Acceptance {
  const derivatives = (equation.term?.reads ?? [])
    .map(meaningOf)
    .filter(({ along }) => along.length > 0);
  if (derivatives.some(({ along }) => along.length > 1))
    return 'it needs second derivatives that are linear, unmixed and of one unknown';
  if (equation.diffusion.some((each) => typeof each !== 'number' || !(each > 0)))
    return 'it needs constant, positive diffusion';
  if (needs.convection === 'none' && (hasConvection(equation) || derivatives.length > 0))
    return 'it takes no first derivatives';
  if (derivatives.some((each) => each.unknown !== unknown))
    return "it takes no derivative of another equation's unknown";
  if (derivatives.length > 0 && needs.takesGradients !== true)
    return 'it needs an equation that is linear in the first derivatives';
  if (needs.convection === 'constant' && !hasConstantConvection(equation))
    return 'it needs constant convection';
  return true;
}

export function meets(system: EllipticSystem, needs: Requirements): Acceptance {
  const { coordinates = 'cartesian', dimensions } = needs;
  if (!dimensions.includes(system.axes.length))
    return `it is for ${dimensions.map((each) => `${each}D`).join(' or ')}`;
  if (system.coordinates !== coordinates)
    return coordinates === 'polar'
      ? 'it is for polar coordinates'
      : 'it is not for polar coordinates';
  if (needs.needsUniformMesh === true && new Lattice(system.axes).isUniform.includes(false))
    return 'it needs equal cells along each axis';
  const answers = system.equations.map((equation, k) => equationMeets(equation, k, needs));
  return answers.find((answer) => answer !== true) ?? true;
}
