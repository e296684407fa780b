packages:
  - packages/*
  - bench
  - examples
  - test

verifyDepsBeforeRun: install
updateNotifier: false

# Their binaries arrive as optional dependencies; no install script is needed.
ignoredBuiltDependencies:
  - esbuild
  - koffi
