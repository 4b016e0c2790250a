//! How work is run, whatever the command: threads, progress, cancelling, shards and checkpoints.

mod context;
mod controlled;
mod event;
pub(crate) mod long;
pub(crate) mod range;
mod task;

pub(crate) use context::Context;
pub use context::{default_backend, default_threads};
pub use event::{Note, Progress, catch_up};
pub use task::{Resumable, Task};
