# Modes S and F of a Mach 4.5 flat plate, with no guess.
# The case of Balakumar & Malik 1992. Lengths are in sqrt(nu x / U) at the edge.
problem: stability
flow:
  type: flat-plate
  mach: 4.5
  stagnationTemperature: 311 # K
  wall: adiabatic # or { temperature: 300 }, { overEdge: 2 }, { overAdiabatic: 0.2 }
  bulkViscosity: 0 # over the shear viscosity; 0.8 changes growth rates by about 10%
reynolds: 1000 # sqrt(Re_x)
omega: 0.2 # give alpha in its place for temporal modes
beta: 0.12
