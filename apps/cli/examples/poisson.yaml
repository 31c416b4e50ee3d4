# Heat in a square plate with a hot spot, one insulated side and one cooled side.
problem: equation
equation: -(u_xx + u_yy) = 100*exp(-80*((x - 0.35)^2 + (y - 0.6)^2))
domain: { x: [0, 1], y: [0, 1] }
# `all` is for the sides that are not named.
boundary: { left: u_x = 0, top: u_y + 2*u = 0, all: u = 0 }
tolerance: 1e-5
probes: [[0.35, 0.6]]
