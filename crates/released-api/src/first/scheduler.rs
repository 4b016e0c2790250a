use std::fmt::Debug;
use std::fmt::Display;

use pascal_kernel::Span;
use pascal_scheduler::{
    Block, Error, Growth, Job, JobError, MAX_THREADS, Observer, Progress, Tally, run, run_observed,
};

use crate::{Mine, Plain, is};

fn match_growth(it: Growth) {
    match it {
        Growth::Flat => {}
        Growth::Slow => {}
        Growth::Root => {}
        Growth::Linear => {}
        Growth::Square => {}
        _ => {}
    }
}
const _: fn(Growth, Span) -> f64 = Growth::cost;
const _: fn(Growth, Span, u64, u64) -> Option<Span> = Growth::shard;
implements!(Growth: Clone, Copy, Eq, PartialEq, Plain, Debug);

fn make_block(span: Span, horizon: u64) -> Block {
    Block { span, horizon }
}
implements!(Block: Clone, Copy, Eq, PartialEq, Plain, Debug);

fn job_block_len<Own: Job>(this: &Own, first: u64) -> u64 {
    Own::block_len(this, first)
}
fn job_grain<Own: Job>(this: &Own, first: u64) -> u64 {
    Own::grain(this, first)
}
fn job_growth<Own: Job>(this: &Own) -> Growth {
    Own::growth(this)
}
fn job_workers<Own: Job>(this: &Own, threads: usize) -> usize {
    Own::workers(this, threads)
}
fn job_run<Own: Job>(
    this: &Own,
    worker: &mut Own::Worker,
    block: Block,
    tally: &mut Own::Tally,
) -> Result<(), JobError> {
    Own::run(this, worker, block, tally)
}
impl Job for Mine {
    type Tally = Mine;
    type Worker = ();
    fn block_len(&self, _: u64) -> u64 {
        unreachable!()
    }
    fn run(&self, _: &mut Self::Worker, _: Block, _: &mut Self::Tally) -> Result<(), JobError> {
        unreachable!()
    }
}
const _: fn(JobError) -> Box<dyn std::error::Error + Send + Sync> = |same| same;

fn tally_merge<Own: Tally>(this: &mut Own, other: Own) {
    Own::merge(this, other)
}
impl Tally for Mine {
    fn merge(&mut self, _: Self) {
        unreachable!()
    }
}

fn observer_tick<Own: Observer<T>, T>(
    this: &mut Own,
    a1: u64,
    a2: f64,
) -> std::ops::ControlFlow<()> {
    Own::tick(this, a1, a2)
}
fn observer_save_every<Own: Observer<T>, T>(this: &Own) -> Option<std::time::Duration> {
    Own::save_every(this)
}
fn observer_save<Own: Observer<T>, T>(this: &mut Own, a1: &Progress<T>) -> Result<(), JobError> {
    Own::save(this, a1)
}
impl<T> Observer<T> for Mine {}

fn read_progress<T>(it: Progress<T>) {
    let _: Vec<Span> = it.pending;
    let _: T = it.tally;
}

fn match_error(it: Error) {
    match it {
        Error::Threads(a) => is::<usize>(a),
        Error::Disordered => {}
        Error::Spawn(a) => is::<std::io::Error>(a),
        Error::Job { span, cause } => is::<(Span, JobError)>((span, cause)),
        Error::Panic(a) => is::<String>(a),
        Error::Save(a) => is::<JobError>(a),
        _ => {}
    }
}
implements!(Error: Send, Sync, std::error::Error, Debug, Display);

const _: usize = MAX_THREADS;
fn call_run<J: Job>(job: &J, span: Span, threads: usize) -> Result<J::Tally, Error> {
    run(job, span, threads)
}
fn call_run_observed<J: Job>(
    job: &J,
    pending: &[Span],
    threads: usize,
    observer: &mut impl Observer<J::Tally>,
) -> Result<Progress<J::Tally>, Error> {
    run_observed(job, pending, threads, observer)
}
implements!(Progress<u64>: Debug, Plain);
