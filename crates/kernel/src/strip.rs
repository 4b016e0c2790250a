//! A stretch of one row of a triangle, held in vector registers while it moves down.
//!
//! With neighbouring columns in neighbouring lanes, Pascal's rule would shuffle every vector.
//! Here they lie in the same lane of neighbouring vectors, so a step shuffles only one.

use fearless_simd::{SimdIntElement, prelude::*};

/// Vectors in a strip. With fewer, each step waits for the last one's shuffle; many more would not
/// fit 16 registers.
const VECTORS: usize = 8;
/// Columns in the widest strip: 8-bit lanes in 512-bit vectors. Every width divides it.
pub const MAX_WIDTH: usize = VECTORS * 64;

/// The back end's widest vector of `T`.
pub type Vector<S, T> = <T as SimdIntElement>::Native<S>;

/// An unsigned integer that fills one lane of a vector.
pub trait Lane: SimdIntElement + Into<u64> + Send + Sync {
    /// The greatest modulus for which a lane holds the sum of two residues.
    const MAX_MODULUS: u64 = 1 << (8 * size_of::<Self>() - 1);

    /// The low bits of `value`.
    fn narrow(value: u64) -> Self;
}

macro_rules! lanes {
    ($($lane:ty),*) => {$(
        impl Lane for $lane {
            #[inline(always)]
            #[expect(clippy::cast_possible_truncation, reason = "that is what it is for")]
            fn narrow(value: u64) -> Self {
                value as Self
            }
        }
    )*};
}
lanes!(u8, u16, u32);

/// a + b mod `modulus`, for residues and a modulus up to [`Lane::MAX_MODULUS`].
#[inline(always)]
pub fn add_mod<S: Simd, T: Lane>(a: Vector<S, T>, b: Vector<S, T>, modulus: T) -> Vector<S, T> {
    let sum = a + b;
    // Below the modulus, the difference wraps round to something greater than the sum.
    sum.min(sum - modulus)
}

/// [`WIDTH`](Self::WIDTH) adjacent columns.
#[derive(Clone, Copy)]
pub struct Strip<S: Simd, T: Lane> {
    /// Column c is in vector c mod `VECTORS`. The last columns are in lane 0, which is the
    /// cheapest to read out.
    vectors: [Vector<S, T>; VECTORS],
}

impl<S: Simd, T: Lane> Strip<S, T> {
    const LANES: usize = <Vector<S, T>>::LEN;
    /// The number of columns.
    pub const WIDTH: usize = VECTORS * Self::LANES;

    /// All 0.
    #[inline(always)]
    pub fn zero(simd: S) -> Self {
        Self { vectors: [<Vector<S, T>>::splat(simd, T::default()); VECTORS] }
    }

    /// The cells, in an order that is the same for every strip.
    #[inline(always)]
    pub fn vectors(&mut self) -> &mut [Vector<S, T>] {
        &mut self.vectors
    }

    /// Which column is in each lane of the first vector. Each later vector's is one more.
    #[inline(always)]
    pub fn first_columns(simd: S) -> Vector<S, T> {
        SimdBase::from_fn(simd, |lane| T::narrow(((Self::LANES - 1 - lane) * VECTORS) as u64))
    }

    /// The first `WIDTH` of `columns`.
    #[inline(always)]
    pub fn load(simd: S, columns: &[T]) -> Self {
        let mut lanes = [T::default(); MAX_WIDTH];
        for (column, &value) in columns[..Self::WIDTH].iter().enumerate() {
            lanes[Self::slot(column)] = value;
        }
        let mut strip = Self::zero(simd);
        for (vector, lanes) in strip.vectors().iter_mut().zip(lanes.chunks_exact(Self::LANES)) {
            *vector = SimdBase::from_slice(simd, lanes);
        }
        strip
    }

    /// Overwrites the first `WIDTH` of `columns`.
    #[inline(always)]
    pub fn store(mut self, columns: &mut [T]) {
        let mut lanes = [T::default(); MAX_WIDTH];
        for (vector, lanes) in self.vectors().iter().zip(lanes.chunks_exact_mut(Self::LANES)) {
            vector.store_slice(lanes);
        }
        for (column, value) in columns[..Self::WIDTH].iter_mut().enumerate() {
            *value = lanes[Self::slot(column)];
        }
    }

    /// Replaces each cell by `rule(cell, its left neighbour)`, where `left` is the neighbour of
    /// the first. Returns what the last cell held: the next strip's `left`.
    #[inline(always)]
    pub fn step(
        &mut self,
        left: T,
        rule: impl Fn(Vector<S, T>, Vector<S, T>) -> Vector<S, T>,
    ) -> T {
        let last = self.vectors[VECTORS - 1];
        for index in (1..VECTORS).rev() {
            self.vectors[index] = rule(self.vectors[index], self.vectors[index - 1]);
        }
        self.vectors[0] = rule(self.vectors[0], last.slide::<1>(left));
        last[0]
    }

    #[inline(always)]
    fn slot(column: usize) -> usize {
        column % VECTORS * Self::LANES + (Self::LANES - 1 - column / VECTORS)
    }
}
