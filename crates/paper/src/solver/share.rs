//! Works out a binomial coefficient, or the sum or difference of two, modulo one prime power.

use super::plan::SHORT;
use super::quotient::Quotient;
use super::{PrimePower, Solver};
use crate::Error;

/// What is asked modulo one prime power.
pub(super) enum Share {
    One(Quotient),
    /// a + b, or a − b.
    Two {
        a: Quotient,
        b: Quotient,
        minus: bool,
    },
}

/// The work on one question.
pub(super) struct Work<'a> {
    pub(super) solver: Solver<'a>,
    /// Whether long products are multiplied out, or only checked against the limit.
    pub(super) long_products: bool,
    /// Whether any product so far took square-root time.
    pub(super) by_strides: bool,
}

impl Work<'_> {
    /// `None` if it needs a long product, and those must wait.
    pub(super) fn residue(
        &mut self,
        share: &Share,
        power: &PrimePower,
    ) -> Result<Option<u128>, Error> {
        match share {
            Share::One(quotient) => self.quotient(quotient, power),
            Share::Two { a, b, minus } if b.valuation < a.valuation => {
                let swapped = self.sum(b, a, *minus, power)?;
                Ok(swapped.map(|value| if *minus { power.ring.neg(value) } else { value }))
            }
            Share::Two { a, b, minus } => self.sum(a, b, *minus, power),
        }
    }

    fn quotient(&mut self, quotient: &Quotient, power: &PrimePower) -> Result<Option<u128>, Error> {
        let Some(plan) = quotient.plan(power) else { return Ok(Some(0)) };
        if plan.check()? > SHORT && !self.long_products {
            return Ok(None);
        }
        let (unit, by_strides) = plan.run(self.solver)?;
        self.by_strides |= by_strides;
        Ok(Some(unit * power.prime.pow(quotient.valuation)))
    }

    /// a ± b, as a · (1 ± b/a). Most factorials cancel in b/a, and every power of p in the bracket
    /// lowers the precision to which a is needed: often to none.
    fn sum(
        &mut self,
        a: &Quotient,
        b: &Quotient,
        minus: bool,
        power: &PrimePower,
    ) -> Result<Option<u128>, Error> {
        let Some(precision) = power.lowered(a.valuation) else { return Ok(Some(0)) };
        let Some(ratio) = self.quotient(&b.over(a), &precision)? else {
            // Until the bracket is known, all of a may be needed.
            a.plan(power).map(|plan| plan.check()).transpose()?;
            return Ok(None);
        };
        let bracket =
            if minus { precision.ring.sub(1, ratio) } else { precision.ring.add(1, ratio) };
        let zeros =
            (1..=precision.exponent).take_while(|&e| bracket.is_multiple_of(power.prime.pow(e)));
        let Some(needed) = power.lowered(zeros.last().unwrap_or(0)) else { return Ok(Some(0)) };
        Ok(self.quotient(a, &needed)?.map(|a| power.ring.mul(a, bracket)))
    }
}
