name: Benchmarks

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions: {}

# Runs on main queue up, so that each adds to the history that the one before it left.
concurrency:
  group: benchmarks-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  race:
    if: github.event_name == 'pull_request'
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    permissions:
      contents: read
    steps:
      # HEAD is the pull request merged into its base, which is HEAD's first parent.
      - uses: actions/checkout@v5
        with:
          fetch-depth: 2
          persist-credentials: false
      - uses: ./.github/actions/rust
      - run: cargo xtask race --base HEAD^1 --summary "$GITHUB_STEP_SUMMARY"

  measure:
    if: github.event_name != 'pull_request' && github.ref == 'refs/heads/main'
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: ./.github/actions/rust
      - run: sudo apt-get update && sudo apt-get install --yes primesieve libmath-prime-util-perl
      - run: cargo xtask bench --out results/local/bench.json
      - name: Add the run to the history, which the first run starts
        run: |
          if git show-ref --quiet origin/bench-history; then git branch bench-history origin/bench-history; fi
          git config user.name 'github-actions[bot]'
          git config user.email '41898282+github-actions[bot]@users.noreply.github.com'
          cargo xtask record results/local/bench.json --branch bench-history
          git bundle create results/local/history.bundle bench-history
      - run: cargo xtask dashboard --history bench-history --out results/local/site
      - uses: actions/upload-artifact@v4
        with:
          name: history
          path: results/local/history.bundle
      - uses: actions/upload-pages-artifact@v4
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
      - uses: actions/checkout@v5
      - uses: actions/download-artifact@v5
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
        uses: actions/deploy-pages@v4
