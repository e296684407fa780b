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

# The tests take one function of express-rate-limit, and none of Express.
autoInstallPeers: false
peerDependencyRules:
  ignoreMissing:
    - express
