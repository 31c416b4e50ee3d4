# A boundary value problem with a thin interior layer, typed as on paper.
problem: equation
equation: eps*u_xx + x*u_x = -eps*pi^2*cos(pi*x) - pi*x*sin(pi*x)
parameters: { eps: 1e-6 }
domain: { x: [-1, 1] }
boundary: { left: u = -2, right: u = 0 }
# Optional. With it, the result has the true error beside the estimate.
exact: cos(pi*x) + erf(x/sqrt(2*eps))/erf(1/sqrt(2*eps))
probes: [0, 0.001]
tolerance: 1e-9
