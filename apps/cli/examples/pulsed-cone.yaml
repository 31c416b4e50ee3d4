# A pulse of sound meets a blunt cone at Mach 8: steady flow, N-factors and receptivity.
#   numerov run pulsed-cone.yaml --out pulsed-cone
#   numerov run pulsed-cone.n-factor.yaml
#   numerov run pulsed-cone.receptivity.yaml
problem: compressible
body: { type: sphere-cone, halfAngle: 7, length: 305 } # degrees, and nose radii
lengthUnit: 0.001 # m
freestream: { mach: 8, reynolds: 1e4, temperature: 55 }
wall: { overFreestream: 5 }
mesh: { cells: [120, 160], wallSpacing: 0.15 } # of the steady flow
forcing: { type: slow-acoustic, amplitude: 1e-6, pulse: 1 }
zones: # each has its own step, and ends when the pulse has left it
  - { to: 3, cells: [40, 44], wallSpacing: 0.3, end: 22 }
  - { from: 2.2, to: 12, cells: [84, 64], wallSpacing: 0.25, end: 40 }
  - { from: 10, to: 42, cells: [160, 72], wallSpacing: 0.25, end: 85 }
  - { from: 40, to: 102, cells: [310, 84], wallSpacing: 0.2, end: 165 }
  - { from: 100, to: 172, cells: [360, 84], wallSpacing: 0.2, end: 265 }
  - { from: 170, to: 242, cells: [360, 96], end: 365 }
  - { from: 240, cells: [324, 112], wallSpacing: 0.13 }
time: { end: 430 }
record:
  along: { from: 110, to: 290, count: 19 }
  frequency: [280e3, 300e3, 320e3] # Hz; a wavelength is about 3.5 nose radii
