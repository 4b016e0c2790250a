//! Time, where there is any: WebAssembly without a host has no clock.

use std::time::{Duration, Instant};

const HAS_CLOCK: bool = !cfg!(all(target_family = "wasm", target_os = "unknown"));

/// Measures the time since it was started.
#[derive(Debug, Clone, Copy)]
pub struct Stopwatch(Option<Instant>);

impl Stopwatch {
    /// Starts now.
    pub fn start() -> Self {
        Self(HAS_CLOCK.then(Instant::now))
    }

    /// The time so far; zero without a clock.
    pub fn elapsed(self) -> Duration {
        self.0.map_or(Duration::ZERO, |started| started.elapsed())
    }

    /// Whether `interval` is over. Without a clock it always is, so whatever waits for it still happens.
    pub fn has_passed(self, interval: Duration) -> bool {
        self.0.is_none_or(|started| started.elapsed() >= interval)
    }
}
