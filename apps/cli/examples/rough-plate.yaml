# The flow separates before and behind a bump on a plate at Mach 5.92 (Duan, Wang & Zhong 2010).
problem: compressible
body: { type: flat-plate, from: 150, to: 210 } # mm from the tip
roughness: { type: half-ellipse, along: 185, height: 0.405, length: 1.62 }
freestream: { mach: 5.92, reynolds: 13200, temperature: 48.69 }
wall: { temperature: 350 } # K
mesh: { cells: [240, 100], wallSpacing: 0.03 } # the eddy ahead of the bump is 0.05 mm long
steady: { tolerance: 1e-4 }
