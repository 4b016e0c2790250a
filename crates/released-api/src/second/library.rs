use num_bigint::BigInt;
use num_bigint::BigUint;
use pascal_paper::Kind;
use pascal_report::Document;
use pascal_report::Report;
use pascal_report::lucas::Totals;
use pascal_report::matrix::Answered;
use pascal_report::record::Record;
use pascal_tiling::Error;
use pascal_tiling::ErrorKind;
use pascal_tiling::Note;
use pascal_tiling::Progress;
use pascal_tiling::Resumable;
use pascal_tiling::Source;
use pascal_tiling::Task;
use pascal_tiling::binomial::Binomial;
use pascal_tiling::binomial::Entry;
use pascal_tiling::binomial::LargeBinomial;
use pascal_tiling::binomial::WideEntry;
use pascal_tiling::census::Census;
use pascal_tiling::census::Numbers;
use pascal_tiling::claims::Claims;
use pascal_tiling::compare::Compare;
use pascal_tiling::draw::Draw;
use pascal_tiling::list::Format;
use pascal_tiling::list::List;
use pascal_tiling::list::Only;
use pascal_tiling::lucas::Lucas;
use pascal_tiling::lucas::Terms;
use pascal_tiling::matrix::Matrix;
use pascal_tiling::pseudoprimes::Pseudoprimes;
use pascal_tiling::simplex::Simplex;
use pascal_tiling::simplex::Z;
use pascal_tiling::sweep::Check;
use pascal_tiling::sweep::Oracle;
use pascal_tiling::sweep::Sweep;
use pascal_tiling::test::Method;
use pascal_tiling::test::Test;
use pascal_tiling::test::Tester;
use pascal_tiling::verify::Verify;
use std::fmt::Debug;
use std::fmt::Display;
use std::hash::Hash;
use std::io::Write;
use std::ops::RangeInclusive;
use std::path::Path;
use std::path::PathBuf;
use std::str::FromStr;

use crate::{Plain, is};

const _: fn(u64, u64, u64) -> pascal_tiling::Result<u64> = pascal_tiling::binomial;

const _: fn(Kind, u64, u64, u64) -> pascal_tiling::Result<u64> = pascal_tiling::entry;

fn call_census<'a>(numbers: impl Into<Numbers>) -> Task<'a, Census> {
    pascal_tiling::census(numbers)
}

fn call_claims<'a>() -> Task<'a, Claims> {
    pascal_tiling::claims()
}

fn call_compare<'a>(range: RangeInclusive<u64>) -> Task<'a, Compare> {
    pascal_tiling::compare(range)
}

fn call_draw<'a>(kind: &str, numbers: impl Into<Vec<u64>>) -> Task<'a, Draw> {
    pascal_tiling::draw(kind, numbers)
}

fn call_list<'a>(range: RangeInclusive<u64>) -> Task<'a, List> {
    pascal_tiling::list(range)
}

fn call_list_wide<'a>(range: RangeInclusive<u128>) -> Task<'a, List<u128>> {
    pascal_tiling::list_wide(range)
}

fn call_lucas<'a>(n: u64) -> Task<'a, Lucas> {
    pascal_tiling::lucas(n)
}

fn call_matrix<'a>(kind: Kind, n: u64) -> Task<'a, Matrix> {
    pascal_tiling::matrix(kind, n)
}

fn call_merge<'a>(
    sources: impl IntoIterator<Item = impl Into<Source<'a>>>,
) -> pascal_tiling::Result<Report> {
    pascal_tiling::merge(sources)
}

fn call_pseudoprimes<'a>(test: &str, range: RangeInclusive<u64>) -> Task<'a, Pseudoprimes> {
    pascal_tiling::pseudoprimes(test, range)
}

fn call_report<'a>(source: impl Into<Source<'a>>) -> pascal_tiling::Result<String> {
    pascal_tiling::report(source)
}

const _: fn(&str) -> pascal_tiling::Result<serde_json::Value> = pascal_tiling::schema;

fn call_simplex<'a>(kind: pascal_paper::simplex::Kind, n: u64, dim: u64) -> Task<'a, Simplex> {
    pascal_tiling::simplex(kind, n, dim)
}

fn call_sweep<'a>(range: RangeInclusive<u64>) -> Task<'a, Sweep> {
    pascal_tiling::sweep(range)
}

const _: fn(u64) -> pascal_tiling::Result<Record> = pascal_tiling::test;

fn call_test_any(n: impl Into<BigUint>) -> pascal_tiling::Result<Record<BigUint>> {
    pascal_tiling::test_any(n)
}

fn call_tester<'a>() -> Task<'a, Test> {
    pascal_tiling::tester()
}

fn call_verify<'a>(
    sources: impl IntoIterator<Item = impl Into<Source<'a>>>,
) -> Task<'a, Verify<'a>> {
    pascal_tiling::verify(sources)
}

const _: fn(&Error) -> ErrorKind = Error::kind;
implements!(Error: Debug, Clone, PartialEq, Eq, Display, std::error::Error, From<std::io::Error>, From<pascal_report::ReadError>, From<pascal_scheduler::Error>, From<pascal_census::Error>, From<pascal_draw::Error>, From<pascal_paper::Error>, From<pascal_sieve::OutOfMemory>, From<pascal_report::merge::MergeError>, From<pascal_claims::BoundError>, From<pascal_input::NumberError>, From<pascal_classical::BaseError>, From<pascal_kernel::BackendError>, From<pascal_kernel::LimitError>, From<pascal_report::Overflow>, Plain);

fn match_error_kind(it: ErrorKind) {
    match it {
        ErrorKind::Input => {}
        ErrorKind::Memory => {}
        ErrorKind::Io(a) => is::<std::io::ErrorKind>(a),
        ErrorKind::Cancelled => {}
        ErrorKind::Fault => {}
        _ => {}
    }
}
implements!(ErrorKind: Debug, Clone, Copy, PartialEq, Eq, Plain);

fn alias_result<T, E>(it: pascal_tiling::Result<T, E>) -> Result<T, E> {
    it
}

fn call_save(
    document: &impl serde::Serialize,
    path: impl AsRef<Path>,
) -> pascal_tiling::Result<()> {
    pascal_tiling::save(document, path)
}

fn match_note(it: Note) {
    match it {
        Note::Resumed { path, done, total, .. } => is::<(PathBuf, u64, u64)>((path, done, total)),
        Note::CatchUp { first, seconds, .. } => is::<(u64, f64)>((first, seconds)),
        Note::LongCheck { seconds, resieve_seconds, .. } => {
            is::<(f64, f64)>((seconds, resieve_seconds))
        }
        Note::Factoring => {}
        Note::NotSaved(a) => is::<Error>(a),
        _ => {}
    }
}
implements!(Note: Debug, Clone, PartialEq, Display, Plain);

fn read_progress(it: Progress) {
    let _: u64 = it.done;
    let _: u64 = it.total;
    let _: &'static str = it.unit;
    let _: f64 = it.share;
}
implements!(Progress: Debug, Clone, Copy, PartialEq, Plain);

fn bound_resumable<T: Resumable>() {}

fn binomial_binomial<'a>(n: u64, k: u64, modulus: u64) -> Task<'a, Binomial> {
    Task::binomial(n, k, modulus)
}
fn binomial_run(
    this: Task<'_, Binomial>,
) -> pascal_tiling::Result<Document<pascal_report::matrix::Binomial>> {
    this.run()
}
fn entry_entry<'a>(kind: Kind, n: u64, i: u64, j: u64) -> Task<'a, Entry> {
    Task::entry(kind, n, i, j)
}
fn entry_run(
    this: Task<'_, Entry>,
) -> pascal_tiling::Result<Document<pascal_report::matrix::Entry>> {
    this.run()
}
fn large_binomial_binomial_any<'a>(
    n: BigUint,
    k: BigUint,
    modulus: u64,
) -> Task<'a, LargeBinomial> {
    Task::binomial_any(n, k, modulus)
}
fn large_binomial_run(
    this: Task<'_, LargeBinomial>,
) -> pascal_tiling::Result<Document<pascal_report::matrix::LargeBinomial>> {
    this.run()
}
fn wide_entry_entry_wide<'a>(kind: Kind, n: u128, i: u128, j: u128) -> Task<'a, WideEntry> {
    Task::entry_wide(kind, n, i, j)
}
fn wide_entry_run(
    this: Task<'_, WideEntry>,
) -> pascal_tiling::Result<Document<pascal_report::matrix::WideEntry>> {
    this.run()
}
fn census_grid(this: Task<'_, Census>, side: usize) -> Task<'_, Census> {
    this.grid(side)
}
fn census_lines(this: Task<'_, Census>, lines: bool) -> Task<'_, Census> {
    this.lines(lines)
}
fn census_run(
    this: Task<'_, Census>,
) -> pascal_tiling::Result<Document<pascal_report::census::Census>> {
    this.run()
}
fn claims_to(this: Task<'_, Claims>, bound: u64) -> Task<'_, Claims> {
    this.to(bound)
}
fn claims_run(
    this: Task<'_, Claims>,
) -> pascal_tiling::Result<Document<pascal_report::claims::Claims>> {
    this.run()
}
fn compare_tests(
    this: Task<'_, Compare>,
    names: impl IntoIterator<Item = impl Into<String>>,
) -> Task<'_, Compare> {
    this.tests(names)
}
fn compare_run(
    this: Task<'_, Compare>,
) -> pascal_tiling::Result<Document<pascal_report::compare::Compare, pascal_report::compare::Timings>>
{
    this.run()
}
fn draw_colouring(this: Task<'_, Draw>, colouring: pascal_draw::Colouring) -> Task<'_, Draw> {
    this.colouring(colouring)
}
fn draw_scale(this: Task<'_, Draw>, pixels: u64) -> Task<'_, Draw> {
    this.scale(pixels)
}
fn draw_rows(this: Task<'_, Draw>, rows: std::num::NonZeroUsize) -> Task<'_, Draw> {
    this.rows(rows)
}
fn draw_in_order(this: Task<'_, Draw>) -> Task<'_, Draw> {
    this.in_order()
}
fn draw_steps(this: Task<'_, Draw>) -> Task<'_, Draw> {
    this.steps()
}
fn draw_slices<'a>(this: Task<'a, Draw>, levels: &[u64], axis: u64, z: Z) -> Task<'a, Draw> {
    this.slices(levels, axis, z)
}
fn draw_write_png(this: Task<'_, Draw>, out: &mut dyn Write) -> pascal_tiling::Result<()> {
    this.write_png(out)
}
fn draw_write_svg(this: Task<'_, Draw>, out: &mut dyn Write) -> pascal_tiling::Result<()> {
    this.write_svg(out)
}
fn draw_write_text(
    this: Task<'_, Draw>,
    out: &mut dyn Write,
    terminal: pascal_draw::Terminal,
) -> pascal_tiling::Result<()> {
    this.write_text(out, terminal)
}
fn list_wide_run(this: Task<'_, List<u128>>) -> pascal_tiling::Result<Vec<Record<u128>>> {
    this.run()
}
fn list_wide_write(
    this: Task<'_, List<u128>>,
    format: Format,
    out: &mut (dyn Write + Send),
) -> pascal_tiling::Result<()> {
    this.write(format, out)
}
fn list_only<N>(this: Task<'_, List<N>>, only: Only) -> Task<'_, List<N>> {
    this.only(only)
}
fn list_run(this: Task<'_, List>) -> pascal_tiling::Result<Vec<Record>> {
    this.run()
}
fn list_stream(
    this: Task<'_, List>,
    take: impl FnMut(Record) -> pascal_tiling::Result<()>,
) -> pascal_tiling::Result<()> {
    this.stream(take)
}
fn list_write(
    this: Task<'_, List>,
    format: Format,
    out: &mut (dyn Write + Send),
) -> pascal_tiling::Result<()> {
    this.write(format, out)
}
fn lucas_terms(this: Task<'_, Lucas>, terms: Terms) -> Task<'_, Lucas> {
    this.terms(terms)
}
fn lucas_exact(this: Task<'_, Lucas>, exact: bool) -> Task<'_, Lucas> {
    this.exact(exact)
}
fn lucas_run(
    this: Task<'_, Lucas>,
) -> pascal_tiling::Result<
    Document<Answered<pascal_report::lucas::Lucas, pascal_report::lucas::Results>>,
> {
    this.run()
}
fn lucas_write_json(this: Task<'_, Lucas>, out: &mut dyn Write) -> pascal_tiling::Result<Totals> {
    this.write_json(out)
}
fn lucas_stream(
    this: Task<'_, Lucas>,
    take: impl FnMut(pascal_report::lucas::Term) -> pascal_tiling::Result<()>,
) -> pascal_tiling::Result<Totals> {
    this.stream(take)
}
fn lucas_marks(this: &Task<'_, Lucas>) -> pascal_tiling::Result<Vec<pascal_report::lucas::Mark>> {
    this.marks()
}
fn matrix_square(this: Task<'_, Matrix>, square: bool) -> Task<'_, Matrix> {
    this.square(square)
}
fn matrix_exact(this: Task<'_, Matrix>, exact: bool) -> Task<'_, Matrix> {
    this.exact(exact)
}
fn matrix_run(
    this: Task<'_, Matrix>,
) -> pascal_tiling::Result<
    Document<Answered<pascal_report::matrix::Matrix, pascal_report::matrix::Rows>>,
> {
    this.run()
}
fn matrix_write_json(this: Task<'_, Matrix>, out: &mut dyn Write) -> pascal_tiling::Result<()> {
    this.write_json(out)
}
fn matrix_rows(
    this: Task<'_, Matrix>,
) -> pascal_tiling::Result<impl Iterator<Item = pascal_tiling::Result<Vec<u32>>>> {
    this.rows()
}
fn matrix_exact_rows(
    this: Task<'_, Matrix>,
) -> pascal_tiling::Result<impl Iterator<Item = pascal_tiling::Result<Vec<BigInt>>>> {
    this.exact_rows()
}
fn pseudoprimes_base(this: Task<'_, Pseudoprimes>, base: u64) -> Task<'_, Pseudoprimes> {
    this.base(base)
}
fn pseudoprimes_run(
    this: Task<'_, Pseudoprimes>,
) -> pascal_tiling::Result<Document<pascal_report::pseudoprimes::Pseudoprimes>> {
    this.run()
}
fn pseudoprimes_stream(
    this: Task<'_, Pseudoprimes>,
    take: impl FnMut(&[u64]) -> pascal_tiling::Result<()>,
) -> pascal_tiling::Result<()> {
    this.stream(take)
}
fn simplex_axis(this: Task<'_, Simplex>, axis: u64) -> Task<'_, Simplex> {
    this.axis(axis)
}
fn simplex_z(this: Task<'_, Simplex>, z: Z) -> Task<'_, Simplex> {
    this.z(z)
}
fn simplex_exact(this: Task<'_, Simplex>, exact: bool) -> Task<'_, Simplex> {
    this.exact(exact)
}
fn simplex_run(
    this: Task<'_, Simplex>,
) -> pascal_tiling::Result<
    Document<Answered<pascal_report::matrix::Simplex, pascal_report::matrix::Cells>>,
> {
    this.run()
}
fn simplex_write_json(this: Task<'_, Simplex>, out: &mut dyn Write) -> pascal_tiling::Result<()> {
    this.write_json(out)
}
fn simplex_cell_count(this: &Task<'_, Simplex>) -> pascal_tiling::Result<u64> {
    this.cell_count()
}
fn simplex_cells(
    this: Task<'_, Simplex>,
) -> pascal_tiling::Result<impl Iterator<Item = pascal_tiling::Result<(Vec<u32>, u32)>>> {
    this.cells()
}
fn simplex_exact_cells(
    this: Task<'_, Simplex>,
) -> pascal_tiling::Result<impl Iterator<Item = pascal_tiling::Result<(Vec<u32>, BigInt)>>> {
    this.exact_cells()
}
fn sweep_method(this: Task<'_, Sweep>, method: pascal_tiling::sweep::Method) -> Task<'_, Sweep> {
    this.method(method)
}
fn sweep_check(this: Task<'_, Sweep>, check: Check) -> Task<'_, Sweep> {
    this.check(check)
}
fn sweep_oracle(this: Task<'_, Sweep>, oracle: Oracle) -> Task<'_, Sweep> {
    this.oracle(oracle)
}
fn sweep_seed(this: Task<'_, Sweep>, seed: u64) -> Task<'_, Sweep> {
    this.seed(seed)
}
fn sweep_exact_rows(this: Task<'_, Sweep>, rows: u64) -> Task<'_, Sweep> {
    this.exact_rows(rows)
}
fn sweep_run(
    this: Task<'_, Sweep>,
) -> pascal_tiling::Result<Document<pascal_report::sweep::Sweep>> {
    this.run()
}
fn test_method<'a>(this: Task<'a, Test>, method: Method) -> Task<'a, Test> {
    this.method(method)
}
fn test_depth<'a>(this: Task<'a, Test>, depth: u64) -> Task<'a, Test> {
    this.depth(depth)
}
fn test_build<'a>(this: Task<'a, Test>) -> pascal_tiling::Result<Tester<'a>> {
    this.build()
}
fn verify_seed<'a>(this: Task<'a, Verify<'a>>, seed: u64) -> Task<'a, Verify<'a>> {
    this.seed(seed)
}
fn verify_whole<'a>(this: Task<'a, Verify<'a>>, whole: bool) -> Task<'a, Verify<'a>> {
    this.whole(whole)
}
fn verify_run(
    this: Task<'_, Verify<'_>>,
) -> pascal_tiling::Result<Document<pascal_report::verify::Verify>> {
    this.run()
}
fn q_threads<'a, Q>(this: Task<'a, Q>, threads: usize) -> Task<'a, Q> {
    this.threads(threads)
}
fn q_backend<'a, Q>(this: Task<'a, Q>, backend: pascal_kernel::Backend) -> Task<'a, Q> {
    this.backend(backend)
}
fn q_progress<'a, Q>(this: Task<'a, Q>, show: impl FnMut(Progress) + Send + 'a) -> Task<'a, Q> {
    this.progress(show)
}
fn q_notes<'a, Q>(this: Task<'a, Q>, tell: impl FnMut(Note) + Send + 'a) -> Task<'a, Q> {
    this.notes(tell)
}
fn q_cancel_if<'a, Q>(
    this: Task<'a, Q>,
    is_cancelled: impl FnMut() -> bool + Send + 'a,
) -> Task<'a, Q> {
    this.cancel_if(is_cancelled)
}
fn q_shard<Q: Resumable>(this: Task<'_, Q>, index: u64, count: u64) -> Task<'_, Q> {
    this.shard(index, count)
}
fn q_checkpoint<Q: Resumable>(this: Task<'_, Q>, path: impl Into<PathBuf>) -> Task<'_, Q> {
    this.checkpoint(path)
}
fn q_checkpoint_every<Q: Resumable>(
    this: Task<'_, Q>,
    interval: std::time::Duration,
) -> Task<'_, Q> {
    this.checkpoint_every(interval)
}

fn source_reader<'a>(name: impl Into<String>, reader: impl std::io::Read + 'a) -> Source<'a> {
    <Source<'a>>::reader(name, reader)
}
implements!(Source<'static>: Debug, From<&'static str>, From<String>, From<&'static String>, From<&'static Path>, From<PathBuf>, From<&'static PathBuf>, From<&'static Report>);

fn call_load<'a>(source: impl Into<Source<'a>>) -> pascal_tiling::Result<Report> {
    pascal_tiling::load(source)
}

implements!(Binomial: Debug, Clone, Plain);

implements!(Entry: Debug, Clone, Plain);

implements!(LargeBinomial: Debug, Clone, Plain);

implements!(WideEntry: Debug, Clone, Plain);

fn match_census_numbers(it: Numbers) {
    match it {
        Numbers::One(a) => is::<u64>(a),
        Numbers::Range(a) => is::<RangeInclusive<u64>>(a),
        _ => {}
    }
}
implements!(Numbers: Debug, Clone, PartialEq, Eq, From<u64>, From<RangeInclusive<u64>>, Plain);

implements!(Census: Debug, Clone, Resumable, Plain);

const _: u64 = pascal_tiling::claims::DEFAULT_BOUND;

implements!(Claims: Debug, Clone, Plain);

const _: &[u32] = pascal_tiling::compare::SIZES;

fn call_compare_tests() -> impl Iterator<Item = &'static str> {
    pascal_tiling::compare::tests()
}

implements!(Compare: Debug, Clone, Plain);

fn call_compare_by_size<'a>() -> Task<'a, Compare> {
    pascal_tiling::compare::by_size()
}

implements!(Draw: Debug, Clone, Plain);

fn match_list_only(it: Only) {
    match it {
        Only::Primes => {}
        Only::Composites => {}
        _ => {}
    }
}
const _: fn(Only) -> &'static str = Only::name;
implements!(Only: Debug, Clone, Copy, PartialEq, Eq, Hash, Display, FromStr<Err = Error>, Plain);

fn match_list_format(it: Format) {
    match it {
        Format::Csv => {}
        Format::Jsonl => {}
        Format::Plain => {}
        _ => {}
    }
}
const _: fn(Format) -> &'static str = Format::name;
implements!(Format: Debug, Clone, Copy, PartialEq, Eq, Hash, Display, FromStr<Err = Error>, Plain);

fn match_lucas_terms(it: Terms) {
    match it {
        Terms::All => {}
        Terms::Nonzero => {}
        Terms::Marked => {}
        Terms::None => {}
        _ => {}
    }
}
const _: fn(Terms) -> &'static str = Terms::name;
implements!(Terms: Debug, Clone, Copy, PartialEq, Eq, Hash, Display, FromStr<Err = Error>, Plain);

implements!(Lucas: Debug, Clone, Plain);

implements!(Matrix: Debug, Clone, Plain);

fn call_pseudoprimes_tests() -> impl Iterator<Item = &'static str> {
    pascal_tiling::pseudoprimes::tests()
}

implements!(Pseudoprimes: Debug, Clone, Resumable, Plain);

fn match_simplex_z(it: Z) {
    match it {
        Z::Total => {}
        Z::TotalPlusAxis => {}
        _ => {}
    }
}
const _: fn(Z) -> &'static str = Z::name;
implements!(Z: Debug, Clone, Copy, PartialEq, Eq, Hash, Display, FromStr<Err = Error>, Plain);

implements!(Simplex: Debug, Clone, Plain);

const _: u64 = pascal_tiling::sweep::ALL_ROWS;

fn match_sweep_method(it: pascal_tiling::sweep::Method) {
    match it {
        pascal_tiling::sweep::Method::Sieve => {}
        pascal_tiling::sweep::Method::Factor => {}
        pascal_tiling::sweep::Method::Power => {}
        pascal_tiling::sweep::Method::Triangle => {}
        _ => {}
    }
}
const _: fn(pascal_tiling::sweep::Method) -> &'static str = pascal_tiling::sweep::Method::name;
implements!(pascal_tiling::sweep::Method: Debug, Clone, Copy, PartialEq, Eq, Hash, Display, FromStr<Err = Error>, Plain);

fn match_sweep_check(it: Check) {
    match it {
        Check::All => {}
        Check::Sample => {}
        Check::None => {}
        _ => {}
    }
}
const _: fn(Check) -> &'static str = Check::name;
implements!(Check: Debug, Clone, Copy, PartialEq, Eq, Hash, Display, FromStr<Err = Error>, Plain);

fn match_sweep_oracle(it: Oracle) {
    match it {
        Oracle::Primal => {}
        Oracle::Resieve => {}
        _ => {}
    }
}
const _: fn(Oracle) -> &'static str = Oracle::name;
implements!(Oracle: Debug, Clone, Copy, PartialEq, Eq, Hash, Display, FromStr<Err = Error>, Plain);

implements!(Sweep: Debug, Clone, Resumable, Plain);

const _: u64 = pascal_tiling::test::MAX_BITS;

const _: u64 = pascal_tiling::test::DEFAULT_DEPTH;

fn match_test_method(it: Method) {
    match it {
        Method::Auto => {}
        Method::Column => {}
        Method::Power => {}
        Method::Half => {}
        Method::Triangle => {}
        Method::Factor => {}
        _ => {}
    }
}
const _: fn(Method) -> &'static str = Method::name;
const _: fn(Method, u64) -> pascal_tiling::Result<()> = Method::check;
const _: fn(Method, &BigUint) -> pascal_tiling::Result<()> = Method::check_any;
implements!(Method: Debug, Clone, Copy, PartialEq, Eq, Hash, Display, FromStr<Err = Error>, Plain);

implements!(Test: Debug, Clone, Plain);

fn test_tester_test(this: &mut Tester<'_>, numbers: &[u64]) -> pascal_tiling::Result<Vec<Record>> {
    this.test(numbers)
}
fn test_tester_stream(
    this: &mut Tester<'_>,
    numbers: &[u64],
    take: impl FnMut(Record) -> pascal_tiling::Result<()>,
) -> pascal_tiling::Result<()> {
    this.stream(numbers, take)
}
fn test_tester_write_text(
    this: &mut Tester<'_>,
    numbers: &[u64],
    out: &mut dyn Write,
) -> pascal_tiling::Result<()> {
    this.write_text(numbers, out)
}
fn test_tester_write_json(
    this: &mut Tester<'_>,
    numbers: &[u64],
    out: &mut dyn Write,
) -> pascal_tiling::Result<()> {
    this.write_json(numbers, out)
}
fn test_tester_test_any(
    this: &mut Tester<'_>,
    numbers: &[BigUint],
) -> pascal_tiling::Result<Vec<Record<BigUint>>> {
    this.test_any(numbers)
}
implements!(Tester<'static>: Send);

implements!(Verify<'static>: Debug);

#[expect(unused_imports, reason = "each must be there")]
use {
    pascal_tiling::Backend as _, pascal_tiling::BigInt as _, pascal_tiling::BigUint as _,
    pascal_tiling::Document as _, pascal_tiling::Kind as _, pascal_tiling::MAX_THREADS as _,
    pascal_tiling::Record as _, pascal_tiling::Report as _, pascal_tiling::Verdict as _,
    pascal_tiling::Witness as _, pascal_tiling::binomial::binomial as _,
    pascal_tiling::binomial::entry as _, pascal_tiling::census::MAX_GRID as _,
    pascal_tiling::census::MAX_N as _, pascal_tiling::census::census as _,
    pascal_tiling::claims::claims as _, pascal_tiling::compare::compare as _,
    pascal_tiling::documents as _, pascal_tiling::draw::Colouring as _,
    pascal_tiling::draw::Terminal as _, pascal_tiling::draw::draw as _, pascal_tiling::input as _,
    pascal_tiling::list::list as _, pascal_tiling::list::list_wide as _,
    pascal_tiling::lucas::lucas as _, pascal_tiling::matrix::matrix as _,
    pascal_tiling::pseudoprimes::pseudoprimes as _, pascal_tiling::simplex::Kind as _,
    pascal_tiling::simplex::simplex as _, pascal_tiling::sweep::sweep as _,
    pascal_tiling::test::test as _, pascal_tiling::test::test_any as _,
    pascal_tiling::test::tester as _, pascal_tiling::verify::verify as _,
};
