# Where N reaches 7 on a sharp cone at Mach 8, in metres and hertz.
problem: n-factor
flow:
  type: cone
  halfAngle: 7 # degrees; the Taylor-Maccoll solution gives the edge
  mach: 8 # of the free stream
  stagnationTemperature: 750 # K
  unitReynolds: 8.2e6 # per metre; or freestreamPressure or stagnationPressure in Pa
x: { from: 0.02, to: 1 } # metres along the surface
frequency: { from: 100e3, to: 300e3, count: 11 } # Hz
criticalN: 7
