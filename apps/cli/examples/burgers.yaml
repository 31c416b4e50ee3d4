# Burgers' equation in time. Cells and step are chosen to meet the tolerance.
problem: equation
equation: u_t + u*u_x = nu*u_xx
parameters: { nu: 0.05 }
domain: { x: [0, 1] }
boundary: { all: u = 0 }
initial: sin(pi*x)
time: { end: 0.5 }
probes: [0.5, 0.9]
