//! How a caller sees the verdicts of a block.

use pascal_kernel::Stopped;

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
}

impl<F: FnMut(Class)> Watcher for F {
    fn class(&mut self, class: Class) {
        self(class);
    }
}

/// Why a block has no tally.
#[doc(hidden)]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Unfinished {
    OutOfMemory(OutOfMemory),
    Stopped,
}

impl From<Stopped> for Unfinished {
    fn from(_: Stopped) -> Self {
        Self::Stopped
    }
}

impl From<OutOfMemory> for Unfinished {
    fn from(error: OutOfMemory) -> Self {
        Self::OutOfMemory(error)
    }
}
