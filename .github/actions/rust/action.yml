name: Rust
description: Install the workspace's minimum Rust version, and cache the dependencies' builds

runs:
  using: composite
  steps:
    # A fixed compiler keeps new lints out of CI, and a compiler's changes out of the benchmarks.
    - shell: bash
      run: |
        version=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
        rustup toolchain install "$version" --profile minimal --component clippy,rustfmt --no-self-update
        rustup default "$version"
    - uses: Swatinem/rust-cache@v2
