# The inviscid bow shock of a sphere at Mach 3.
problem: compressible
body: { type: sphere } # or cylinder, parabola, blunt-wedge, sphere-cone, flat-plate, curve
freestream: { mach: 3, gamma: 1.4 }
mesh: { cells: [40, 20] } # along the body, and from it to the shock
