name: Rust
description: Install Rust, and cache the dependencies' builds

inputs:
  version:
    description: A version of Rust, or `least` for the workspace's rust-version
    # A fixed compiler keeps new lints out of CI, and a compiler's changes out of the benchmarks.
    default: "1.95"

runs:
  using: composite
  steps:
    - shell: bash
      env:
        VERSION: ${{ inputs.version }}
      run: |
        if [ "$VERSION" = least ]; then VERSION=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml); fi
        rustup toolchain install "$VERSION" --profile minimal --component clippy,rustfmt --no-self-update
        rustup default "$VERSION"
    - uses: Swatinem/rust-cache@v2
