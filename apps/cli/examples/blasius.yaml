# The Tollmien-Schlichting wave of the Blasius layer, as a temporal mode.
problem: stability
flow:
  type: flat-plate
  mach: 0 # solves the Orr-Sommerfeld equation
reynolds: 580
alpha: 0.179
