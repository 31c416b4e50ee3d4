# The N-factor envelope of the cone's steady flow, beneath its entropy layer.
problem: n-factor
flow: { type: simulation, file: pulsed-cone } # the output of pulsed-cone.yaml
x: { from: 0.05, to: 0.3 } # m, along the surface
frequency: { from: 240e3, to: 420e3, count: 10 } # Hz
criticalN: 5
