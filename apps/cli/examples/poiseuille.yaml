# The spectrum of plane Poiseuille flow (Orszag 1971).
problem: stability
flow:
  type: poiseuille # scaled by the half width and the centre-line speed
  mach: 0
reynolds: 10000
alpha: 1
window:
  growth: [-0.1, 0.5] # Im omega over alpha
