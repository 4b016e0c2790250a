//! Joining shards, and reports of adjacent ranges.
