//! What a search for omissions has found, held against the list.

use std::collections::BTreeSet;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use pascal_kernel::{Control, Step};
use pascal_report::pseudoprimes::Pseudoprime;
use pascal_scheduler::lock;

use super::plain::Test;

/// Only this many missing numbers are kept: the least. With some parameters most composites pass.
const MAX_MISSING: usize = 1_000_000;

pub(super) struct Found<'a> {
    listed: &'a [Pseudoprime],
    is_rediscovered: Vec<AtomicBool>,
    missing: Mutex<BTreeSet<u64>>,
    tried: AtomicU64,
}

impl<'a> Found<'a> {
    pub(super) fn new(listed: &'a [Pseudoprime]) -> Self {
        let is_rediscovered = listed.iter().map(|_| AtomicBool::new(false)).collect();
        Self { listed, is_rediscovered, missing: Mutex::default(), tried: AtomicU64::new(0) }
    }

    /// Puts `numbers` to `test`. The list is looked at only for a composite that has passed.
    pub(super) fn try_each(
        &self,
        test: &Test,
        numbers: impl Iterator<Item = u64>,
        control: &Control,
    ) -> Step {
        for n in numbers {
            if !test.passes(n, control)? || primal::is_prime(n) {
                continue;
            }
            if let Ok(index) = self.listed.binary_search_by_key(&n, |one| one.n) {
                self.is_rediscovered[index].store(true, Relaxed);
            } else {
                let mut missing = lock(&self.missing);
                if missing.insert(n) && missing.len() > MAX_MISSING {
                    missing.pop_last();
                }
            }
        }
        Ok(())
    }

    /// Notes that `count` more numbers were tested, or were ruled out by a condition of the test.
    pub(super) fn count_tried(&self, count: u64) {
        self.tried.fetch_add(count, Relaxed);
    }

    pub(super) fn tried(&self) -> u64 {
        self.tried.load(Relaxed)
    }

    pub(super) fn rediscovered(&self) -> u64 {
        self.is_rediscovered.iter().filter(|it| it.load(Relaxed)).count() as u64
    }

    pub(super) fn take_missing(&self) -> BTreeSet<u64> {
        std::mem::take(&mut lock(&self.missing))
    }
}
