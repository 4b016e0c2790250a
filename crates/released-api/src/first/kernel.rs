use std::fmt::Debug;
use std::fmt::Display;
use std::hash::Hash;
use std::str::FromStr;

use num_bigint::BigInt;
use pascal_kernel::{
    Backend, BackendError, LimitError, Method, Span, Verdict, Witness, column, exact, factorize,
};

use crate::{Plain, is};

const _: fn(u64, u64) -> BigInt = exact::binomial;
const _: fn(u64, u64, u64) -> Option<BigInt> = exact::x;
const _: fn(u64, u64, u64) -> Option<u64> = exact::residue;
const _: fn(u64) -> Verdict = exact::verdict;

const _: fn() -> Backend = Backend::detect;
const _: fn() -> Vec<Backend> = Backend::available;
fn backend_name(this: Backend) -> &'static str {
    Backend::name(this)
}
implements!(Backend: Clone, Copy, Plain, Debug, FromStr<Err = BackendError>);

fn match_backend_error(it: BackendError) {
    match it {
        BackendError::Unknown(a) => is::<String>(a),
        BackendError::Unsupported(a) => is::<String>(a),
        _ => {}
    }
}
implements!(BackendError: Clone, Eq, PartialEq, Plain, std::error::Error, Debug, Display);

const _: fn(u64, Backend) -> Verdict = column;
const _: fn(u64) -> Vec<(u64, u32)> = factorize;

fn read_limit_error(it: LimitError) {
    let _: Method = it.method;
    let _: u64 = it.n;
}
const _: fn(&LimitError) -> Method = LimitError::alternative;
implements!(LimitError: Clone, Copy, Eq, PartialEq, Plain, std::error::Error, Debug, Display);

fn match_method(it: Method) {
    match it {
        Method::Triangle => {}
        Method::Half => {}
        Method::Power => {}
        Method::Column => {}
        Method::Factor => {}
        _ => {}
    }
}
const _: &[Method] = Method::ALL;
const _: fn(u64) -> Method = Method::auto;
fn method_name(this: Method) -> &'static str {
    Method::name(this)
}
const _: fn(Method) -> u64 = Method::limit;
const _: fn(Method, u64) -> Result<(), LimitError> = Method::check;
const _: fn(Method, u64, Backend) -> Result<Verdict, LimitError> = Method::decide;
implements!(Method: Clone, Copy, Eq, PartialEq, Plain, Debug, Display, Hash);

const _: fn(u64, u64) -> Option<Span> = Span::new;
const _: fn(Span) -> u64 = Span::first;
const _: fn(Span) -> u64 = Span::last;
const _: fn(Span) -> u64 = Span::count;
const _: fn(Span) -> std::ops::RangeInclusive<u64> = Span::numbers;
const _: fn(Span, Span) -> Option<Span> = Span::overlap;
const _: fn(Span, u64) -> (Span, Option<Span>) = Span::split;
fn span_chunks(this: Span, count: u64) -> impl Iterator<Item = Span> {
    Span::chunks(this, count)
}
implements!(Span: Clone, Copy, Eq, Ord, PartialEq, PartialOrd, Plain, Debug, Display, Hash);

fn match_verdict(it: Verdict) {
    match it {
        Verdict::Neither => {}
        Verdict::Prime => {}
        Verdict::Composite(a) => is::<Witness>(a),
    }
}
const _: fn(Verdict) -> Option<Witness> = Verdict::witness;
fn verdict_name(this: Verdict) -> &'static str {
    Verdict::name(this)
}
implements!(Verdict: Clone, Copy, Eq, PartialEq, Plain, Debug, Hash);

fn make_witness(i: u64, j: u64, residue: u64) -> Witness {
    Witness { i, j, residue }
}
const _: fn(u64, u64) -> Option<Witness> = Witness::in_row;
implements!(Witness: Clone, Copy, Eq, PartialEq, Plain, Debug, Hash);
