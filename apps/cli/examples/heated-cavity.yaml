# Natural convection of air between a hot and a cold wall.
problem: heated-cavity
rayleigh: 1e4
prandtl: 0.71
# On the Nusselt number.
tolerance: 5e-3
mesh: { cells: 40 }
