/** The packages from the bottom up. Each may import only those listed before it. */
export const layers = [
  'core',
  'wasm',
  'linalg',
  'time',
  'stencil',
  'mesh',
  'multigrid',
  'expr',
  'gas',
  'derivatives',
  'bvp',
  'elliptic',
  'transport',
  'cut-cell',
  'base-flow',
  'incompressible',
  'compressible',
  'shock-fitting',
  'shock-capturing',
  'lst',
  'biorthogonal',
  'io',
  'plot',
  'parallel',
  'verify',
  'cases',
  'reproduce',
];

/** Packages that hold schemes. The conformance kit may use none of them, since it judges them. */
const schemePackages = [
  'time',
  'mesh',
  'multigrid',
  'derivatives',
  'bvp',
  'elliptic',
  'transport',
  'cut-cell',
  'base-flow',
  'incompressible',
  'compressible',
  'shock-fitting',
  'shock-capturing',
  'lst',
  'biorthogonal',
];

/** The full names of the packages that the source of `name` may not import. */
export function forbiddenImports(name) {
  const later = layers.slice(layers.indexOf(name));
  const judged = name === 'verify' ? schemePackages : [];
  return [...later, ...judged, 'cli'].map((other) => `@numerov/${other}`);
}
