# NOT RUN: the N-factor envelope of the Mach 9.81 cone.
problem: n-factor
flow: { type: simulation, file: cluster-cone } # the output of cluster-cone.yaml
x: { from: 0.3, to: 1.5 } # m, along the surface
frequency: { from: 140e3, to: 260e3, count: 13 } # Hz
