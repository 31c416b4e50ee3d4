# The modal amplitudes and receptivity coefficients of the cone, at each recorded frequency.
problem: receptivity
flow: { type: simulation, file: pulsed-cone } # the output of pulsed-cone.yaml
x: { from: 0.23, to: 0.29 } # m; compared where the second mode dominates
