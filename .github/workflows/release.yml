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
        include:
          # The plain binary for Linux is linked with the runner's glibc, so that is the oldest there is.
          - { os: ubuntu-22.04, target: x86_64-unknown-linux-gnu }
          - { os: ubuntu-22.04-arm, target: aarch64-unknown-linux-gnu }
          - { os: macos-15-intel, target: x86_64-apple-darwin }
          - { os: macos-latest, target: aarch64-apple-darwin }
          - { os: windows-latest, target: x86_64-pc-windows-msvc }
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
      - name: Build the plain binary
        env:
          NAME: pascal-tiling-${{ matrix.target }}
        run: |
          cargo install --locked --path crates/cli --root "$RUNNER_TEMP/installed"
          mkdir dist "$NAME"
          cp "$RUNNER_TEMP"/installed/bin/* README.md LICENSE-APACHE LICENSE-MIT "$NAME"
          "$NAME/pascal-tiling" sweep --to 1e9
          if [ "$GITHUB_REF_TYPE" = tag ] && [ "$("$NAME/pascal-tiling" --version)" != "pascal-tiling ${GITHUB_REF_NAME#v}" ]; then
            echo "the tag $GITHUB_REF_NAME is not the version in Cargo.toml" >&2
            exit 1
          fi
          if [ "$RUNNER_OS" = Windows ]; then 7z a "dist/$NAME.zip" "$NAME"; else tar -czf "dist/$NAME.tar.gz" "$NAME"; fi
      - name: Build the wheel
        uses: PyO3/maturin-action@v1
        with:
          target: ${{ matrix.target }}
          # Linux builds in a container, which must not reuse what was linked outside it.
          args: --release --locked --out dist --target-dir target/wheel
          manylinux: "2014"
      - name: Use the wheel
        run: |
          python -m pip install dist/*.whl
          python -I python/tests/installed.py
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.target }}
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
