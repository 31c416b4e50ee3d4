# A nonlinear equation on a full disc. The centre needs no condition.
problem: equation
equation: u_rr + u_r/r + u_thetatheta/r^2 = u^3
domain: { r: [0, 1], theta: [0, 2*pi] }
boundary: { right: u = 1 + cos(3*theta) }
tolerance: 1e-5
probes: [[0, 0]]
