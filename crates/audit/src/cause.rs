//! The likely cause of a failure, judged from the number and from what else the test got wrong.

use num_bigint::BigUint;
use pascal_wide::huge::passes_strong_lucas;

use crate::construct::{passes_strong, sieving_primes};
use crate::published::{BaseSet, SETS};
use crate::{Answer, Count, Failure, Family};

/// What the audit as a whole shows.
#[expect(clippy::struct_excessive_bools, reason = "each is an observation of its own")]
pub(crate) struct Clues {
    /// Whether several numbers were asked, and none got the right verdict.
    is_never_right: bool,
    /// The size of the least prime that was called composite, if ordinary primes were too.
    primes_fail_from: Option<u64>,
    /// Whether composites that fool no test were called prime.
    passes_ordinary_composites: bool,
    /// Whether Carmichael numbers passed too often for the strong test to be in use.
    passes_carmichael_numbers: bool,
    /// Whether near misses passed far more often than other composites that fool many bases.
    lacks_one_base: bool,
}

impl Clues {
    /// `counts` has every family, and `failures` ascend.
    pub(crate) fn new(counts: &[Count], failures: &[Failure]) -> Self {
        let has =
            |family, answer| failures.iter().any(|it| (it.family, it.answer) == (family, answer));
        let share = |family: Family| {
            let Count { tested, wrong, .. } = counts[family as usize];
            wrong as f64 / tested.max(1) as f64
        };
        let rejected = failures.iter().filter(|it| it.answer == Answer::Composite);
        let sizes = rejected.map(|it| it.n.bits());
        let is_general =
            has(Family::RandomPrimes, Answer::Composite) || share(Family::Range) > 1e-3;
        // A small prime that is misjudged has a cause of its own, unless ordinary small primes are too.
        let least =
            sizes.clone().find(|&size| size > 15).into_iter().chain(sizes.take(20).skip(19));
        Self {
            is_never_right: failures.len() > 4 && counts.iter().all(|it| it.wrong == it.tested),
            primes_fail_from: least.min().filter(|_| is_general),
            lacks_one_base: share(Family::NearMisses)
                > 3.0 * share(Family::StrongPseudoprimes).max(share(Family::QuarterLiars)),
            passes_ordinary_composites: has(Family::RandomComposites, Answer::Prime),
            passes_carmichael_numbers: share(Family::Carmichael)
                > 2.0 * share(Family::QuarterLiars).max(1e-4)
                && share(Family::StrongPseudoprimes) < 0.9
                || share(Family::Carmichael) > 0.6,
        }
    }

    pub(crate) fn cause(&self, failure: &Failure) -> String {
        let n = failure.n.to_big();
        let is_square = !failure.is_prime && n.sqrt().pow(2) == n;
        match failure.answer {
            Answer::Unreadable => {
                "Each number needs one line in answer: 1, true, yes or prime; or 0, false, no or \
                 composite."
            }
            Answer::Crash | Answer::Timeout if self.is_never_right => {
                "No number got its verdict, so check that the test runs at all, and that a program \
                 reads its numbers from stdin until that ends."
            }
            _ if failure.mishap.as_ref().is_some_and(|mishap| mishap.after.is_some()) => {
                "N is answered when it is asked alone, so the test may leak memory, fill a table or \
                 keep some other state from one number to the next."
            }
            _ if n.bits() <= 1 => "0 and 1 are not prime, and most methods need a special case for them.",
            Answer::Timeout if is_square => {
                "N is a square, so a search for a Lucas parameter with the Jacobi symbol −1 never ends."
            }
            Answer::Timeout => {
                "A loop may never end, perhaps because its counter overflows; or the test is too slow \
                 for the time limit."
            }
            Answer::Crash if is_square => {
                "N is a square, so a search for a Lucas parameter with the Jacobi symbol −1 cannot succeed."
            }
            Answer::Crash => {
                "N may not fit the type that it is read into, or may lead to an overflow, a division \
                 by zero or an index outside a table."
            }
            Answer::Composite => return self.of_a_rejected_prime(&n, failure.family),
            Answer::Prime => return self.of_a_passed_composite(&n, failure),
        }
        .into()
    }

    fn of_a_rejected_prime(&self, n: &BigUint, family: Family) -> String {
        let twos = |even: BigUint| even.trailing_zeros().unwrap_or(0);
        let (below, above) = (twos(n - 1_u32), twos(n + 1_u32));
        if let Some(size) = self.primes_fail_from.filter(|&size| size <= n.bits()) {
            let fault = match size {
                ..=15 => {
                    "the method itself is wrong, as with one squaring too few in the strong test"
                }
                16..=18 => "a product probably overflows 32 bits",
                26..=29 => "a product is probably taken in a double, which is exact only to 2^53",
                32..=35 => "a product probably overflows 64 bits, or N is held in 32",
                53..=56 => {
                    "N or a quotient is probably held in a double, which is exact only to 2^53"
                }
                63..=64 => "a signed type is probably in use, or a sum of two residues overflows",
                65..=67 => "N is probably held in 64 bits, or a product in 128",
                _ => "the arithmetic probably overflows, or the method for that size is wrong",
            };
            return format!("Primes are rejected from {size} bits on, so {fault}.");
        }
        if n.bits() <= 6 {
            return "A small prime needs care: it divides itself in trial division, and it can \
                    divide a base or make a Jacobi symbol 0."
                .into();
        }
        if let Some(base) = multiple_among_bases(n) {
            return format!(
                "N divides the published base {base}, and a base that is 0 mod N must be skipped, \
                 not taken for a witness."
            );
        }
        if below.max(above) >= 8 && family != Family::Small {
            let (sign, test) = if below > above { ('−', "strong") } else { ('+', "Lucas") };
            return format!(
                "N {sign} 1 is divisible by 2^{}, so the {test} test may square too few times, or \
                 count or shift those zeros in too narrow a type.",
                below.max(above)
            );
        }
        if n.bits() <= 24 {
            "A table of small primes may lack N or end in the wrong place, or N may divide a base."
        } else if family == Family::PrimeShapes {
            "Small bases are unusual modulo N, so a search for a Lucas parameter may give up too \
             soon, or a power that reaches 1 early may be mishandled."
        } else {
            "A sum or a product may overflow near the limit of a type, or N may divide a base."
        }
        .into()
    }

    fn of_a_passed_composite(&self, n: &BigUint, failure: &Failure) -> String {
        let (family, factors) = (failure.family, &failure.factors);
        let is_odd = n.bit(0);
        let passes = |base: u64| is_odd && passes_strong(n, base);
        let is_power = factors.first() == factors.last();
        if let Some(set) = SETS.iter().find(|set| *n == set.bound.into()).filter(|_| is_odd) {
            return format!(
                "N passes the strong test to {}, so the test may use too few bases for its size, or \
                 compare N with this published bound by ≤ in place of <.",
                set.name()
            );
        }
        if is_power && !passes(2) {
            return "N is a power of a prime, so trial division may stop just short of the square \
                    root, or a table of primes may end too soon."
                .into();
        }
        if self.passes_ordinary_composites || !is_odd {
            return "Composites pass that fool no usual method, so trial division may end too soon, \
                    or N may lose digits when it is read."
                .into();
        }
        if self.lacks_one_base
            && let Some(cause) = near_miss(n)
        {
            return cause;
        }
        if let Some(base) = multiple_among_bases(n).filter(|_| family == Family::BaseDivisors) {
            return format!(
                "N divides the published base {base}, so that base is skipped and the others, or \
                 trial division, do not expose N."
            );
        }
        let passes_fermat = BigUint::from(2_u32).modpow(&(n - 1_u32), n).bits() == 1;
        let is_weak = self.passes_carmichael_numbers || family == Family::Range && !passes(2);
        if family == Family::Arnault && !is_weak {
            "N is built to pass the strong test to the first primes, and no fixed list of bases is \
             enough for numbers of any size."
        } else if passes_fermat && is_weak {
            "N passes Fermat's test, so the test may use Fermat's or Euler's condition in place of \
             the strong one."
        } else if n.bits() > 7 && passes_strong_lucas(n) || family == Family::LucasPseudoprimes {
            "N is a Lucas pseudoprime, so the strong test to base 2, the other half of Baillie–PSW, \
             may be missing for numbers of this size."
        } else if passes(2) {
            "N is a strong pseudoprime to base 2, so the test has too few other bases, or the Lucas \
             half of Baillie–PSW is missing for numbers of this size."
        } else if (Family::Carmichael..=Family::Arnault).contains(&family)
            || sieving_primes()[1..12].iter().any(|&base| passes(base))
        {
            "N passes the strong test to many bases, so the test has too few for numbers of this size."
        } else {
            "N fools no usual base, so a table or a bound of trial division may be wrong, or the \
             test may rest on one weak condition."
        }
        .into()
    }
}

fn multiple_among_bases(n: &BigUint) -> Option<u64> {
    let n = u64::try_from(n).ok()?;
    SETS.iter().flat_map(|set| set.bases).copied().find(|base| base.is_multiple_of(n))
}

/// Names the longest published set of which `n` passes all the bases, or all but one.
fn near_miss(n: &BigUint) -> Option<String> {
    let witnesses = |set: &BaseSet| {
        set.bases
            .iter()
            .copied()
            .filter(|&base| !passes_strong(n, base))
            .take(2)
            .collect::<Vec<_>>()
    };
    let in_use = SETS.iter().filter(|set| set.bases.len() > 2 && *n < (set.bound << 2).into());
    let near = in_use.map(|set| (set, witnesses(set))).filter(|(_, found)| found.len() < 2);
    let (set, found) = near.rev().max_by_key(|(set, found)| set.bases.len() - found.len())?;
    Some(match found[..] {
        [base] => format!(
            "Of {}, only {base} exposes N, so that base may be missing or mistyped.",
            set.name()
        ),
        _ => format!("N passes {}, which may be in use beyond their bound.", set.name()),
    })
}
