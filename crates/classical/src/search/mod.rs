//! The search for pseudoprimes, as a job for the scheduler.
//!
//! If a prime p divides a pseudoprime N, the test's congruence holds mod p, where it depends only on
//! N modulo the *period* of p. So p allows only a progression or two of its multiples.
//!
//! | Module | Job |
//! |---|---|
//! | `rule`, `scope`, `sequence` | A test as such conditions. A Lucas test has a rule for each choice of its parameters |
//! | `sieved`, `block` | Cutting a range into blocks, and choosing a tree or a window for each |
//! | `periods` | The periods of all primes up to the root of a block's end |
//! | `tree`, `multiples` | The progressions that products of those primes allow |
//! | `large`, `primitive` | The one prime factor that may be larger |
//! | `window` | A plain sieve, for a block too short to repay the periods |
//! | `comb`, `lanes` | Thinning a progression by small primes, and testing what is left in vectors |
//! | `catalan` | The Catalan search, which goes by digits and not by periods |
//!
//! All this only rules numbers out. What is left is put to [`Kind::contains`], so nothing is
//! reported that has not passed the test itself.

mod block;
mod catalan;
mod comb;
mod kind;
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
mod tree;
mod window;

pub use kind::Kind;
use pascal_kernel::{Backend, Control, Span};
use pascal_scheduler::{Block, Job, JobError, Tally};

use self::catalan::Catalan;
use self::sieved::Sieved;

/// A search for the pseudoprimes of one kind in some spans, or in any part of them.
pub struct Search {
    engine: Engine,
    /// From the first number of the spans to the last.
    hull: Option<Span>,
}

enum Engine {
    Sieved(Sieved),
    Catalan(Catalan),
    /// There is nothing to search.
    Idle,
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
    /// A search of `spans`. Its tables are made when they are first needed.
    pub fn new(kind: Kind, spans: &[Span], backend: Backend) -> Self {
        let first = spans.iter().map(|span| span.first()).min();
        let last = spans.iter().map(|span| span.last()).max();
        let hull = first.zip(last).and_then(|(first, last)| Span::new(first, last));
        let engine = match hull {
            None => Engine::Idle,
            Some(hull) if kind == Kind::Catalan => Engine::Catalan(Catalan::new(hull, backend)),
            Some(_) => Engine::Sieved(Sieved::new(kind, spans, backend)),
        };
        Self { engine, hull }
    }
}

impl Job for Search {
    type Tally = Found;
    type Worker = ();

    fn block_len(&self, first: u64) -> u64 {
        match &self.engine {
            Engine::Sieved(sieved) => sieved.block_len(first),
            Engine::Catalan(catalan) => catalan.block_len(first),
            Engine::Idle => u64::MAX,
        }
    }

    fn grain(&self, first: u64) -> u64 {
        match &self.engine {
            Engine::Sieved(sieved) => sieved.grain(first),
            _ => self.block_len(first),
        }
    }

    fn workers(&self, threads: usize) -> usize {
        if let Engine::Sieved(sieved) = &self.engine {
            sieved.share_among(threads);
        }
        threads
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
        let numbers = match (&self.engine, self.hull.is_some_and(holds)) {
            (Engine::Sieved(sieved), true) => sieved.search(span, control)?,
            (Engine::Catalan(catalan), true) => catalan.search(span, control)?,
            _ => return Err("the search was not made for these".into()),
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
