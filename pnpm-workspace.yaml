packages:
  - packages/*
  - apps/*
  - tooling/*

# Their binaries come in platform packages, so their install scripts are not needed.
ignoredBuiltDependencies:
  - esbuild
  - koffi
