packages:
  - packages/*
  - bench
  - examples
  - scripts
  - site
  - test

verifyDepsBeforeRun: install
updateNotifier: false

# No dependency needs its install script, and the root's `prepare` is for npm's git installs only.
ignoreScripts: true

# The tests take one function of express-rate-limit, and none of Express.
autoInstallPeers: false
peerDependencyRules:
  ignoreMissing:
    - express
