# The lowest vibration of a clamped beam: an eigenvalue as an unknown parameter.
problem: equation
equation: u_xxxx = k^4*u
unknownParameters: { k: 4 }
domain: { x: [0, 1] }
boundary:
  all: [u = 0, u_x = 0]
  # The unknown parameter needs one more condition. This one fixes the amplitude.
  conditions: integral(u^2, x, 0, 1) = 1
guess: sin(pi*x)^2
tolerance: 1e-10
