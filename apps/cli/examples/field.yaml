# N-factors along your own CFD field, from wall-normal profiles at each of its stations.
# The sample is a Mach 6 similarity flow on a coarse structured grid.
problem: n-factor
flow:
  type: table
  file: field.dat # Tecplot or HDF5; for Plot3D, add grid: and scale:
  units: si
  edge: auto # or a height in metres; left out, the top of the grid
frequency: { from: 110e3, to: 190e3, count: 5 } # Hz
criticalN: 3
