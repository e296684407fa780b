name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    # .ci/run installs Debian packages, and the tests create network and mount namespaces.
    container:
      image: node:20-bookworm
      options: --privileged --sysctl net.ipv6.conf.all.disable_ipv6=0
    steps:
      - uses: actions/checkout@v4
        with:
          # The upgrade tests build the previous release.
          fetch-depth: 0
      - run: git config --global --add safe.directory '*'
      - run: bash .ci/run
