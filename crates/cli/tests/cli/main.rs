//! The binary, run as a user runs it. One test program, since linking is the slow part.

mod binomial;
mod census;
mod checkpoint;
mod claims;
mod compare;
mod contradictions;
mod draw;
mod entry;
mod formats;
mod general;
mod list;
mod lucas;
mod manual;
mod matrix;
mod merge;
mod pseudoprimes;
mod real_cluster;
mod reference;
mod report;
mod schema;
mod simplex;
mod slurm;
mod support;
mod sweep;
mod test;
mod verify;
