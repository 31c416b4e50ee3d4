# Steady viscous flow over a parabola at Mach 15 (Dong & Zhong 2002).
problem: compressible
body: { type: parabola, radius: 0.125, to: 1 } # x = 4y², in units of 0.1 m
freestream:
  mach: 15
  reynolds: 6026.6 # for each unit of length
  temperature: 192.989 # K
  viscosity: { law: sutherland, constant: 110.33 }
wall: { temperature: 1000 } # K
mesh: { cells: [160, 120], wallSpacing: 0.15 }
