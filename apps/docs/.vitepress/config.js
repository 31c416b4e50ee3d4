import { defineConfig } from 'vitepress';

function group(text, pages) {
  const items = Object.entries(pages).map(([link, title]) => ({ text: title, link: `/${link}` }));
  return { text, items };
}

export default defineConfig({
  title: 'Numerov',
  description: 'High-order finite differences and hypersonic boundary-layer stability.',
  // The figures have a white ground.
  appearance: false,
  vite: {
    worker: { format: 'es' },
    build: { target: 'es2022', chunkSizeWarningLimit: 6000 },
  },
  themeConfig: {
    nav: [{ text: 'Playground', link: '/playground' }],
    outline: [2, 2],
    sidebar: [
      group('Start', {
        '': 'Getting started',
        cases: 'Cases and results',
        playground: 'Playground',
      }),
      group('Stability', {
        'base-flows': 'Base flows',
        'data-files': 'Data files',
        stability: 'Modes',
        'n-factors': 'N-factors',
        decomposition: 'Decomposition',
      }),
      group('Equations', {
        equations: 'Two-point problems',
        elliptic: 'Elliptic equations',
        time: 'Equations in time',
        'cut-cells': 'Walls that cut a mesh',
      }),
      group('Flows', {
        incompressible: 'Incompressible flows',
        'vorticity-velocity': 'The flat plate in time',
        compressible: 'Hypersonic flows',
        chain: 'From simulation to receptivity',
        roughness: 'Roughness',
        'moving-bodies': 'Moving bodies',
      }),
      group('Your own code', {
        stencils: 'Stencils',
        'linear-solvers': 'Linear solvers',
        multigrid: 'Multigrid',
        plugins: 'Plugins',
        parallel: 'Threads and clusters',
      }),
      group('Reference', {
        'generated/keys': 'Case keys',
        'generated/schemes': 'Schemes',
        'generated/api/': 'API',
        papers: 'The papers',
        limits: 'Limits',
        benchmarks: 'Benchmarks',
        architecture: 'Architecture',
      }),
    ],
  },
});
