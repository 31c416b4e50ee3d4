import { defineScheme, type Scheme } from '@numerov/core';
import { mappedNodes } from './mapped.js';

export const uniformMesh: Scheme<'mesh'> = defineScheme({
  kind: 'mesh',
  id: 'uniform',
  summary: 'Equal cells.',
  source: 'Classical',
  claims: { monotone: true, symmetric: true, nested: true },
  nodes: (interval, cells) => mappedNodes(interval, cells, (position) => position),
});
