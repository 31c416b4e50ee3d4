# Run with --plugin ./lele-10.js
problem: equation
equation: u_t + u_x = 0
domain: { x: [0, 1] }
boundary: periodic
exact: exp(sin(2*pi*(x - t)))
scheme: lele-10
mesh: { cells: 32 }
time: { end: 1, step: 0.001 }
