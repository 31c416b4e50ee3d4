# A blunt wedge pitches by 12 degrees at Mach 8, with a captured shock (after Zhong & Shen 1997).
# The paper gives no half angle, length or pivot, so those are ours. Its pressure, temperature,
# radius and frequency are kept, though they contradict its Reynolds number and reduced frequency.
problem: compressible
shock: captured
body: { type: blunt-wedge, halfAngle: 15, length: 4 } # in nose radii
lengthUnit: 0.0254 # m
freestream:
  mach: 8.03
  reynolds: 13700 # on the nose radius, at 985 Pa
  temperature: 800 # K
wall: { temperature: 1000 } # K
pivot: 1 # the centre of the nose
motion:
  type: pitching
  amplitude: 12 # degrees
  frequency: 1000 # Hz; a period is 179.2 units of time
  ramp: 0.25 # periods
time: { end: 224 } # the ramp and one whole period, up to the top of a swing
mesh: { cells: [40, 60] } # along each side, and across
probes:
  - { along: 0 } # the nose
  - { along: 3 } # the upper flank
  - { along: -3 } # the lower flank
