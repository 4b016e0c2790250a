//! The search for pseudoprimes, as a job for the scheduler.
//!
//! Testing every number would be far too slow, so the search rules most of them out unseen. If a prime
//! p divides a pseudoprime N, the test's congruence must hold mod p. There it depends only on N modulo
//! a number that we call the *period* of p: for Fermat's test, the order of the base mod p. So the only
//! multiples of p that can pass lie in one or two arithmetic progressions. Their terms are the
//! *candidates*.
//!
//! A range is cut into *blocks*, which are searched independently. Start with `tree`, which explains
//! how a long block is searched.
//!
//! | Module | Job |
//! |---|---|
//! | `rule`, `scope`, `sequence` | Turning a test into *rules*: congruences that its pseudoprimes must meet. A Lucas test has rules for each choice of its parameters |
//! | `sieved`, `block` | Cutting a range into blocks, and choosing between `tree` and `window` for each |
//! | `periods` | Finding the periods of all primes up to the square root of a block's end |
//! | `tree`, `multiples` | Finding the candidates among the multiples of those primes, and of their products |
//! | `large`, `primitive` | Finding the candidates that have a prime factor above that square root |
//! | `window` | A plain sieve, for a block so short that finding all those periods would not pay |
//! | `comb`, `lanes` | Sieving a progression by small primes, and testing what is left with SIMD instructions |
//! | `turns` | Sharing one block among several threads |
//! | `catalan` | The Catalan search, which goes by digits and not by periods |
//!
//! All this only rules numbers out. What is left is put to the test itself, so nothing is reported that
//! has not passed it. If a test has no [`Shortcut`], every number is tested.

mod block;
mod catalan;
mod comb;
mod lanes;
mod large;
mod multiples;
mod periods;
mod primitive;
mod progression;
mod rule;
mod scope;
mod sequence;
mod sieved;
#[cfg(test)]
mod tests;
mod tree;
mod turns;
mod window;

use pascal_kernel::{Backend, Control, Span};
use pascal_scheduler::{Block, Job, JobError, Tally};

use self::catalan::Catalan;
pub(crate) use self::rule::Congruence;
use self::sieved::Sieved;
use crate::{Parameters, PrimalityTest, Quadratic};

/// The length of a block when every number is tested. It takes some milliseconds.
const PLAIN_BLOCK: u64 = 1 << 16;

/// What spares a search from trying every number.
#[derive(Clone, Copy)]
pub(crate) enum Shortcut {
    /// A congruence that every pseudoprime meets, if the parameters leave one that rules numbers out.
    Periods(fn(&Parameters) -> Option<Congruence>),
    /// The digits of N in the base of each of its primes, for Catalan's test.
    Digits,
}

/// A search for the pseudoprimes of one test in some spans, or in any part of them.
pub struct Search {
    /// From the first number of the spans to the last.
    hull: Option<Span>,
    engine: Engine,
}

enum Engine {
    Sieved(Sieved),
    Catalan(Catalan),
    Plain(PrimalityTest),
}

/// For this workspace's crates; not a stable API.
#[doc(hidden)]
impl PrimalityTest {
    /// Whether `n` is a composite that passes. Asking this of every number is the plain search.
    pub fn is_fooled_by(&self, n: u64) -> bool {
        // Nearly all that the sieves let through is prime, so that is the quicker question.
        !machine_prime::is_prime(n)
            && match self.shortcut {
                // The test itself takes about N steps. N's factors give the same verdict far sooner.
                Some(Shortcut::Digits) => catalan::is_hit(n, 1, Backend::detect()),
                _ => self.passes(n),
            }
    }

    /// The name of its search in a document, which has none for the usual one, by periods.
    pub fn search_name(&self) -> Option<&'static str> {
        match self.shortcut {
            Some(Shortcut::Digits) => Some("digits"),
            _ => self.congruence().is_none().then_some("plain"),
        }
    }

    /// Whether its parameters let a fixed share of all numbers pass.
    pub fn is_degenerate(&self) -> bool {
        self.parameters.quadratic.is_some_and(Quadratic::is_degenerate)
            && self.congruence().is_none()
    }

    fn congruence(&self) -> Option<Congruence> {
        let Shortcut::Periods(congruence) = self.shortcut? else { return None };
        congruence(&self.parameters)
    }
}

/// The pseudoprimes that a [`Search`] has found.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Found(Vec<u64>);

impl Found {
    /// The pseudoprimes, ascending.
    pub fn numbers(&self) -> &[u64] {
        &self.0
    }
}

impl Tally for Found {
    fn merge(&mut self, other: Self) {
        let in_order = self.0.last().zip(other.0.first()).is_none_or(|(ours, next)| ours < next);
        self.0.extend(other.0);
        if !in_order {
            #[expect(clippy::stable_sort_primitive, reason = "it merges two runs in one pass")]
            self.0.sort();
        }
    }
}

impl Search {
    /// A search of `spans` for the composites that pass `test`. Its tables are made when they are
    /// first needed.
    pub fn of(test: &PrimalityTest, spans: &[Span], backend: Backend) -> Self {
        let first = spans.iter().map(|span| span.first()).min();
        let last = spans.iter().map(|span| span.last()).max();
        let hull = first.zip(last).and_then(|(first, last)| Span::new(first, last));
        let engine = match (test.congruence(), test.shortcut, hull) {
            (Some(congruence), ..) => Engine::Sieved(Sieved::new(test, congruence, spans, backend)),
            (_, Some(Shortcut::Digits), Some(hull)) => Engine::Catalan(Catalan::new(hull, backend)),
            _ => Engine::Plain(test.clone()),
        };
        Self { hull, engine }
    }
}

impl Job for Search {
    type Tally = Found;
    type Worker = ();

    fn block_len(&self, first: u64) -> u64 {
        match &self.engine {
            Engine::Sieved(sieved) => sieved.block_len(first),
            Engine::Catalan(catalan) => catalan.block_len(first),
            Engine::Plain(_) => PLAIN_BLOCK,
        }
    }

    fn grain(&self, first: u64) -> u64 {
        match &self.engine {
            Engine::Sieved(sieved) => sieved.grain(first),
            _ => self.block_len(first),
        }
    }

    /// A range that has too few blocks to go round gets one worker, whose threads share each block.
    fn workers(&self, threads: usize) -> usize {
        match &self.engine {
            Engine::Sieved(sieved) => sieved.workers(threads),
            Engine::Catalan(catalan) => catalan.workers(threads),
            Engine::Plain(_) => threads,
        }
    }

    fn shares_blocks(&self) -> bool {
        !matches!(self.engine, Engine::Plain(_))
    }

    fn run(&self, (): &mut (), block: Block, found: &mut Found) -> Result<(), JobError> {
        self.run_under(&mut (), block, found, &Control::unwatched())
    }

    fn run_under(
        &self,
        (): &mut (),
        Block { span, .. }: Block,
        found: &mut Found,
        control: &Control,
    ) -> Result<(), JobError> {
        let holds = |hull: Span| hull.first() <= span.first() && span.last() <= hull.last();
        if !self.hull.is_some_and(holds) {
            return Err("the search was not made for these".into());
        }
        let numbers = match &self.engine {
            Engine::Sieved(sieved) => sieved.search(span, control)?,
            Engine::Catalan(catalan) => catalan.search(span, control)?,
            Engine::Plain(test) => span.numbers().filter(|&n| test.is_fooled_by(n)).collect(),
        };
        found.merge(Found(numbers));
        Ok(())
    }
}

/// About how long it takes to test so many candidates.
const fn nanos_to_test(candidates: usize) -> u64 {
    8 * (candidates as u64 + 16)
}

fn primes_to(bound: u64, backend: Backend) -> impl Iterator<Item = u64> {
    Span::new(2, bound).into_iter().flat_map(move |span| pascal_sieve::primes(span, backend))
}
