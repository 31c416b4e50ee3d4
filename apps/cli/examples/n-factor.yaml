# N-factors, envelope and neutral curve of a Mach 6 plate, in R and F.
problem: n-factor
flow:
  type: flat-plate
  mach: 6
  stagnationTemperature: 430 # K
  wall: { temperature: 300 } # K
reynolds: { from: 200, to: 3000 } # sqrt(Re_x)
reducedFrequency: { from: 5e-5, to: 2e-4, count: 12 } # F = omega / R
betaOverReynolds: 0 # a list gives the envelope over oblique waves too
criticalN: 4
