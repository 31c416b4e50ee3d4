# The modal amplitudes and receptivity coefficients of the cone, at each recorded frequency.
problem: receptivity
flow: { type: simulation, file: pulsed-cone } # the output of pulsed-cone.yaml
x: { from: 0.22, to: 0.26 } # m; compared where the second mode dominates and grows at every frequency
