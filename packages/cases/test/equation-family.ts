// A seeded family of problems whose solutions are known.
import fc from 'fast-check';

type Draw = (from: number, to: number) => number;

const small = (draw: Draw, lowest: number): number => 10 ** draw(lowest, -1);

const KINDS: Record<string, (draw: Draw) => object> = {
  'outflow layer': (draw) => ({
    equation: 'eps*u_xx - (1 + a*x^2)*u_x - b*u = 0',
    exact: 'exp((1 + a)*(x - 1)/eps) + sin(k*x)',
    parameters: { eps: small(draw, -8), a: draw(0, 2), b: draw(0, 3), k: draw(1, 6) },
  }),
  'two reaction layers': (draw) => ({
    equation: 'eps*u_xx - (1 + a*x*(1 - x))*u = 0',
    exact: 'exp(-x/sqrt(eps)) - b*exp((x - 1)/sqrt(eps)) + cos(k*x)',
    parameters: { eps: small(draw, -8), a: draw(0, 4), b: draw(-2, 2), k: draw(1, 6) },
  }),
  'interior layer at a turning point': (draw) => ({
    equation: 'eps*u_xx + (x - c)*u_x - b*u = 0',
    exact: 'erf((x - c)/sqrt(2*eps)) + cos(k*x)',
    parameters: { eps: small(draw, -8), c: draw(0.1, 0.9), b: draw(0, 1), k: draw(1, 6) },
  }),
  'cusp at a turning point': (draw) => ({
    equation: 'eps*u_xx + (x - c)*u_x - u = 0',
    exact: '(x - c)*erf((x - c)/sqrt(2*eps)) + sqrt(2*eps/pi)*exp(-(x - c)^2/(2*eps)) + sin(k*x)',
    parameters: { eps: small(draw, -8), c: draw(0.1, 0.9), k: draw(1, 6) },
  }),
  'layers beside a repelling turning point': (draw) => ({
    equation: 'eps*u_xx - (x - c)*u_x - u = 0',
    exact: 'exp(-c*x/eps) + 2*exp((1 - c)*(x - 1)/eps) + x^2',
    parameters: { eps: small(draw, -8), c: draw(0.2, 0.8) },
  }),
  'narrow source': (draw) => ({
    equation: 'u_xx - b*u = 0',
    exact: 'a*exp(-((x - c)/w)^2) + x',
    parameters: { w: small(draw, -5), c: draw(0.05, 0.95), a: draw(0.1, 2), b: draw(0, 10) },
  }),
  oscillation: (draw) => ({
    equation: 'u_xx + k^2*(1 + a*x)*u = 0',
    exact: 'sin(k*x*(1 + a*x/4))',
    parameters: { k: draw(5, 300), a: draw(0, 1) },
  }),
  'cubic reaction': (draw) => ({
    equation: 'eps*u_xx - u - u^3 = 0',
    exact: 'a*tanh((x - c)/sqrt(eps)) + exp(-x/sqrt(eps))',
    parameters: { eps: small(draw, -8), c: draw(0.2, 0.8), a: draw(0.5, 2) },
  }),
  'nonlinear convection': (draw) => ({
    equation: 'eps*u_xx - (2 + u^2)*u_x - u = 0',
    exact: 'a*exp(2*(x - 1)/eps) + sin(k*x)/2',
    parameters: { eps: small(draw, -6), a: draw(0.2, 1), k: draw(1, 4) },
  }),
  'beam under tension': (draw) => ({
    equation: 'eps*u_xxxx - u_xx + b*u = 0',
    exact: 'sqrt(eps)*exp(-x/sqrt(eps)) + sin(k*x)',
    parameters: { eps: small(draw, -8), b: draw(0, 5), k: draw(1, 6) },
  }),
  'singular end': (draw) => ({
    equation: 'u_xx + m*u_x/x - b*exp(u) = 0',
    exact: '1/(1 + x^2/eps)',
    parameters: { eps: small(draw, -6), m: draw(1, 3), b: draw(0, 3) },
    boundary: { left: 'u_x = 0', right: 'exact' },
  }),
};

export function equationFamily(count: number, seed: number) {
  const kinds = Object.entries(KINDS);
  const shares = fc.sample(fc.noBias(fc.integer({ min: 0, max: 1e6 })), {
    seed,
    numRuns: 6 * count,
  });
  const draw: Draw = (from, to) => from + ((to - from) * (shares.pop() ?? 0)) / 1e6;
  return Array.from({ length: count }, (_, index) => {
    const [kind, make] = kinds[index % kinds.length];
    const tolerance = 10 ** draw(-10, -4);
    const content = {
      problem: 'equation',
      domain: { x: [0, 1] },
      boundary: 'exact',
      manufacture: true,
      tolerance,
      samples: 0,
      ...make(draw),
    };
    return { kind, tolerance, content };
  });
}
