//! The square parts that a picture is made of.

use std::rc::Rc;

use pascal_kernel::factorize;
use pascal_paper::simplex::{self, ResidueValues};
use pascal_paper::{Kind, Matrix, Shape};

use crate::Error;
use crate::ink::{Colouring, Ink};

/// Above this N, the numbers of the construction would need cells too large to take in.
const MAX_NUMBERED: u64 = 16;

/// Rows of cells from the top. A row may be shorter than the panel.
pub(crate) type Rows = Box<dyn Iterator<Item = Vec<Ink>>>;

pub(crate) struct Panel {
    pub(crate) title: String,
    /// Cells across, and down.
    pub(crate) side: u32,
    pub(crate) rows: Box<dyn Fn() -> Rows>,
    /// Whether short rows are centred, or start at the left.
    pub(crate) centred: bool,
    /// What is written in each cell. Empty if nothing is.
    pub(crate) numbers: Vec<Vec<String>>,
    /// The title in an annotated picture, whose reader has not been told which matrix it is.
    pub(crate) full_title: String,
    pub(crate) row_name: &'static str,
    /// None if the cells do not stand in columns.
    pub(crate) column_name: Option<&'static str>,
    pub(crate) witness: Option<Witness>,
}

/// The first cell of X that is not 0 mod N. It is in column 0.
#[derive(Clone, Copy)]
pub(crate) struct Witness {
    pub(crate) row: usize,
    residue: u64,
}

impl Witness {
    /// By the theorem, its row is the least prime factor q, and its residue is N / q.
    fn of(n: u64) -> Option<Self> {
        let &(q, _) = factorize(n).first().filter(|&&(q, _)| q < n)?;
        Some(Self { row: usize::try_from(q).ok()?, residue: n / q })
    }

    /// It names X, since the same cell of another matrix has another value.
    pub(crate) fn note(self) -> String {
        format!("witness: X({}, 0) = {}", self.row, self.residue)
    }
}

impl Panel {
    fn new(title: String, side: u32, rows: impl Fn() -> Rows + 'static) -> Self {
        Self {
            full_title: title.clone(),
            title,
            side,
            rows: Box::new(rows),
            centred: false,
            numbers: Vec::new(),
            row_name: "row i",
            column_name: Some("column j"),
            witness: None,
        }
    }

    /// The square matrix, titled with what N is.
    pub(crate) fn matrix(kind: Kind, n: u64, colouring: Colouring) -> Result<Self, Error> {
        let matrix = Matrix::new(kind, n, Shape::Square)?;
        let panel = Self::new(title(n), matrix.n(), move || {
            Box::new((0..).zip(matrix.residues()).map(move |(i, row)| {
                let ink = |(j, residue)| {
                    colouring.ink(residue, matrix.n(), kind.is_zero_for_primes(i, j as u64))
                };
                row.into_iter().enumerate().map(ink).collect()
            }))
        });
        let full_title = format!("{kind} mod {n} ({})", panel.title);
        Ok(Self { full_title, witness: Witness::of(n), ..panel })
    }

    /// The steps from Pascal's triangle to the picture of S.
    pub(crate) fn construction(n: u64, colouring: Colouring) -> Result<Vec<Self>, Error> {
        let step = |title: &str, kind, shape, tints: [Ink; 2]| -> Result<Self, Error> {
            let matrix = Matrix::new(kind, n, shape)?;
            let mut panel = Self::new(title.to_owned(), matrix.n(), move || {
                let tint = move |residue: u32| tints[usize::from(residue == 0)];
                Box::new(matrix.residues().map(move |row| row.into_iter().map(tint).collect()))
            });
            if n <= MAX_NUMBERED {
                let rows = matrix.exact()?;
                panel.numbers =
                    rows.map(|row| row.iter().map(ToString::to_string).collect()).collect();
            }
            Ok(panel)
        };
        let triangle = step("1. Pascal's triangle", Kind::A, Shape::Triangle, Ink::BLUES)?;
        let last = format!("6. S mod {n}");
        Ok(vec![
            Self { centred: true, column_name: None, ..triangle },
            step("2. A: pushed left", Kind::A, Shape::Triangle, Ink::BLUES)?,
            step("3. B: A, mirrored", Kind::B, Shape::Triangle, Ink::YELLOWS)?,
            step("4. A + B", Kind::S, Shape::Triangle, Ink::GREENS)?,
            step("5. S: symmetric", Kind::S, Shape::Square, Ink::GREENS)?,
            Self { title: last.clone(), full_title: last, ..Self::matrix(Kind::S, n, colouring)? },
        ])
    }

    /// The cells of a simplex for `n` with k₃ = `level`: k₁ runs down, and k₂ across.
    pub(crate) fn slice<Z: Fn(usize, &[u32]) -> i64 + 'static>(
        values: Rc<ResidueValues<Z>>,
        kind: simplex::Kind,
        n: u32,
        level: u32,
        colouring: Colouring,
    ) -> Self {
        let panel = Self::new(format!("{kind} mod {n}, k3 = {level}"), n - level, move || {
            let values = Rc::clone(&values);
            Box::new((0..n - level).map(move |k1| {
                let ink = |k2| {
                    let k = [k1, k2, level];
                    let residue = values.at(&k).expect("the parts add up to less than N");
                    colouring.ink(residue, n, values.is_zero_for_primes(&k))
                };
                (0..n - level - k1).map(ink).collect()
            }))
        });
        Self { row_name: "k1", column_name: Some("k2"), ..panel }
    }

    /// The length of the longest number.
    pub(crate) fn digits(&self) -> usize {
        self.numbers.iter().flatten().map(String::len).max().unwrap_or(0)
    }

    /// How many half cells lie to the left of a row of `length` cells.
    pub(crate) fn indent(&self, length: usize) -> usize {
        if self.centred { self.side as usize - length } else { 0 }
    }
}

pub(crate) fn is_prime(n: u64) -> bool {
    factorize(n) == [(n, 1)]
}

/// `7 is prime`, or `45 = 3×3×5`. Long runs of one prime are written as powers.
fn title(n: u64) -> String {
    if is_prime(n) {
        return format!("{n} is prime");
    }
    let powers = factorize(n).into_iter().map(|(prime, exponent)| match exponent {
        1 => prime.to_string(),
        2 => format!("{prime}×{prime}"),
        _ => format!("{prime}^{exponent}"),
    });
    format!("{n} = {}", powers.collect::<Vec<_>>().join("×"))
}
