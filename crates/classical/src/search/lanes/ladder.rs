//! Each sequence's ladder, written once for any [`Lanes`].

use std::iter::successors;

use super::{Keep, Lanes, MAX_CONSTANT};
use crate::search::sequence::Sequence;

/// How far each lane climbs.
#[derive(Clone, Copy)]
pub(super) enum Exponents<'a> {
    Shared(u64),
    Each(&'a [u64]),
}

impl Exponents<'_> {
    #[inline(always)]
    fn choose<L: Lanes>(self, lanes: &L, bit: u32, set: L::Value, clear: L::Value) -> L::Value {
        match self {
            Self::Shared(exponent) if exponent >> bit & 1 == 1 => set,
            Self::Shared(_) => clear,
            Self::Each(exponents) => lanes.choose(exponents, bit, set, clear),
        }
    }
}

/// The ladder's state at 0, 1, 2, … while it is small enough to serve as constants.
pub(super) fn starts(sequence: Sequence) -> Vec<[i64; 2]> {
    let first = match sequence {
        Sequence::Power { .. } => [1, 0],
        Sequence::Fibonacci => [2, 3],
        Sequence::Lucas { .. } => [0, 1],
        Sequence::Unit { trace } => [2, trace],
    };
    let next = |&[low, high]: &[i64; 2]| {
        let state = match sequence {
            Sequence::Power { base } => [low.checked_mul(base.try_into().ok()?)?, 0],
            Sequence::Fibonacci => [high, 3 * high - low],
            Sequence::Lucas { q } => [high, high - q * low],
            Sequence::Unit { trace } => [high, high.checked_mul(trace)? - low],
        };
        state.iter().all(|term| term.unsigned_abs() <= MAX_CONSTANT).then_some(state)
    };
    successors(Some(first), next).collect()
}

/// One batch's way up a ladder.
pub(super) struct Climb<'a> {
    sequence: Sequence,
    exponents: Exponents<'a>,
    /// The state after the top bits that the exponents share.
    start: [i64; 2],
    /// The bits below those.
    bits: u32,
}

impl<'a> Climb<'a> {
    #[inline(always)]
    pub(super) fn new(sequence: Sequence, starts: &[[i64; 2]], exponents: Exponents<'a>) -> Self {
        let (mut common, any) = match exponents {
            Exponents::Shared(exponent) => (exponent, exponent),
            Exponents::Each(each) => each.iter().fold((!0, 0), |(all, any), e| (all & e, any | e)),
        };
        let mut bits = u64::BITS - (common ^ any).leading_zeros();
        common = common.unbounded_shr(bits);
        loop {
            if let Some(&start) = usize::try_from(common).ok().and_then(|index| starts.get(index)) {
                return Self { sequence, exponents, start, bits };
            }
            (common, bits) = (common >> 1, bits + 1);
        }
    }

    /// Calls `keep` with the index of each of the first `count` of `moduli` that meets the condition.
    #[inline(always)]
    pub(super) fn run<L: Lanes>(&self, token: L::Token, moduli: &[u64], count: usize, keep: Keep) {
        for (index, moduli) in
            moduli.chunks_exact(L::COUNT).take(count.div_ceil(L::COUNT)).enumerate()
        {
            let offset = index * L::COUNT;
            let lanes = L::new(token, moduli);
            // Two calls, so that each is compiled for its own kind of exponent.
            let mut passed = match self.exponents {
                Exponents::Shared(exponent) => self.climb(&lanes, Exponents::Shared(exponent)),
                Exponents::Each(each) => {
                    self.climb(&lanes, Exponents::Each(&each[offset..][..L::COUNT]))
                }
            };
            passed &= u64::MAX >> (64 - L::COUNT.min(count - offset));
            while passed != 0 {
                keep(offset + passed.trailing_zeros() as usize);
                passed &= passed - 1;
            }
        }
    }

    #[inline(always)]
    fn climb<L: Lanes>(&self, lanes: &L, exponents: Exponents) -> u64 {
        let remainder = match self.sequence {
            Sequence::Power { base: 2 } => self.power_of_two(lanes, exponents),
            Sequence::Power { base } => self.power(lanes, exponents, base),
            Sequence::Fibonacci => {
                // L(2e+1) is the difference of L(2e+2) and L(2e).
                let (low, high) = self.unit(lanes, exponents, 3);
                lanes.sub(lanes.sub(high, low), lanes.constant(1))
            }
            Sequence::Unit { trace } => {
                lanes.sub(self.unit(lanes, exponents, trace).0, lanes.constant(2))
            }
            Sequence::Lucas { q } => self.lucas(lanes, exponents, q),
        };
        lanes.zeros(remainder)
    }

    /// 2^e − 1. Doubling is an addition, so a bit costs one product.
    #[inline(always)]
    fn power_of_two<L: Lanes>(&self, lanes: &L, exponents: Exponents) -> L::Value {
        let mut power = lanes.constant(self.start[0]);
        for bit in (0..self.bits).rev() {
            power = lanes.mul(power, exponents.choose(lanes, bit, lanes.add(power, power), power));
        }
        lanes.sub(power, lanes.constant(1))
    }

    /// base^e − 1.
    #[inline(always)]
    fn power<L: Lanes>(&self, lanes: &L, exponents: Exponents, base: u64) -> L::Value {
        let base = if base <= MAX_CONSTANT {
            lanes.constant(base.cast_signed())
        } else {
            let high =
                lanes.mul(lanes.constant((base >> 32).cast_signed()), lanes.constant(1 << 32));
            lanes.reduce(lanes.add(high, lanes.constant((base % (1 << 32)).cast_signed())))
        };
        let (mut power, one) = (lanes.constant(self.start[0]), lanes.constant(1));
        for bit in (0..self.bits).rev() {
            power = lanes.mul(power, power);
            if !matches!(exponents, Exponents::Shared(exponent) if exponent >> bit & 1 == 0) {
                power = lanes.mul(power, exponents.choose(lanes, bit, base, one));
            }
        }
        lanes.sub(power, one)
    }

    /// V(e) and V(e+1), where V(e) = γ^e + γ^−e and V(1) = trace.
    #[inline(always)]
    fn unit<L: Lanes>(&self, lanes: &L, exponents: Exponents, trace: i64) -> (L::Value, L::Value) {
        let (two, trace) = (lanes.constant(2), lanes.constant(trace));
        let (mut low, mut high) = (lanes.constant(self.start[0]), lanes.constant(self.start[1]));
        for bit in (0..self.bits).rev() {
            let root = exponents.choose(lanes, bit, high, low);
            let square = lanes.sub(lanes.mul(root, root), two);
            let middle = lanes.sub(lanes.mul(low, high), trace);
            low = exponents.choose(lanes, bit, middle, square);
            high = exponents.choose(lanes, bit, square, middle);
        }
        (low, high)
    }

    /// U(e), from the pair U(e), U(e+1).
    #[inline(always)]
    fn lucas<L: Lanes>(&self, lanes: &L, exponents: Exponents, q: i64) -> L::Value {
        let q = lanes.constant(q);
        let (mut low, mut high) = (lanes.constant(self.start[0]), lanes.constant(self.start[1]));
        for bit in (0..self.bits).rev() {
            let scaled = lanes.mul(q, low);
            let odd = lanes.reduce(lanes.sub(lanes.mul(high, high), lanes.mul(scaled, low)));
            // U(2k) = U(k)·V(k), for whichever k the bit calls for.
            let low_v = lanes.sub(lanes.add(high, high), low);
            let high_v = lanes.sub(high, lanes.add(scaled, scaled));
            let u = exponents.choose(lanes, bit, high, low);
            let even = lanes.mul(u, exponents.choose(lanes, bit, high_v, low_v));
            low = exponents.choose(lanes, bit, odd, even);
            high = exponents.choose(lanes, bit, even, odd);
        }
        low
    }
}
