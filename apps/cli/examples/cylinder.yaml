# Steady flow and heat transfer round a circular cylinder.
problem: cylinder
reynolds: 20
prandtl: 0.71
# In radii. The drag falls as this grows.
outerRadius: 120
mesh: { cells: 48 }
