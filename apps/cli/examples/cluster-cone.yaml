# NOT RUN: the Mach 9.81 cone of Zou & Zhong 2024, section 4.3, sized for a cluster.
#   mpirun numerov run cluster-cone.yaml --out cluster-cone --mpi --resume
#   numerov run cluster-cone.n-factor.yaml
#   numerov run cluster-cone.receptivity.yaml
# Only its keys have been checked. Its meshes and end times are untried, so follow its warnings.
# Values marked "assumed" are not from the paper: compare them with its Table 2 first.
# The pulse here is plane, and theirs is spherical, so the coefficients will differ.
problem: compressible
body: { type: sphere-cone, halfAngle: 7, length: 298 } # 1.5 m; the angle is assumed
lengthUnit: 0.00508 # m, the nose radius
freestream:
  mach: 9.81
  reynolds: 9.2e4 # assumed: 1.8e7 for each metre
  temperature: 51 # K, assumed
wall: { temperature: 300 } # K, assumed
mesh: { cells: [400, 320], wallSpacing: 0.08 }
steady: { maxSteps: 2000000 }
forcing: { type: slow-acoustic, amplitude: 1.4e-6, pulse: 0.32 }
zones: # 20 stations in a wavelength at 200 kHz
  - { to: 3, cells: [160, 160], end: 20 }
  - { from: 2.5, to: 12, cells: [320, 200], end: 40 }
  - { from: 11, to: 41, cells: [600, 240], end: 85 }
  - { from: 40, to: 101, cells: [1000, 240], end: 160 }
  - { from: 100, to: 181, cells: [1300, 280], end: 260 }
  - { from: 180, to: 256, cells: [1220, 280] }
time: { end: 350 }
record:
  along: { from: 102, to: 246, count: 25 } # the last is at 1.25 m
  frequency: [180e3, 190e3, 200e3] # Hz
