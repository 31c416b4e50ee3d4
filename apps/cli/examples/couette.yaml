# Acoustic modes of Couette flow at Mach 2 (Zhong 1997).
problem: stability
flow:
  type: couette # scaled by the gap and the moving wall
  mach: 2
  viscosity: { law: sutherland, ratio: 0.5 } # the constant over the moving wall's temperature
  wall: adiabatic # the wall at rest
  thermalDisturbance: adiabatic
reynolds: 1000
alpha: 3
