//! `test`.

use anyhow::{Result, bail};

use crate::context::Context;
use crate::status::Status;

#[derive(clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_args: &Args, _context: &Context) -> Result<Status> {
    bail!("not built yet")
}
