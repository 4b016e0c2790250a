//! How work is run, whatever the command: threads, progress, cancelling, shards and checkpoints.

mod context;
mod event;
pub(crate) mod long;
mod pool;
pub(crate) mod range;
mod task;

pub(crate) use context::{Context, TICK};
pub use context::{default_backend, default_threads};
pub use event::{Note, Progress, catch_up};
pub(crate) use pool::Watcher;
pub use task::{Resumable, Task};
