# The modes of your own CFD profile, read from a file in SI units.
# The sample is a Mach 6 similarity profile, rounded to six digits.
problem: stability
flow:
  type: table
  file: profile.csv # CSV, TSV, bare columns, Tecplot or HDF5
  units: si # the headers may name other units, such as y [mm]
  # columns: { temperature: Tstat } # for names that are not recognised
x: 0.3 # metres from the leading edge
frequency: 115e3 # Hz
