# NOT RUN: the modal amplitudes and receptivity coefficients of the Mach 9.81 cone.
problem: receptivity
flow: { type: simulation, file: cluster-cone } # the output of cluster-cone.yaml
x: { from: 1, to: 1.25 } # m
