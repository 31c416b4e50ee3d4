# Bratu's nonlinear problem. Try numerov converge and numerov compare on it.
problem: equation
equation: u_xx + lambda*exp(u) = 0
# Past lambda = 3.5138 there is no solution, and the run fails with that cause.
parameters: { lambda: 3 }
domain: { x: [0, 1] }
boundary: { all: u = 0 }
# For the upper of the two solutions, add guess: 8*x*(1 - x)
probes: [0.5]
