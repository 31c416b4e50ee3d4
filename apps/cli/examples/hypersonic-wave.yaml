# A sound wave meets the bow shock of a parabola at Mach 15 (Dong & Zhong 2002).
problem: compressible
body: { type: parabola, radius: 0.125, to: 1 } # x = 4y², in units of 0.1 m
freestream:
  mach: 15
  reynolds: 6026.6 # for each unit of length
  temperature: 192.989 # K
  viscosity: { law: sutherland, constant: 110.33 }
wall: { temperature: 1000 } # K
mesh: { cells: [160, 120], wallSpacing: 0.15 }
forcing:
  type: fast-acoustic
  amplitude: 0.0105 # of the pressure; that of u is 5e-4
  wavenumber: 15
  ramp: 0.25 # periods; short, so that the wave is whole before its echo returns
time:
  end: 2.5 # the free stream passes a unit of length in a unit of time
  integrator: sirk-4c-l # the wall-normal terms are implicit
probes:
  - { along: 0, across: 1 } # just behind the shock
  - { along: 0 } # at the wall
  - { along: 0.8 }
