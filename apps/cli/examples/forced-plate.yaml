# A slot at 100 kHz in a Mach 5.92 plate, and the mode that it excites (Duan, Wang & Zhong 2010).
#   numerov run forced-plate.yaml --out forced-plate
#   numerov run forced-plate.receptivity.yaml
problem: compressible
body: { type: flat-plate, from: 100, to: 450 } # from the tip
lengthUnit: 0.001 # m
freestream: { mach: 5.92, reynolds: 13200, temperature: 48.69 }
wall: { temperature: 350 } # K
mesh: { cells: [48, 300], wallSpacing: 0.1 } # of the steady flow
forcing: { type: blowing-suction, from: 165, to: 173, amplitude: 1e-6, frequency: 1e5 }
zones: # of the forced run; a wavelength is 7.6 mm
  - { from: 150, to: 270, cells: [240, 152], wallSpacing: 0.14 }
  - { from: 264, to: 366, cells: [204, 152], wallSpacing: 0.12 }
  - { from: 360, cells: [180, 152], wallSpacing: 0.11 }
time: { end: 440 }
record:
  along: { from: 200, to: 425, count: 10 }
