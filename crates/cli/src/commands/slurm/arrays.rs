//! Cuts a set of shards into job arrays that the cluster accepts.

/// Keeps the list of an array's tasks short enough for one argument, however scattered they are.
const MAX_INDICES: u64 = 10_000;

/// One submission. Task t does shard `base` + t.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Array {
    pub base: u64,
    pub indices: Vec<u64>,
    /// In the notation of `--array`; `None` for a plain job, which does shard `base`.
    pub tasks: Option<String>,
}

/// The arrays for `shards`, which ascend, with every index below `limit`. A limit of 0 means that
/// the cluster has arrays turned off.
pub(super) fn plan(shards: &[u64], limit: u64) -> Vec<Array> {
    let size = limit.min(MAX_INDICES);
    if size == 0 {
        return shards.iter().map(|&base| Array { base, indices: vec![0], tasks: None }).collect();
    }
    let array = |shards: &[u64]| {
        let base = shards[0] - shards[0] % size;
        let runs = shards.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
            [first, .., last] => format!("{}-{}", first - base, last - base),
            _ => (run[0] - base).to_string(),
        });
        let indices = shards.iter().map(|shard| shard - base).collect();
        Array { base, indices, tasks: Some(runs.collect::<Vec<_>>().join(",")) }
    };
    shards.chunk_by(|a, b| a / size == b / size).map(array).collect()
}

/// Deals the shards out to `tasks` tasks in turn, so that each gets low ones and high ones.
pub(super) fn deal(shards: &[u64], tasks: usize) -> Vec<Vec<u64>> {
    (0..tasks).map(|task| shards.iter().copied().skip(task).step_by(tasks).collect()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_index_reaches_the_limit() {
        let array = |base, indices: &[u64], tasks: &str| Array {
            base,
            indices: indices.into(),
            tasks: Some(tasks.to_owned()),
        };
        let expected =
            [array(0, &[0, 1, 2, 4], "0-2,4"), array(5, &[0, 4], "0,4"), array(15, &[2, 3], "2-3")];
        assert_eq!(plan(&[0, 1, 2, 4, 5, 9, 17, 18], 5), expected);
        assert_eq!(plan(&[3], 0), [Array { base: 3, indices: vec![0], tasks: None }]);
        assert_eq!(plan(&[], 5), []);
    }
}
