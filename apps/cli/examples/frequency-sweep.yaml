# The second mode at Mach 4.5, followed across its band of unstable frequencies.
problem: stability
flow:
  type: flat-plate
  mach: 4.5
  stagnationTemperature: 311 # K
reynolds: 1000
omega: { from: 0.17, to: 0.25, count: 17 } # any physical parameter can be swept
guess: [0.187, 0] # alpha at the first point; leave it out to search every point for all its modes
