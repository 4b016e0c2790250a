use std::fmt::Debug;
use std::fmt::Display;

use pascal_census::{Census, Count, Counts, Error, Grid, Lines, MAX_GRID, MAX_N};
use pascal_kernel::Backend;

use crate::{Plain, is};

const _: fn(usize, Backend) -> Result<Census, Error> = Census::new;
const _: fn(u64) -> Result<(), Error> = Census::check;
const _: fn(&Census, u64) -> Result<Counts, Error> = Census::number;
fn census_watched(
    this: &Census,
    n: u64,
    lines: bool,
    watch: impl FnMut(f64) -> std::ops::ControlFlow<()>,
) -> Result<Counts, Error> {
    Census::watched(this, n, lines, watch)
}
implements!(Census: Clone, Copy, Plain, pascal_scheduler::Job<Tally = Counts, Worker = ()>, Debug);

fn match_error(it: Error) {
    match it {
        Error::TooSmall(a) => is::<u64>(a),
        Error::TooLarge(a) => is::<u64>(a),
        Error::Grid(a) => is::<usize>(a),
        Error::Stopped => {}
        _ => {}
    }
}
implements!(Error: Clone, Copy, Eq, PartialEq, Plain, std::error::Error, Debug, Display);

const _: usize = MAX_GRID;
const _: u64 = MAX_N;

fn read_count(it: Count) {
    let _: u64 = it.n;
    let _: u64 = it.cells;
    let _: u64 = it.nonzero;
    let _: Option<pascal_kernel::Witness> = it.first;
}
implements!(Count: Clone, Copy, Eq, PartialEq, Plain, Debug);

fn read_counts(it: Counts) {
    let _: Vec<Count> = it.numbers;
    let _: Grid = it.grid;
    let _: Option<Lines> = it.lines;
}
implements!(Counts: Clone, Default, Eq, PartialEq, Plain, pascal_scheduler::Tally, Debug);

fn grid_rows(this: &Grid) -> impl ExactSizeIterator<Item = &[u64]> {
    Grid::rows(this)
}
implements!(Grid: Clone, Default, Eq, PartialEq, Plain, Debug);

fn read_lines(it: Lines) {
    let _: Vec<u32> = it.rows;
    let _: Vec<u32> = it.columns;
    let _: Vec<u32> = it.diagonals;
}
implements!(Lines: Clone, Eq, PartialEq, Plain, Debug);
