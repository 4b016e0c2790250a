//! How a caller sees the verdicts of a block, and stops it.

use crate::layout::class::Class;
use crate::layout::memory::OutOfMemory;

/// Sees the verdicts of a block as they are reached.
///
/// For this workspace's crates; not a stable API.
#[doc(hidden)]
pub trait Watcher {
    /// The primes of one class. A number that is never shown is composite.
    fn class(&mut self, class: Class);

    /// A prime that is in none of the classes shown.
    fn prime(&mut self, n: u64) {
        self.class(Class::lone_prime(n));
    }

    /// Asked every few milliseconds. If it says so, the block is given up.
    fn stopped(&self) -> bool {
        false
    }
}

impl<F: FnMut(Class)> Watcher for F {
    fn class(&mut self, class: Class) {
        self(class);
    }
}

/// A watcher made of two closures: one for each class, and one that says when to stop.
#[doc(hidden)]
pub struct Until<'a, F>(pub F, pub &'a dyn Fn() -> bool);

impl<F: FnMut(Class)> Watcher for Until<'_, F> {
    fn class(&mut self, class: Class) {
        self.0(class);
    }

    fn stopped(&self) -> bool {
        self.1()
    }
}

/// Why a block has no tally.
#[doc(hidden)]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Unfinished {
    OutOfMemory(OutOfMemory),
    Stopped,
}

impl From<OutOfMemory> for Unfinished {
    fn from(error: OutOfMemory) -> Self {
        Self::OutOfMemory(error)
    }
}
