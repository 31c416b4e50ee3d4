# Splits a disturbance into modes S and F and the continuous spectrum.
# The sample is S + 0.5i F plus a packet of slow acoustic waves around K = 1.
problem: decomposition
flow:
  type: flat-plate
  mach: 4.5
  stagnationTemperature: 311 # K
reynolds: 1000
omega: 0.2
data: decomposition.csv # y, u_re, u_im, ...; or a time series with time, y, u, ...
branches: { maxWavenumber: 2, count: 50 } # false leaves the continuous spectrum out
