packages:
  - packages/*
  - apps/*
  - tooling/*

# esbuild's binary comes in its platform package, so its install script is not needed.
ignoredBuiltDependencies:
  - esbuild
