# A flat plate and its weak shock at Mach 5.92, in millimetres (Duan, Wang & Zhong 2010).
problem: compressible
body: { type: flat-plate, from: 30, to: 200 } # from the tip
lengthUnit: 0.001 # m
freestream: { mach: 5.92, reynolds: 13200, temperature: 48.69 }
wall: { temperature: 350 } # K
mesh: { cells: [60, 120], wallSpacing: 0.2 }
probes: [{ along: 60 }, { along: 100 }, { along: 150 }, { along: 190 }]
