import { NumerovError } from '@numerov/core';
import type { ContourFigure } from '../figure.js';

export function invalidFigure(place: string, problem: string, cure: string): NumerovError {
  return new NumerovError('invalid-input', problem, { place: `figure.${place}`, cure });
}

function checkAxis(figure: ContourFigure, name: 'x' | 'y'): void {
  const { scale, domain } = figure[name];
  const fits = (value: number): boolean => Number.isFinite(value) && (scale !== 'log' || value > 0);
  const kind = scale === 'log' ? 'positive' : 'finite';
  if (domain !== undefined && (!domain.every(fits) || domain[0] === domain[1])) {
    const cure = `Give two different ${kind} numbers.`;
    throw invalidFigure(`${name}.domain`, `is [${domain.join(', ')}]`, cure);
  }
  const positions = figure.field[name];
  for (let node = 0; node < positions.length; node++) {
    if (fits(positions[node])) continue;
    const cure = `Give every node a ${kind} position; mask a node by its value.`;
    throw invalidFigure(`field.${name}`, `is ${positions[node]} at node ${node}`, cure);
  }
}

/** Throws unless the figure can be drawn. */
export function checkContourFigure(figure: ContourFigure): void {
  const { field, contours } = figure;
  const shape: readonly number[] = field.shape;
  if (shape.length !== 2 || !shape.every((size) => Number.isInteger(size) && size >= 2)) {
    const cure = 'Give two whole numbers of at least 2.';
    throw invalidFigure('field.shape', `is [${shape.join(', ')}]`, cure);
  }
  for (const name of ['x', 'y', 'values'] as const) {
    if (field[name].length === shape[0] * shape[1]) continue;
    throw invalidFigure(
      `field.${name}`,
      `has ${field[name].length} values for ${shape.join(' x ')} nodes`,
      'Give one value at every node, with the first index fastest.',
    );
  }
  checkAxis(figure, 'x');
  checkAxis(figure, 'y');
  if (contours !== undefined && (contours.length === 0 || !contours.every(Number.isFinite))) {
    const cure = 'Give finite levels, or leave the key out for round ones.';
    throw invalidFigure('contours', `is [${contours.join(', ')}]`, cure);
  }
}
