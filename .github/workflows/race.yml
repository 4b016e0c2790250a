name: Race

on: pull_request

permissions: {}

concurrency:
  group: race-${{ github.ref }}
  cancel-in-progress: true

jobs:
  race:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    permissions:
      contents: read
    steps:
      # HEAD is the pull request merged into its base, which is HEAD's first parent.
      - uses: actions/checkout@v7
        with:
          fetch-depth: 2
          persist-credentials: false
      - uses: ./.github/actions/rust
      - run: cargo xtask race --base HEAD^1 --summary "$GITHUB_STEP_SUMMARY"
