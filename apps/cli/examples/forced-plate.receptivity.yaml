# The modes of the forced plate at each recorded station, beside stability theory.
problem: receptivity
flow: { type: simulation, file: forced-plate } # the output of forced-plate.yaml
x: { from: 0.275, to: 0.425 } # m; compared behind the synchronism of modes F and S
