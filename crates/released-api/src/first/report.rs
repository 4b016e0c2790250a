use std::fmt::Debug;
use std::fmt::Display;

use pascal_report::{
    Body, Cell, Checkpoint, Document, Json, MAX_JSON_BYTES, Mergeable, NoTimings, Overflow, Range,
    ReadError, Run, Shard, census, compare, merge, pseudoprimes, sweep,
};
use schemars::JsonSchema;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::{Mine, Plain, is};

fn read_census_census(it: census::Census) {
    let _: String = it.method;
    let _: census::Results = it.results;
}
const _: fn(usize) -> census::Census = census::Census::empty;
implements!(census::Census: Body, Clone, Mergeable, PartialEq, Plain, merge::Covering, JsonSchema, Serialize, DeserializeOwned, Debug);

fn read_census_results(it: census::Results) {
    let _: Vec<census::Number> = it.numbers;
    let _: f64 = it.density;
    let _: Vec<Vec<u64>> = it.grid;
    let _: Option<census::Lines> = it.lines;
}
const _: fn(&census::Results) -> (u128, u128) = census::Results::totals;
fn census_results_extend(
    this: &mut census::Results,
    numbers: impl IntoIterator<Item = census::Number>,
) {
    census::Results::extend(this, numbers)
}
implements!(census::Results: Clone, PartialEq, Plain, JsonSchema, Serialize, DeserializeOwned, Debug);

fn make_census_number(n: u64, cells: u64, nonzero: u64, first: Option<Cell>) -> census::Number {
    census::Number { n, cells, nonzero, first }
}
const _: fn(&census::Number) -> f64 = census::Number::density;
implements!(census::Number: Clone, Copy, Eq, PartialEq, Plain, JsonSchema, Serialize, DeserializeOwned, Debug);

fn make_census_lines(rows: Vec<u32>, columns: Vec<u32>, diagonals: Vec<u32>) -> census::Lines {
    census::Lines { rows, columns, diagonals }
}
implements!(census::Lines: Clone, Eq, PartialEq, Plain, JsonSchema, Serialize, DeserializeOwned, Debug);

fn read_compare_compare(it: compare::Compare) {
    let _: String = it.reference;
    let _: compare::Results = it.results;
}
implements!(compare::Compare: Body, Clone, Default, Eq, PartialEq, Plain, JsonSchema, Serialize, DeserializeOwned, Debug);

fn read_compare_results(it: compare::Results) {
    let _: Vec<compare::Score> = it.tests;
}
implements!(compare::Results: Clone, Default, Eq, PartialEq, Plain, JsonSchema, Serialize, DeserializeOwned, Debug);

fn read_compare_score(it: compare::Score) {
    let _: String = it.name;
    let _: bool = it.exact;
    let _: Option<u64> = it.limit;
    let _: u64 = it.tested;
    let _: u64 = it.false_primes;
    let _: u64 = it.false_composites;
    let _: Vec<u64> = it.examples;
}
implements!(compare::Score: Clone, Default, Eq, PartialEq, Plain, JsonSchema, Serialize, DeserializeOwned, Debug);

fn read_compare_timings(it: compare::Timings) {
    let _: Vec<compare::Timing> = it.timings;
}
implements!(compare::Timings: Clone, Default, PartialEq, Plain, JsonSchema, Serialize, DeserializeOwned, Debug);

fn read_compare_timing(it: compare::Timing) {
    let _: String = it.name;
    let _: Option<u32> = it.bits;
    let _: Option<f64> = it.prime_ns;
    let _: Option<f64> = it.composite_ns;
}
implements!(compare::Timing: Clone, Default, PartialEq, Plain, JsonSchema, Serialize, DeserializeOwned, Debug);

fn merge_covering_covers<Own: merge::Covering>(this: &Own, numbers: Option<Range>) -> bool {
    Own::covers(this, numbers)
}
impl merge::Covering for Mine {
    fn covers(&self, _: Option<Range>) -> bool {
        unreachable!()
    }
}

fn match_merge_merge_error(it: merge::MergeError) {
    match it {
        merge::MergeError::Empty => {}
        merge::MergeError::Unusable(a, b) => is::<(String, ReadError)>((a, b)),
        merge::MergeError::Unfinished(a, b) => is::<(String, String)>((a, b)),
        merge::MergeError::Options(a, b) => is::<((String, String), (String, String))>((a, b)),
        merge::MergeError::Duplicate(a, b, c) => is::<(String, String, String)>((a, b, c)),
        merge::MergeError::Overlap(a, b, c) => is::<(String, String, Range)>((a, b, c)),
        merge::MergeError::Gap(a) => is::<String>(a),
        merge::MergeError::Overflow(a) => is::<Overflow>(a),
        _ => {}
    }
}
implements!(merge::MergeError: From<Overflow>, Send, Sync, std::error::Error, Debug, Display);

const _: fn(&Json) -> String = merge::command;

fn merge_merger_add<B: merge::Covering>(
    this: &mut merge::Merger<B>,
    name: &str,
    json: &Json,
) -> Result<(), merge::MergeError> {
    merge::Merger::add(this, name, json)
}
fn merge_merger_finish<B: merge::Covering>(
    this: merge::Merger<B>,
) -> Result<Document<B>, merge::MergeError> {
    merge::Merger::finish(this)
}

fn read_pseudoprimes_pseudoprimes(it: pseudoprimes::Pseudoprimes) {
    let _: String = it.test;
    let _: Option<u64> = it.base;
    let _: String = it.method;
    let _: pseudoprimes::Results = it.results;
}
implements!(pseudoprimes::Pseudoprimes: Body, Clone, Default, Eq, Mergeable, PartialEq, Plain, merge::Covering, JsonSchema, Serialize, DeserializeOwned, Debug);

fn read_pseudoprimes_results(it: pseudoprimes::Results) {
    let _: u64 = it.count;
    let _: Vec<pseudoprimes::Pseudoprime> = it.pseudoprimes;
}
implements!(pseudoprimes::Results: Clone, Default, Eq, PartialEq, Plain, JsonSchema, Serialize, DeserializeOwned, Debug);

fn make_pseudoprimes_pseudoprime(n: u64, witness: Cell) -> pseudoprimes::Pseudoprime {
    pseudoprimes::Pseudoprime { n, witness }
}
implements!(pseudoprimes::Pseudoprime: Clone, Copy, Eq, PartialEq, Plain, JsonSchema, Serialize, DeserializeOwned, Debug);

const _: fn() -> serde_json::Value = sweep::json_schema;

fn read_sweep_sweep(it: sweep::Sweep) {
    let _: String = it.method;
    let _: Option<u64> = it.exact_rows;
    let _: sweep::Results = it.results;
    let _: sweep::Check = it.check;
}
implements!(sweep::Sweep: Body, Clone, Default, Mergeable, PartialEq, Plain, merge::Covering, JsonSchema, Serialize, DeserializeOwned, Debug);

fn read_sweep_results(it: sweep::Results) {
    let _: u64 = it.tested;
    let _: u64 = it.primes;
    let _: u64 = it.composites;
    let _: Vec<sweep::RowCount> = it.by_row;
    let _: Vec<sweep::OctaveCount> = it.by_octave;
    let _: Option<sweep::Deepest> = it.deepest;
    let _: Option<sweep::RowStatistics> = it.witness_row;
}
implements!(sweep::Results: Clone, Default, PartialEq, Plain, JsonSchema, Serialize, DeserializeOwned, Debug);

fn make_sweep_row_count(row: u64, count: u64) -> sweep::RowCount {
    sweep::RowCount { row, count }
}
implements!(sweep::RowCount: Clone, Copy, Eq, PartialEq, Plain, JsonSchema, Serialize, DeserializeOwned, Debug);

fn make_sweep_octave_count(from: u64, to: u64, count: u64) -> sweep::OctaveCount {
    sweep::OctaveCount { from, to, count }
}
implements!(sweep::OctaveCount: Clone, Copy, Eq, PartialEq, Plain, JsonSchema, Serialize, DeserializeOwned, Debug);

fn make_sweep_deepest(n: u64, i: u64, j: u64, residue: u64) -> sweep::Deepest {
    sweep::Deepest { n, i, j, residue }
}
implements!(sweep::Deepest: Clone, Copy, Eq, PartialEq, Plain, JsonSchema, Serialize, DeserializeOwned, Debug);

fn read_sweep_row_statistics(it: sweep::RowStatistics) {
    let _: f64 = it.mean;
    let _: Vec<sweep::Quantile> = it.quantiles;
}
const _: fn(&[sweep::RowCount]) -> Option<sweep::RowStatistics> = sweep::RowStatistics::of;
implements!(sweep::RowStatistics: Clone, PartialEq, Plain, JsonSchema, Serialize, DeserializeOwned, Debug);

fn make_sweep_quantile(share: f64, row: u64) -> sweep::Quantile {
    sweep::Quantile { share, row }
}
implements!(sweep::Quantile: Clone, Copy, PartialEq, Plain, JsonSchema, Serialize, DeserializeOwned, Debug);

fn read_sweep_check(it: sweep::Check) {
    let _: String = it.oracle;
    let _: String = it.mode;
    let _: Option<u64> = it.seed;
    let _: u64 = it.checked;
    let _: u64 = it.disagreements;
    let _: Vec<sweep::Disagreement> = it.examples;
}
implements!(sweep::Check: Clone, Default, Eq, PartialEq, Plain, JsonSchema, Serialize, DeserializeOwned, Debug);

fn make_sweep_disagreement(n: u64, verdict: String, oracle: String) -> sweep::Disagreement {
    sweep::Disagreement { n, verdict, oracle }
}
implements!(sweep::Disagreement: Clone, Eq, PartialEq, Plain, JsonSchema, Serialize, DeserializeOwned, Debug);

fn read_checkpoint<B>(it: Checkpoint<B>) {
    let _: Vec<Range> = it.pending;
    let _: Document<B> = it.document;
}
fn checkpoint_new<B: Body>(document: Document<B>, pending: Vec<Range>) -> Checkpoint<B> {
    Checkpoint::new(document, pending)
}
fn checkpoint_to_bytes<B: Body>(this: &Checkpoint<B>) -> Result<Vec<u8>, serde_json::Error> {
    Checkpoint::to_bytes(this)
}
fn checkpoint_from_json<B: Body>(json: &Json) -> Result<Checkpoint<B>, ReadError> {
    Checkpoint::from_json(json)
}

impl Body for Mine {
    const COMMAND: &'static str = "";
}

fn make_cell(i: u64, j: u64, residue: u64) -> Cell {
    Cell { i, j, residue }
}
implements!(Cell: Clone, Copy, Eq, PartialEq, Plain, JsonSchema, Serialize, DeserializeOwned, Debug);

fn read_document<B, T>(it: Document<B, T>) {
    let _: String = it.schema;
    let _: Option<Range> = it.range;
    let _: Option<Shard> = it.shard;
    let _: B = it.body;
    let _: Run<T> = it.run;
}
fn document_new<B: Body, T>(body: B, run: Run<T>) -> Document<B, T> {
    Document::new(body, run)
}

fn mergeable_options<Own: Mergeable>(this: &Own) -> String {
    Own::options(this)
}
fn mergeable_absorb<Own: Mergeable>(this: &mut Own, other: Own) -> Result<(), Overflow> {
    Own::absorb(this, other)
}
impl Mergeable for Mine {
    fn options(&self) -> String {
        unreachable!()
    }
    fn absorb(&mut self, _: Self) -> Result<(), Overflow> {
        unreachable!()
    }
}

implements!(NoTimings: Clone, Copy, Default, Eq, PartialEq, Plain, JsonSchema, Serialize, DeserializeOwned, Debug);

implements!(Overflow: Clone, Copy, Eq, PartialEq, Plain, std::error::Error, Debug, Display);

fn make_range(from: u64, to: u64) -> Range {
    Range { from, to }
}
implements!(Range: Clone, Copy, Eq, Ord, PartialEq, PartialOrd, Plain, JsonSchema, Serialize, DeserializeOwned, Debug, Display);

fn read_run<T>(it: Run<T>) {
    let _: String = it.version;
    let _: usize = it.threads;
    let _: String = it.simd;
    let _: f64 = it.seconds;
    let _: T = it.timings;
}
const _: fn(&str, usize, &str, f64) -> Run = Run::new;
fn run_with<T>(this: Run, timings: T) -> Run<T> {
    Run::with(this, timings)
}

fn make_shard(index: u64, count: u64, part: Option<Range>) -> Shard {
    Shard { index, count, part }
}
implements!(Shard: Clone, Copy, Eq, PartialEq, Plain, JsonSchema, Serialize, DeserializeOwned, Debug);

const _: fn(&std::path::Path) -> Result<Json, ReadError> = Json::open;
fn json_read(source: impl std::io::Read) -> Result<Json, ReadError> {
    Json::read(source)
}
fn json_command(this: &Json) -> &str {
    Json::command(this)
}
fn json_document<B: Body, T: DeserializeOwned>(this: &Json) -> Result<Document<B, T>, ReadError> {
    Json::document(this)
}
implements!(Json: Plain, Debug);

const _: u64 = MAX_JSON_BYTES;

fn match_read_error(it: ReadError) {
    match it {
        ReadError::Io(a) => is::<std::io::Error>(a),
        ReadError::TooLarge => {}
        ReadError::Foreign(a) => is::<String>(a),
        ReadError::Newer(a) => is::<String>(a),
        ReadError::OtherCommand { found, wanted } => is::<(String, &'static str)>((found, wanted)),
        ReadError::Damaged(a) => is::<String>(a),
        _ => {}
    }
}
implements!(ReadError: From<serde_json::Error>, From<std::io::Error>, Send, Sync, std::error::Error, Debug, Display);

implements!(merge::Merger<sweep::Sweep>: Debug, Default, Plain);
implements!(Checkpoint<sweep::Sweep>: Clone, Debug, DeserializeOwned, PartialEq, Plain, Serialize);
implements!(Document<sweep::Sweep>: Clone, Debug, DeserializeOwned, JsonSchema, PartialEq, Plain, Serialize);
implements!(Run: Clone, Debug, DeserializeOwned, JsonSchema, PartialEq, Plain, Serialize);
