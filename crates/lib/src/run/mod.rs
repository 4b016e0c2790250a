//! How work is run, whatever the command: threads, progress, cancelling, shards and checkpoints.

mod context;
mod event;
pub(crate) mod long;
mod pool;
pub(crate) mod range;
mod slot;
mod task;

pub(crate) use context::Context;
pub use context::{default_backend, default_threads};
pub use event::{Note, Progress, catch_up};
pub(crate) use pool::Watcher;
pub(crate) use slot::Slot;
pub use task::{Resumable, Task};
