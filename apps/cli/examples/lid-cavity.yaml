# The driven cavity, with its corner eddies and the published centre-line profiles.
problem: lid-cavity
reynolds: 400
# Left out, the cells double until psiMin is known to a thousandth.
mesh: { cells: 48 }
# Any scheme for convection and diffusion will do. Try exponential-additive.
scheme: compact-nine-point
