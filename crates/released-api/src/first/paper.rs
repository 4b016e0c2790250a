use std::fmt::Debug;
use std::fmt::Display;
use std::hash::Hash;
use std::str::FromStr;

use num_bigint::BigInt;
use pascal_kernel::Backend;
use pascal_paper::{Error, Kind, Matrix, Shape, Solver, binomial, entry, lucas, simplex};

use crate::{Plain, is};

const _: u32 = lucas::Diagonal::MAX_N;
const _: fn(u64) -> Result<lucas::Diagonal, Error> = lucas::Diagonal::new;
fn lucas_diagonal_terms(this: &lucas::Diagonal) -> impl Iterator<Item = lucas::Term> {
    lucas::Diagonal::terms(this)
}
const _: fn(&lucas::Diagonal) -> Result<Vec<[BigInt; 3]>, Error> = lucas::Diagonal::exact;
const _: fn(&lucas::Diagonal) -> Vec<lucas::Mark> = lucas::Diagonal::marks;
const _: fn(&lucas::Diagonal) -> lucas::Summary = lucas::Diagonal::empty_summary;
const _: fn(&lucas::Diagonal) -> lucas::Summary = lucas::Diagonal::summary;
implements!(lucas::Diagonal: Clone, Plain, Debug);

fn read_lucas_term(it: lucas::Term) {
    let _: u64 = it.i;
    let _: u64 = it.j;
    let _: u64 = it.gcd;
    let _: u64 = it.residue;
}
implements!(lucas::Term: Clone, Copy, Eq, PartialEq, Plain, Debug);

fn read_lucas_mark(it: lucas::Mark) {
    let _: u64 = it.q;
    let _: u64 = it.i;
    let _: u64 = it.j;
    let _: bool = it.primed;
}
implements!(lucas::Mark: Clone, Copy, Eq, PartialEq, Plain, Debug);

fn read_lucas_summary(it: lucas::Summary) {
    let _: u64 = it.terms;
    let _: u64 = it.nonzero;
    let _: u64 = it.sum;
}
const _: fn(&mut lucas::Summary, lucas::Term) = lucas::Summary::add;
const _: fn(&lucas::Summary) -> lucas::Verdict = lucas::Summary::verdict;
implements!(lucas::Summary: Clone, Copy, Eq, PartialEq, Plain, Debug);

fn match_lucas_verdict(it: lucas::Verdict) {
    match it {
        lucas::Verdict::Prime => {}
        lucas::Verdict::Composite => {}
        lucas::Verdict::FibonacciPseudoprime => {}
    }
}
implements!(lucas::Verdict: Clone, Copy, Eq, PartialEq, Plain, Debug, Hash);

fn simplex_exact_values_at<Z: Fn(usize, &[u32]) -> i64>(
    this: &simplex::ExactValues<Z>,
    k: &[u32],
) -> Result<BigInt, Error> {
    simplex::ExactValues::at(this, k)
}

fn simplex_residue_values_at<Z: Fn(usize, &[u32]) -> i64>(
    this: &simplex::ResidueValues<Z>,
    k: &[u32],
) -> Result<u32, Error> {
    simplex::ResidueValues::at(this, k)
}
fn simplex_residue_values_is_zero_for_primes<Z: Fn(usize, &[u32]) -> i64>(
    this: &simplex::ResidueValues<Z>,
    k: &[u32],
) -> bool {
    simplex::ResidueValues::is_zero_for_primes(this, k)
}

fn match_simplex_kind(it: simplex::Kind) {
    match it {
        simplex::Kind::C => {}
        simplex::Kind::T => {}
        simplex::Kind::X => {}
        simplex::Kind::Y => {}
        simplex::Kind::U => {}
        simplex::Kind::V => {}
        simplex::Kind::Usum => {}
        simplex::Kind::Vsum => {}
    }
}
const _: [simplex::Kind; 8] = simplex::Kind::ALL;
implements!(simplex::Kind: Clone, Copy, Eq, PartialEq, Plain, Debug, Display, Hash, FromStr<Err = Error>);

fn call_simplex_map_f<T>(z: i64, a1: (T, T)) -> (T, T) {
    simplex::map_f(z, a1)
}
const _: fn(usize, &[u32]) -> i64 = simplex::total;
const _: fn(usize, &[u32]) -> i64 = simplex::total_plus_axis;

const _: usize = simplex::Simplex::MAX_DIM;
const _: u64 = simplex::Simplex::MAX_CELLS;
const _: fn(u64, u64, u64) -> Result<simplex::Simplex, Error> = simplex::Simplex::new;
const _: fn(simplex::Simplex) -> u32 = simplex::Simplex::n;
const _: fn(simplex::Simplex) -> usize = simplex::Simplex::dim;
const _: fn(simplex::Simplex) -> usize = simplex::Simplex::axis;
const _: fn(simplex::Simplex) -> Result<u64, Error> = simplex::Simplex::cell_count;
fn simplex_simplex_cells(this: simplex::Simplex) -> Result<impl Iterator<Item = Vec<u32>>, Error> {
    simplex::Simplex::cells(this)
}
fn simplex_simplex_residues<Z: Fn(usize, &[u32]) -> i64>(
    this: simplex::Simplex,
    kind: simplex::Kind,
    z: Z,
) -> simplex::ResidueValues<Z> {
    simplex::Simplex::residues(this, kind, z)
}
fn simplex_simplex_exact<Z: Fn(usize, &[u32]) -> i64>(
    this: simplex::Simplex,
    kind: simplex::Kind,
    z: Z,
) -> Result<simplex::ExactValues<Z>, Error> {
    simplex::Simplex::exact(this, kind, z)
}
implements!(simplex::Simplex: Clone, Copy, Eq, PartialEq, Plain, Debug);

fn match_error(it: Error) {
    match it {
        Error::TooSmall(a) => is::<u64>(a),
        Error::TooLarge { what, n, limit } => is::<(&'static str, u64, u64)>((what, n, limit)),
        Error::ZeroModulus => {}
        Error::OutsideMatrix { n, i, j } => is::<(u64, u64, u64)>((n, i, j)),
        Error::TooMuchWork { prime, factors } => is::<(u64, u64)>((prime, factors)),
        Error::UnknownKind { name, known } => is::<(String, &'static str)>((name, known)),
        Error::Dimension(a) => is::<u64>(a),
        Error::Axis { axis, dim } => is::<(u64, usize)>((axis, dim)),
        Error::TooManyCells { n, dim } => is::<(u64, usize)>((n, dim)),
        Error::OutsideSimplex { n, dim } => is::<(u64, usize)>((n, dim)),
        _ => {}
    }
}
implements!(Error: Clone, Eq, PartialEq, Plain, std::error::Error, Debug, Display);

fn match_kind(it: Kind) {
    match it {
        Kind::A => {}
        Kind::B => {}
        Kind::S => {}
        Kind::W => {}
        Kind::X => {}
        Kind::Y => {}
    }
}
const _: [Kind; 6] = Kind::ALL;
const _: fn(Kind, u64, u64) -> bool = Kind::is_zero_for_primes;
implements!(Kind: Clone, Copy, Eq, PartialEq, Plain, Debug, Display, Hash, FromStr<Err = Error>);

const _: u32 = Matrix::MAX_N;
const _: u32 = Matrix::MAX_EXACT_N;
const _: fn(Kind, u64, Shape) -> Result<Matrix, Error> = Matrix::new;
const _: fn(Matrix) -> u32 = Matrix::n;
fn matrix_residues(this: Matrix) -> impl Iterator<Item = Vec<u32>> + Send {
    Matrix::residues(this)
}
fn matrix_exact(this: Matrix) -> Result<impl Iterator<Item = Vec<BigInt>> + Send, Error> {
    Matrix::exact(this)
}
implements!(Matrix: Clone, Copy, Eq, PartialEq, Plain, Debug);

fn match_shape(it: Shape) {
    match it {
        Shape::Triangle => {}
        Shape::Square => {}
    }
}
implements!(Shape: Clone, Copy, Eq, PartialEq, Plain, Debug, Hash);

const _: u64 = Solver::MAX_FACTORS;
fn solver_new<'a>(backend: Backend) -> Solver<'a> {
    Solver::new(backend)
}
fn solver_with_progress<'a>(
    this: Solver<'a>,
    progress: &'a (dyn Fn(u64, u64) + Sync),
) -> Solver<'a> {
    Solver::with_progress(this, progress)
}
fn solver_binomial<'a>(this: Solver<'a>, n: u64, k: u64, m: u64) -> Result<u64, Error> {
    Solver::binomial(this, n, k, m)
}
fn solver_entry<'a>(this: Solver<'a>, kind: Kind, n: u64, i: u64, j: u64) -> Result<u64, Error> {
    Solver::entry(this, kind, n, i, j)
}
implements!(Solver<'static>: Clone, Copy, Send, Sync);

const _: fn(u64, u64, u64) -> Result<u64, Error> = binomial;
const _: fn(Kind, u64, u64, u64) -> Result<u64, Error> = entry;
implements!(simplex::ExactValues<fn(usize, &[u32]) -> i64>: Plain);
implements!(simplex::ResidueValues<fn(usize, &[u32]) -> i64>: Plain);
