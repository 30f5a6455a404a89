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
        # An older Ubuntu gives a binary that needs an older C library.
        system: [ubuntu-22.04, ubuntu-22.04-arm, macos-latest, macos-15-intel, windows-latest]
    runs-on: ${{ matrix.system }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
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
