use pascal_report::Body;
use pascal_report::Document;
use pascal_report::Listing;
use pascal_report::Range;
use pascal_report::Report;
use pascal_report::claims::Claim;
use pascal_report::claims::Claims;
use pascal_report::claims::Counterexample;
use pascal_report::claims::Source;
use pascal_report::claims::Status;
use pascal_report::lucas::Lucas;
use pascal_report::lucas::Mark;
use pascal_report::lucas::Saved;
use pascal_report::lucas::Term;
use pascal_report::lucas::Totals;
use pascal_report::matrix::Answered;
use pascal_report::matrix::Binomial;
use pascal_report::matrix::Cells;
use pascal_report::matrix::Entry;
use pascal_report::matrix::Integer;
use pascal_report::matrix::LargeBinomial;
use pascal_report::matrix::Matrix;
use pascal_report::matrix::Residue;
use pascal_report::matrix::Rows;
use pascal_report::matrix::Simplex;
use pascal_report::matrix::SimplexCell;
use pascal_report::matrix::WideEntry;
use pascal_report::matrix::WideResidue;
use pascal_report::pseudoprimes::Pseudoprimes;
use pascal_report::record::Record;
use pascal_report::record::Verdict;
use pascal_report::record::Witness;
use pascal_report::sweep::Check;
use pascal_report::sweep::Difference;
use pascal_report::verify::File;
use pascal_report::verify::Results;
use pascal_report::verify::Sample;
use pascal_report::verify::Verify;
use std::fmt::Debug;
use std::fmt::Display;
use std::hash::Hash;

use crate::{Plain, is};

fn listing_text(this: &Listing) -> &str {
    Listing::text(this)
}
implements!(Listing: Debug, Clone, serde::Serialize, PartialEq, Plain);

fn match_report(it: Report) {
    match it {
        Report::Sweep(a) => is::<Document<pascal_report::sweep::Sweep>>(a),
        Report::Census(a) => is::<Document<pascal_report::census::Census>>(a),
        Report::Pseudoprimes(a) => is::<Document<Pseudoprimes>>(a),
        Report::Compare(a) => {
            is::<Document<pascal_report::compare::Compare, pascal_report::compare::Timings>>(a)
        }
        Report::Lucas(a) => is::<Document<Saved>>(a),
        Report::Claims(a) => is::<Document<Claims>>(a),
        Report::Verify(a) => is::<Document<Verify>>(a),
        Report::Binomial(a) => is::<Document<LargeBinomial>>(a),
        Report::Entry(a) => is::<Document<WideEntry>>(a),
        Report::Listing(a) => is::<Listing>(a),
        _ => {}
    }
}
implements!(Report: Debug, Clone, PartialEq, serde::Serialize, Plain);

fn make_claims_claims(to: u64, method: String, results: pascal_report::claims::Results) -> Claims {
    Claims { to, method, results }
}
implements!(Claims: schemars::JsonSchema, Debug, Clone, PartialEq, Eq, serde::Serialize, serde::de::DeserializeOwned, Body, Plain);

fn make_claims_claim(
    id: String,
    source: Source,
    statement: String,
    to: u64,
    cases: u64,
    status: Status,
    counterexample: Option<Counterexample>,
    as_documented: bool,
) -> Claim {
    Claim { id, source, statement, to, cases, status, counterexample, as_documented }
}
implements!(Claim: schemars::JsonSchema, Debug, Clone, PartialEq, Eq, serde::Serialize, serde::de::DeserializeOwned, Plain);

fn match_claims_source(it: Source) {
    match it {
        Source::Paper => {}
        Source::Ours => {}
        _ => {}
    }
}
implements!(Source: schemars::JsonSchema, Debug, Clone, Copy, Default, PartialEq, Eq, serde::Serialize, serde::de::DeserializeOwned, Plain);

fn match_claims_status(it: Status) {
    match it {
        Status::Holds => {}
        Status::Refuted => {}
    }
}
implements!(Status: schemars::JsonSchema, Debug, Clone, Copy, PartialEq, Eq, serde::Serialize, serde::de::DeserializeOwned, Plain);

fn make_claims_counterexample(n: u64, cell: Vec<u64>, detail: String) -> Counterexample {
    Counterexample { n, cell, detail }
}
implements!(Counterexample: schemars::JsonSchema, Debug, Clone, PartialEq, Eq, serde::Serialize, serde::de::DeserializeOwned, Plain);

fn alias_lucas_saved(it: Saved) -> Answered<Lucas, pascal_report::lucas::Results> {
    it
}

fn make_lucas_lucas(n: u64, listed: &'static str, method: &'static str) -> Lucas {
    Lucas { n, listed, method }
}
implements!(Lucas: schemars::JsonSchema, Debug, Clone, PartialEq, Eq, serde::Serialize, serde::de::DeserializeOwned, Plain);

fn make_lucas_term(j: u64, gcd: u64, residue: u64, exact: Option<[Integer; 3]>) -> Term {
    Term { j, gcd, residue, exact }
}
implements!(Term: schemars::JsonSchema, Debug, Clone, PartialEq, Eq, serde::Serialize, serde::de::DeserializeOwned, Plain);

fn read_lucas_totals(it: Totals) {
    let _: u64 = it.count;
    let _: u64 = it.nonzero;
    let _: Option<u64> = it.distinct;
    let _: u64 = it.sum;
    let _: &'static str = it.verdict;
    let _: Vec<Mark> = it.marks;
}
implements!(Totals: schemars::JsonSchema, Debug, Clone, Default, PartialEq, Eq, serde::Serialize, serde::de::DeserializeOwned, Plain);

fn make_lucas_mark(q: u64, i: u64, j: u64, primed: bool) -> Mark {
    Mark { q, i, j, primed }
}
implements!(Mark: schemars::JsonSchema, Debug, Clone, Copy, PartialEq, Eq, serde::Serialize, serde::de::DeserializeOwned, Plain);

fn make_matrix_large_binomial(
    n: Integer,
    k: Integer,
    modulus: u64,
    method: &'static str,
    results: Residue,
) -> LargeBinomial {
    LargeBinomial { n, k, modulus, method, results }
}
implements!(LargeBinomial: schemars::JsonSchema, Debug, Clone, PartialEq, Eq, serde::Serialize, serde::de::DeserializeOwned, Body, Plain);

fn make_matrix_wide_entry(
    kind: String,
    n: u128,
    i: u128,
    j: u128,
    method: &'static str,
    results: WideResidue,
) -> WideEntry {
    WideEntry { kind, n, i, j, method, results }
}
implements!(WideEntry: schemars::JsonSchema, Debug, Clone, PartialEq, Eq, serde::Serialize, serde::de::DeserializeOwned, Body, Plain);

fn make_matrix_wide_residue(residue: u128) -> WideResidue {
    WideResidue { residue }
}
implements!(WideResidue: schemars::JsonSchema, Debug, Clone, Copy, PartialEq, Eq, serde::Serialize, serde::de::DeserializeOwned, Plain);

fn match_matrix_integer(it: Integer) {
    match it {
        Integer::Small(a) => is::<u32>(a),
        Integer::Large(a) => is::<String>(a),
    }
}
implements!(Integer: Debug, Clone, PartialEq, Eq, serde::Serialize, serde::de::DeserializeOwned, schemars::JsonSchema, Display, Plain);

fn make_matrix_answered<Q, R>(question: Q, results: R) -> Answered<Q, R> {
    Answered { question, results }
}

fn make_matrix_rows(rows: Vec<Vec<Integer>>) -> Rows {
    Rows { rows }
}
implements!(Rows: schemars::JsonSchema, Debug, Clone, PartialEq, Eq, serde::Serialize, Plain);

fn make_matrix_cells(cells: Vec<SimplexCell>) -> Cells {
    Cells { cells }
}
implements!(Cells: schemars::JsonSchema, Debug, Clone, PartialEq, Eq, serde::Serialize, Plain);

fn make_matrix_matrix(
    kind: String,
    n: u64,
    exact: bool,
    square: bool,
    method: &'static str,
) -> Matrix {
    Matrix { kind, n, exact, square, method }
}
implements!(Matrix: schemars::JsonSchema, Debug, Clone, PartialEq, Eq, serde::Serialize, Plain);

fn make_matrix_simplex(
    kind: String,
    n: u64,
    dim: usize,
    axis: usize,
    z: &'static str,
    exact: bool,
    method: &'static str,
) -> Simplex {
    Simplex { kind, n, dim, axis, z, exact, method }
}
implements!(Simplex: schemars::JsonSchema, Debug, Clone, PartialEq, Eq, serde::Serialize, Plain);

fn make_matrix_simplex_cell(k: Vec<u32>, value: Integer) -> SimplexCell {
    SimplexCell { k, value }
}
implements!(SimplexCell: schemars::JsonSchema, Debug, Clone, PartialEq, Eq, serde::Serialize, Plain);

fn make_matrix_entry(
    kind: String,
    n: u64,
    i: u64,
    j: u64,
    method: String,
    results: Residue,
) -> Entry {
    Entry { kind, n, i, j, method, results }
}
implements!(Entry: schemars::JsonSchema, Debug, Clone, PartialEq, Eq, serde::Serialize, serde::de::DeserializeOwned, Body, Plain);

fn make_matrix_binomial(
    n: u64,
    k: u64,
    modulus: u64,
    method: String,
    results: Residue,
) -> Binomial {
    Binomial { n, k, modulus, method, results }
}
implements!(Binomial: schemars::JsonSchema, Debug, Clone, PartialEq, Eq, serde::Serialize, serde::de::DeserializeOwned, Body, Plain);

fn make_matrix_residue(residue: u64) -> Residue {
    Residue { residue }
}
implements!(Residue: schemars::JsonSchema, Debug, Clone, Copy, PartialEq, Eq, serde::Serialize, serde::de::DeserializeOwned, Plain);

fn read_pseudoprimes_pseudoprimes(it: Pseudoprimes) {
    let _: Option<String> = it.search;
}

fn read_record_record<N>(it: Record<N>) {
    let _: N = it.n;
    let _: Verdict = it.verdict;
    let _: Option<Witness<N>> = it.witness;
    let _: &'static str = it.method;
    let _: Option<u64> = it.clear_to;
}
fn record_record_is_prime<N>(this: &Record<N>) -> bool {
    this.is_prime()
}
fn record_record_witness<N>(this: &Record<N>) -> Option<Witness<N>>
where
    N: Clone,
{
    this.witness()
}

fn match_record_verdict(it: Verdict) {
    match it {
        Verdict::Neither => {}
        Verdict::Prime => {}
        Verdict::Composite => {}
        Verdict::ProbablePrime => {}
        _ => {}
    }
}
const _: fn(Verdict) -> &'static str = Verdict::name;
implements!(Verdict: schemars::JsonSchema, Debug, Clone, Copy, PartialEq, Eq, Hash, serde::Serialize, serde::de::DeserializeOwned, Plain);

fn make_record_witness<N>(i: N, j: N, residue: N) -> Witness<N> {
    Witness { i, j, residue }
}

fn call_schema_names() -> impl Iterator<Item = &'static str> {
    pascal_report::schema::names()
}

fn read_sweep_check(it: Check) {
    let _: Option<Vec<String>> = it.covers;
    let _: Vec<Difference> = it.differences;
}
const _: fn(&Check) -> bool = Check::passed;
fn sweep_check_covered(this: &Check) -> Vec<&str> {
    Check::covered(this)
}
const _: fn(&Check) -> &'static [&'static str] = Check::can_cover;

fn make_sweep_difference(range: Range, field: String, reported: u64, found: u64) -> Difference {
    Difference { range, field, reported, found }
}
implements!(Difference: schemars::JsonSchema, Debug, Clone, PartialEq, Eq, serde::Serialize, serde::de::DeserializeOwned, Plain);

fn read_verify_verify(it: Verify) {
    let _: Results = it.results;
}
implements!(Verify: schemars::JsonSchema, Debug, Clone, Default, PartialEq, Eq, serde::Serialize, serde::de::DeserializeOwned, Body, Plain);

fn read_verify_results(it: Results) {
    let _: Vec<File> = it.files;
}
const _: fn(&Results) -> bool = Results::all_confirmed;

fn read_verify_file(it: File) {
    let _: String = it.file;
    let _: String = it.command;
    let _: Option<Range> = it.numbers;
    let _: pascal_report::verify::Status = it.status;
    let _: String = it.method;
    let _: Vec<String> = it.covers;
    let _: Vec<String> = it.omits;
    let _: Option<Sample> = it.sample;
    let _: String = it.note;
    let _: Vec<pascal_report::verify::Difference> = it.differences;
    let _: u64 = it.unlisted_differences;
}
implements!(File: schemars::JsonSchema, Debug, Clone, Default, PartialEq, Eq, serde::Serialize, serde::de::DeserializeOwned, Plain);

fn match_verify_status(it: pascal_report::verify::Status) {
    match it {
        pascal_report::verify::Status::Confirmed => {}
        pascal_report::verify::Status::Refuted => {}
        _ => {}
    }
}
implements!(pascal_report::verify::Status: schemars::JsonSchema, Debug, Clone, Copy, Default, PartialEq, Eq, serde::Serialize, serde::de::DeserializeOwned, Plain);

fn read_verify_sample(it: Sample) {
    let _: u64 = it.seed;
    let _: u64 = it.checked;
    let _: u64 = it.of;
}
implements!(Sample: schemars::JsonSchema, Debug, Clone, Copy, PartialEq, Eq, serde::Serialize, serde::de::DeserializeOwned, Plain);

fn read_verify_difference(it: pascal_report::verify::Difference) {
    let _: String = it.field;
    let _: serde_json::Value = it.reported;
    let _: serde_json::Value = it.found;
    let _: Option<String> = it.reason;
}
implements!(pascal_report::verify::Difference: schemars::JsonSchema, Debug, Clone, PartialEq, Eq, serde::Serialize, serde::de::DeserializeOwned, Plain);
