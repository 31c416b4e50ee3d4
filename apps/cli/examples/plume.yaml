# A pulse that drifts and spreads in a plane, by a multi-layer scheme.
problem: equation
equation: u_t + 0.8*u_x + 0.8*u_y = a*(u_xx + u_yy)
parameters: { a: 0.01 }
domain: { x: [0, 2], y: [0, 2] }
exact: exp(-((x - 0.5 - 0.8*t)^2 + (y - 0.5 - 0.8*t)^2)/(a*(4*t + 1)))/(4*t + 1)
boundary: exact
scheme: mlc-2222
mesh: { cells: [24, 24] }
time: { end: 0.5 }
probes: [[0.9, 0.9]]
