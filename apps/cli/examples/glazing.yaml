# Recirculating flow beside a hot wall, at cell Peclet numbers up to 30.
problem: equation
equation: -eps*(u_xx + u_yy) + 2*y*(1 - x^2)*u_x - 2*x*(1 - y^2)*u_y = 0
parameters: { eps: 1e-3 }
domain: { x: [-1, 1], y: [-1, 1] }
# The data jump at two corners, so the largest error cannot fall. That at the probe does.
boundary: { right: u = 1, all: u = 0 }
mesh: { cells: 128 }
probes: [[0, 0]]
