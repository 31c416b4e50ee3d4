# Stand-off and heating of a cylinder at Mach 5.73 (Zhong 1997).
problem: compressible
body: { type: cylinder } # its radius is the unit of length
freestream:
  mach: 5.73
  reynolds: 2050 # for each unit of length
  temperature: 39.6698 # K
  prandtl: 0.77
  viscosity: { law: sutherland, constant: 110.33 }
wall: { temperature: 210.02 } # K
mesh: { cells: [80, 60] }
