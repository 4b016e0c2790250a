//! Computes a far term of each sequence, for any [`Lanes`].
//!
//! The method is a *ladder*, as in binary exponentiation: each bit of the index takes one step, which
//! doubles the index or doubles it and adds 1. To *climb* the ladder is to take all those steps.

use std::iter::successors;

use super::reciprocals::Reciprocals;
use super::{Keep, Lanes, MAX_CONSTANT, MAX_LANES};
use crate::Quadratic;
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

/// What a ladder computes.
enum Kind {
    Power {
        base: u64,
    },
    Fibonacci,
    /// γ^e + γ^−e, where γ + 1/γ is this integer.
    Unit {
        trace: i64,
    },
    /// The same where that trace, P²/Q − 2, is a fraction, and so differs from one modulus to the next.
    Quotient {
        quadratic: Quadratic,
        reciprocals: Reciprocals,
    },
}

/// What all climbs of one sequence's ladder share.
pub(super) struct Steps {
    kind: Kind,
    /// The ladder's state at 0, 1, 2, … while it is small enough to serve as constants.
    starts: Vec<[i64; 2]>,
}

impl Steps {
    pub(super) fn of(sequence: Sequence) -> Self {
        let kind = match sequence {
            Sequence::Power { base } => Kind::Power { base },
            Sequence::Fibonacci => Kind::Fibonacci,
            Sequence::Unit { trace } => Kind::Unit { trace },
            Sequence::Lucas { quadratic: quadratic @ Quadratic { p, q }, .. } => {
                let trace = p * p / q - 2;
                if p * p % q == 0 && trace.unsigned_abs() <= MAX_CONSTANT {
                    Kind::Unit { trace }
                } else {
                    Kind::Quotient { quadratic, reciprocals: Reciprocals::of(q.unsigned_abs()) }
                }
            }
        };
        let first = match kind {
            Kind::Power { .. } => [1, 0],
            Kind::Fibonacci => [2, 3],
            Kind::Unit { trace } => [2, trace],
            Kind::Quotient { .. } => [2, 0],
        };
        let next = |&[low, high]: &[i64; 2]| {
            let state = match kind {
                Kind::Power { base } => [low.checked_mul(base.try_into().ok()?)?, 0],
                Kind::Fibonacci => [high, 3 * high - low],
                Kind::Unit { trace } => [high, high.checked_mul(trace)?.checked_sub(low)?],
                Kind::Quotient { .. } => return None,
            };
            state.iter().all(|term| term.unsigned_abs() <= MAX_CONSTANT).then_some(state)
        };
        let starts = successors(Some(first), next).collect();
        Self { kind, starts }
    }
}

/// One batch's way up a ladder.
pub(super) struct Climb<'a> {
    kind: &'a Kind,
    exponents: Exponents<'a>,
    /// The state after the top bits that the exponents share.
    start: [i64; 2],
    /// The bits below those.
    bits: u32,
}

impl<'a> Climb<'a> {
    #[inline(always)]
    pub(super) fn new(Steps { kind, starts }: &'a Steps, exponents: Exponents<'a>) -> Self {
        let (mut common, any) = match exponents {
            Exponents::Shared(exponent) => (exponent, exponent),
            Exponents::Each(each) => each.iter().fold((!0, 0), |(all, any), e| (all & e, any | e)),
        };
        let mut bits = u64::BITS - (common ^ any).leading_zeros();
        common = common.unbounded_shr(bits);
        loop {
            if let Some(&start) = usize::try_from(common).ok().and_then(|index| starts.get(index)) {
                return Self { kind, exponents, start, bits };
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
                Exponents::Shared(exponent) => {
                    self.climb(&lanes, moduli, Exponents::Shared(exponent))
                }
                Exponents::Each(each) => {
                    self.climb(&lanes, moduli, Exponents::Each(&each[offset..][..L::COUNT]))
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
    fn climb<L: Lanes>(&self, lanes: &L, moduli: &[u64], exponents: Exponents) -> u64 {
        // The lanes whose modulus can pass at all.
        let mut possible = u64::MAX;
        let (trace, second) = match *self.kind {
            Kind::Power { base: 2 } => return lanes.zeros(self.power_of_two(lanes, exponents)),
            Kind::Power { base } => return lanes.zeros(self.power(lanes, exponents, base)),
            Kind::Fibonacci => (lanes.constant(3), lanes.constant(self.start[1])),
            Kind::Unit { trace } => (lanes.constant(trace), lanes.constant(self.start[1])),
            Kind::Quotient { quadratic: Quadratic { p, q }, ref reciprocals } => {
                let mut inverses = [0; MAX_LANES];
                for (lane, &n) in moduli.iter().enumerate() {
                    let inverse = reciprocals.modulo(n);
                    inverses[lane] = inverse.unwrap_or(0);
                    possible ^= u64::from(inverse.is_none()) << lane;
                }
                let square = lanes.mul(lanes.constant(p), lanes.constant(p * q.signum()));
                let quotient = lanes.mul(square, lanes.each(&inverses));
                let trace = lanes.reduce(lanes.sub(quotient, lanes.constant(2)));
                (trace, trace)
            }
        };
        let (low, high) = self.unit(lanes, exponents, trace, second);
        let remainder = if matches!(self.kind, Kind::Fibonacci) {
            // L(2e+1) is the difference of L(2e+2) and L(2e).
            lanes.sub(lanes.sub(high, low), lanes.constant(1))
        } else {
            lanes.sub(low, lanes.constant(2))
        };
        lanes.zeros(remainder) & possible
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

    /// V(e) and V(e+1), where V(e) = γ^e + γ^−e and V(1) = `trace`. The climb starts with `high` as
    /// the second of the pair.
    #[inline(always)]
    fn unit<L: Lanes>(
        &self,
        lanes: &L,
        exponents: Exponents,
        trace: L::Value,
        mut high: L::Value,
    ) -> (L::Value, L::Value) {
        let (two, mut low) = (lanes.constant(2), lanes.constant(self.start[0]));
        for bit in (0..self.bits).rev() {
            let root = exponents.choose(lanes, bit, high, low);
            let square = lanes.sub(lanes.mul(root, root), two);
            let middle = lanes.sub(lanes.mul(low, high), trace);
            low = exponents.choose(lanes, bit, middle, square);
            high = exponents.choose(lanes, bit, square, middle);
        }
        (low, high)
    }
}
