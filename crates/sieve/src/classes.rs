//! A long span on the wheel of 2310, one residue class mod 77 at a time.
//!
//! Class j holds the numbers 77m − 30j. Such a number is coprime to 30 just when m is, so the class is
//! a bitmap of m, on the wheel of 30. Row p strikes it as it would the plain numbers, only j/77 bytes
//! later, mod p. So the same loops do the work, and the 17 classes that rows 7 and 11 strike whole need
//! no bits: that saves 22% of every other row's strikes.
//!
//! A class is done before the next begins, so only the verdicts that were asked for are kept.

use fearless_simd::Simd;
use pascal_kernel::{Backend, Span};

use crate::bitmap::Bitmap;
use crate::dense::{Dense, apart};
use crate::geometry::Geometry;
use crate::primes::Rows;
use crate::turns::GROUP;
use crate::{OutOfMemory, Witnesses, patterns, wheel};

/// Row 13 too would save a few percent more, but its spans would take over a second each.
const WHEEL: [u32; 5] = [2, 3, 5, 7, 11];
const CLASSES: u32 = WHEEL[3] * WHEEL[4];

/// The numbers for each byte of a class.
const TURN: u64 = 30 * CLASSES as u64;

/// Classes shorter than this many blocks spend more on their set-up than they save.
const LEAST_BLOCKS: u64 = 2;

/// How many numbers from `first` are best sieved by class, if that pays with at most `most` of them.
pub(crate) fn best_len(geometry: Geometry, first: u64, most: u64) -> Option<u64> {
    // Every row makes a whole turn in √N bytes. A longer class only takes more of the cache.
    let least = LEAST_BLOCKS * geometry.block as u64;
    let wanted = first.isqrt().max(least).next_power_of_two().min(geometry.segment() as u64);
    let bytes = Some(1 << wanted.min(most / TURN).checked_ilog2()?).filter(|&it| it >= least)?;
    // A class may start and end within a byte.
    let numbers = TURN * (bytes - 1);
    let whole = Span::new(first, first.checked_add(numbers)? - 1)?;
    suits(geometry, whole).then(|| numbers - first % numbers)
}

/// The most numbers whose classes fit a segment.
pub(crate) fn max_len(geometry: Geometry) -> u64 {
    TURN * (geometry.segment() as u64 - 1)
}

/// Whether `span` may be sieved by class, and is long enough to gain by it.
pub(crate) fn suits(geometry: Geometry, span: Span) -> bool {
    let (bytes, last_row) = (span.count() / TURN, u64::from(wheel::last_row(span.last())));
    // With no row among the numbers, none strikes itself.
    span.first() > last_row
        && span.count() <= max_len(geometry)
        && bytes >= (geometry.block as u64).max(last_row / geometry.class_reach)
}

/// The rows for a span that [`suits`], ready for its class 0.
pub(crate) struct Classes {
    span: Span,
    dense: Dense,
    /// For each group of rows, how many bytes later they strike the next class.
    steps: Vec<[u32; GROUP]>,
    bitmap: Bitmap,
}

impl Classes {
    pub(crate) fn new(
        backend: Backend,
        geometry: Geometry,
        exact_rows: u64,
        span: Span,
    ) -> Result<Self, OutOfMemory> {
        let mut dense = Dense::new(geometry, &WHEEL, exact_rows);
        let last_row = wheel::last_row(span.last());
        let mut supply = Rows::new(dense.last_pattern() + 1, last_row, backend);
        while let rows @ [_, ..] = supply.take_to(last_row)? {
            dense.add(rows, start_byte(span));
        }
        drop(supply);
        let steps = dense.groups().map(|group| std::array::from_fn(|at| step(group.row(at))));
        let steps = steps.collect();
        Ok(Self { span, dense, steps, bitmap: Bitmap::new(geometry.segment(), span)? })
    }

    /// Decides the span. Adds its verdicts to `found`, and the primes of `sample` to `kept`, in no order.
    #[inline(always)]
    pub(crate) fn sieve<S: Simd>(
        mut self,
        simd: S,
        sample: &[Span],
        kept: &mut Vec<u64>,
        found: &mut Witnesses,
    ) {
        let (mut rows_class, mut rows_byte) = (0, start_byte(self.span));
        for class in (0..CLASSES).filter(|class| WHEEL[3..].iter().all(|row| class % row != 0)) {
            let Some(members) = members(self.span, class) else { continue };
            self.bitmap.cover(members);
            #[expect(clippy::cast_possible_truncation, reason = "about a segment")]
            let back = (rows_byte - members.first() / 30) as u32;
            apart(
                simd,
                #[inline(always)]
                || {
                    for (group, steps) in self.dense.groups().zip(&self.steps) {
                        group.move_back(simd, back, steps, class - rows_class);
                    }
                },
            );
            let patterns = patterns::after(&WHEEL);
            let ahead = std::array::from_fn(|index| {
                let row = patterns[index].row;
                u64::from(class * (row - step(row)))
            });
            found.credit_primes(self.dense.strike(simd, &mut self.bitmap, &ahead));
            (rows_class, rows_byte) = (class, members.last() / 30 + 1);

            for part in sample.iter().filter_map(|&part| self::members(part, class)) {
                let number = |m: u64| u64::from(CLASSES) * m - 30 * u64::from(class);
                kept.extend(self.bitmap.survivors(part).map(number));
            }
        }
        self.dense.credit(self.span, found);
    }
}

/// Where the rows start: no class begins later, so they only ever move back.
fn start_byte(span: Span) -> u64 {
    span.first() / TURN + 2
}

/// The m for which 77m − 30·`class` lies in `span`.
fn members(span: Span, class: u32) -> Option<Span> {
    let (shift, modulus) = (30 * u64::from(class), CLASSES.into());
    Span::new((span.first() + shift).div_ceil(modulus), (span.last() + shift) / modulus)
}

/// The inverse of 77 mod `row`.
fn step(row: u32) -> u32 {
    /// For each r, the u for which 77 divides 1 + r·u.
    const FACTORS: [u32; CLASSES as usize] = {
        let mut factors = [0; CLASSES as usize];
        let mut pair = 0;
        while pair < CLASSES * CLASSES {
            if (1 + pair / CLASSES * (pair % CLASSES)).is_multiple_of(CLASSES) {
                factors[(pair / CLASSES) as usize] = pair % CLASSES;
            }
            pair += 1;
        }
        factors
    };
    (1 + row * FACTORS[(row % CLASSES) as usize]) / CLASSES
}
