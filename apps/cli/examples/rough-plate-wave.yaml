# Waves of 100 and 150 kHz pass a bump at Mach 5.92. Delete `roughness` for the same waves on a smooth plate.
problem: compressible
body: { type: flat-plate, from: 125, to: 235 } # mm from the tip
roughness: { type: half-ellipse, along: 185, height: 0.405, length: 1.62 }
lengthUnit: 0.001 # m
freestream: { mach: 5.92, reynolds: 13200, temperature: 48.69 }
wall: { temperature: 350 } # K
mesh: { cells: [200, 160], wallSpacing: 0.16 } # of the steady flow; the layer's edge needs the cells across
steady: { tolerance: 1e-4, implicit: false } # as with a roughness; implicit lines break down on this mesh
forcing:
  - { type: blowing-suction, from: 130, to: 134, amplitude: 1e-6, frequency: 100000 }
  - { type: blowing-suction, from: 130, to: 134, amplitude: 1e-6, frequency: 150000 }
zones: [{ cells: [460, 160], clustering: 0.2 }] # of the waves
time: { end: 200 }
record: { along: [155, 200, 210] }
