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

/// The CPU time that this thread has used. Only the difference of two readings means anything.
#[cfg(unix)]
pub fn thread_time() -> Duration {
    use rustix::time::{ClockId, clock_gettime};
    clock_gettime(ClockId::ThreadCPUTime).try_into().unwrap_or_default()
}

/// Windows counts a thread's CPU time in steps of 16 ms, so the time that has passed stands in for it.
#[cfg(not(unix))]
pub fn thread_time() -> Duration {
    static START: std::sync::LazyLock<Instant> = std::sync::LazyLock::new(Instant::now);
    START.elapsed()
}
