paths:
  .github/workflows/benchmarks.yml:
    ignore:
      # GitHub added this key after actionlint 1.7.12. The check against GitHub's schema covers it.
      - 'unexpected key "queue" for "concurrency" section'
