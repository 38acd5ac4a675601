name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  checks:
    # Its image has rustup, Chromium, pip and shellcheck.
    runs-on: ubuntu-24.04
    timeout-minutes: 240
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - name: Make room for the builds
        run: sudo rm -rf /usr/local/lib/android /usr/share/dotnet /usr/local/.ghcup
      - name: Install what .ci/run would need root for
        run: |
          sudo apt-get update
          sudo apt-get install --yes bubblewrap libssl-dev pkg-config
          # Or Ubuntu would not let bubblewrap make its namespace.
          sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
          rustup toolchain install
      - run: .ci/run
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: test-logs
          path: target/test-logs

  extras:
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - run: rustup toolchain install
      # By name, so that none is skipped.
      - run: .ci/extras site licences workflows
      - uses: actions/upload-artifact@v4
        with:
          name: site
          path: target/site
