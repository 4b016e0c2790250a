name: Release

on:
  push:
    tags: ["v*"]
  # Builds everything, and publishes nothing.
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        # Each builds for its own kind of machine. A runner's glibc does not matter: see .ci/release.
        os: [ubuntu-24.04, ubuntu-24.04-arm, macos-15-intel, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: ./.github/actions/rust
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      # The command and the wheel are both built with the version of Rust that is fixed above.
      - run: .ci/release
        env:
          PYTHON: python
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.os }}
          path: dist

  source:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: ./.github/actions/rust
      - uses: actions/setup-python@v6
        with:
          python-version: "3.10"
      - run: pipx run maturin sdist --out dist
      - run: python -m pip install dist/*.tar.gz
      - run: python -I python/tests/installed.py
      - uses: actions/upload-artifact@v7
        with:
          name: source
          path: dist

  publish:
    if: github.event_name == 'push'
    needs: [build, source]
    runs-on: ubuntu-24.04
    timeout-minutes: 10
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          merge-multiple: true
      - name: Attach the files to a release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          sha256sum -- * > "$RUNNER_TEMP/SHA256SUMS"
          gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes -- * "$RUNNER_TEMP/SHA256SUMS"
