//! The caller's hold on a long computation that shares itself out over rayon's threads.

/// Where the work runs, who hears of its progress, and when it gives up.
#[derive(Clone, Copy)]
pub struct Control<'a> {
    /// Whether to use rayon's current pool, or only the calling thread.
    pub parallel: bool,
    /// Called from any thread, with the steps done and the steps in all.
    pub progress: &'a (dyn Fn(u64, u64) + Sync),
    /// Once this is true the remaining steps are skipped, and the result means nothing.
    pub is_stopped: &'a (dyn Fn() -> bool + Sync),
}

impl Control<'_> {
    /// In parallel, in silence and to the end.
    pub const UNWATCHED: Self =
        Self { parallel: true, progress: &|_, _| (), is_stopped: &|| false };
}

/// A long decision was given up, because its caller asked.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Stopped;

/// Asked between the steps of a long decision. A quick one never asks.
pub(crate) type GoOn<'a> = &'a dyn Fn() -> Result<(), Stopped>;

/// What a search for a witness ends with.
pub(crate) type Search = Result<Option<crate::Witness>, Stopped>;
