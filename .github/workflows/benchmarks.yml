name: Benchmarks

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions: {}

# One run at a time, so that each adds to the history that the one before it left. With `queue: max`
# up to 100 wait their turn. By default a new run would cancel the one that is waiting.
concurrency:
  group: benchmarks-${{ github.ref }}
  queue: max

jobs:
  measure:
    if: github.ref == 'refs/heads/main'
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: ./.github/actions/rust
      - run: sudo apt-get update && sudo apt-get install --yes libmath-prime-util-perl
      - name: Install the newest primesieve, GNU factor and PARI/GP, which Ubuntu does not have
        # Last on the PATH, since the folder has a Perl of its own, which lacks Math::Prime::Util.
        run: |
          peers=$(.ci/conda primesieve=12.15 pari=2.17)
          # GNU factor goes first, or the system's older one would be found.
          factor=$(.ci/conda coreutils=9.11)
          echo "PATH=$factor:$PATH:$peers" >>"$GITHUB_ENV"
      - run: cargo xtask bench --out results/local/bench.json
      - name: Add the run to the history, which the first run starts
        run: |
          if git show-ref --quiet origin/bench-history; then git branch bench-history origin/bench-history; fi
          git config user.name 'github-actions[bot]'
          git config user.email '41898282+github-actions[bot]@users.noreply.github.com'
          cargo xtask record results/local/bench.json --branch bench-history
          git bundle create results/local/history.bundle bench-history
      - run: cargo xtask dashboard --history bench-history --out results/local/site
      - run: rustup target add wasm32-unknown-unknown
      - run: cargo xtask explorer --out results/local/site/explorer
      - uses: actions/upload-artifact@v7
        with:
          name: history
          path: results/local/history.bundle
      - uses: actions/upload-pages-artifact@v5
        with:
          path: results/local/site

  # Jobs of their own, so that no code of ours or of a dependency runs with the right to write.
  keep:
    needs: measure
    runs-on: ubuntu-24.04
    timeout-minutes: 5
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v7
      - uses: actions/download-artifact@v8
        with:
          name: history
      - run: git fetch history.bundle bench-history:bench-history && git push origin bench-history

  publish:
    needs: keep
    runs-on: ubuntu-24.04
    timeout-minutes: 10
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v5
