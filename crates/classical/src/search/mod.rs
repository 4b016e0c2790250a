//! The search for pseudoprimes, as a job for the scheduler.
//!
//! The sieves and the lanes only rule numbers out. Whatever they let through is put to
//! [`Kind::contains`], so nothing is reported that has not passed the test itself.

mod catalan;
mod kind;
mod lanes;
mod primitive;
mod progression;
mod rule;
mod scope;
mod sequence;
mod tree;
mod window;
mod zone;

pub use kind::Kind;
use pascal_kernel::{Backend, Span};
use pascal_scheduler::{Block, Job, JobError, Tally};

use self::catalan::Catalan;
use self::zone::Zone;

/// A search for the pseudoprimes of one kind in some spans, or in any part of them.
pub struct Search {
    zones: Vec<Zone>,
    /// The Catalan search has no zones.
    catalan: Option<Catalan>,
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
        if kind == Kind::Catalan {
            return Self {
                zones: Vec::new(),
                catalan: hull.map(|span| Catalan::new(span, backend)),
            };
        }
        let zones = hull.map(|hull| Zone::cover(kind, hull, backend)).unwrap_or_default();
        Self { zones, catalan: None }
    }
}

impl Job for Search {
    type Tally = Found;
    type Worker = ();

    fn block_len(&self, first: u64) -> u64 {
        if let Some(catalan) = &self.catalan {
            return catalan.block_len(first);
        }
        let zone = self.zones.iter().find(|zone| first <= zone.span().last());
        zone.map_or(u64::MAX, |zone| zone.block_len().min(zone.span().last() - first + 1))
    }

    fn run(&self, (): &mut (), block: Block, found: &mut Found) -> Result<(), JobError> {
        self.run_until(&mut (), block, found, &|| false).map(drop)
    }

    fn run_until(
        &self,
        (): &mut (),
        block: Block,
        found: &mut Found,
        stopped: &dyn Fn() -> bool,
    ) -> Result<bool, JobError> {
        let block = block.span;
        if let Some(catalan) = &self.catalan
            && catalan.span().first() <= block.first()
            && block.last() <= catalan.span().last()
        {
            let Some(hits) = catalan.search(block, stopped) else { return Ok(false) };
            found.merge(Found(hits));
            return Ok(true);
        }
        let is_covered = |n| self.zones.iter().any(|zone| zone.span().numbers().contains(&n));
        if !is_covered(block.first()) || !is_covered(block.last()) {
            return Err("the search was not made for these".into());
        }
        for zone in &self.zones {
            let (first, last) = (zone.span().first(), zone.span().last());
            if let Some(part) = Span::new(block.first().max(first), block.last().min(last)) {
                found.merge(Found(zone.search(part)));
            }
        }
        Ok(true)
    }
}

fn primes_to(bound: u64, backend: Backend) -> impl Iterator<Item = u64> {
    Span::new(2, bound).into_iter().flat_map(move |span| pascal_sieve::primes(span, backend))
}
