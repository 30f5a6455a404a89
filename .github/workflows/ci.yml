# Runs every check on each push and pull request.
name: CI
on:
  push:
  pull_request:
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-24.04
    # The script installs Debian's Chromium and Firefox, which Ubuntu has only as snaps. Rust is
    # pinned, because new versions of clippy bring new rules.
    container: rust:1.95-bookworm
    steps:
      - uses: actions/checkout@v7
      - run: .ci/run
        env:
          # Firefox refuses to run as root while the home folder belongs to another user.
          HOME: /root
