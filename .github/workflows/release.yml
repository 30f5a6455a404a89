# Builds an archive and a wheel on each system, and keeps them as artifacts. It publishes nothing.
name: Release
on:
  push:
    tags: ["v*"]
  workflow_dispatch:
permissions:
  contents: read
jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-24.04, ubuntu-24.04-arm, macos-latest, macos-15-intel, windows-latest]
    runs-on: ${{ matrix.system }}
    # Built in Ubuntu 22.04, the binary needs only glibc 2.35.
    container: ${{ startsWith(matrix.system, 'ubuntu') && 'ubuntu:22.04' || '' }}
    steps:
      - if: runner.os == 'Linux'
        run: |
          apt-get update
          DEBIAN_FRONTEND=noninteractive apt-get install --yes build-essential ca-certificates curl git python3-pip python-is-python3
          curl --proto '=https' --fail --silent --show-error https://sh.rustup.rs | sh -s -- -y --profile minimal
          echo "$HOME/.cargo/bin" >> "$GITHUB_PATH"
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        if: runner.os != 'Linux'
        with:
          python-version: "3.12"
      - run: rustup update stable
      - run: cargo test --locked
      - run: python packaging/release.py
      - run: python -m pip install --no-index --find-links dist totem-ssg
      - run: totem build --strict
      - uses: actions/upload-artifact@v7
        with:
          name: totem-${{ matrix.system }}
          path: dist
