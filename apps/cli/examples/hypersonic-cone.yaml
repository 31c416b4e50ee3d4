# Viscous flow over a blunt cone at Mach 8, for 400 nose radii.
problem: compressible
body: { type: sphere-cone, halfAngle: 7, length: 400 } # degrees, and nose radii
freestream: { mach: 8, reynolds: 1e4, temperature: 55 }
wall: { overFreestream: 5 }
mesh: { cells: [160, 80], wallSpacing: 0.15 }
probes: [{ along: 10 }, { along: 30 }, { along: 100 }, { along: 200 }]
