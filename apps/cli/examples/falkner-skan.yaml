# A system with a sweep: Falkner-Skan flow and its temperature.
problem: equation
unknowns: [f, T]
equations:
  - f''' + f*f'' + beta*(1 - f'^2) = 0
  - T'' + Pr*f*T' = 0
parameters:
  beta: { from: 1, to: -0.18, count: 8 }
  Pr: 0.72
domain: { eta: [0, 12] }
boundary:
  left: [f = 0, f' = 0, T = 1]
  right: [f' = 1, T = 0]
# With a guess, each point of the sweep continues from the one before.
guess: { f: eta - 1 + exp(-eta), T: exp(-eta) }
probes: [1]
