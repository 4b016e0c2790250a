//! A part of the range that one set of tables serves, and the choice of sieve for it.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use pascal_kernel::{Backend, Span};

use super::Kind;
use super::lanes::Sifter;
use super::progression::Progression;
use super::rule::Rule;
use super::scope::{SELFRIDGE, Scope};
use super::sequence::Sequence;
use super::tree::{Growth, Tree};
use super::window::Window;
use crate::primality::{Base, selfridge};

/// A tree has a leaf or two for each prime up to the root of its end: about 140 MB here.
const TREE_LIMIT: u64 = 10_000_000_000_000_000;
/// Where zones end, so that a long search starts at once and with small tables.
const ENDS: [u64; 5] = [1 << 32, 1 << 40, 1 << 48, TREE_LIMIT, u64::MAX];
/// Planting a tree costs about as much as a window of this many times the root of its end.
const ROOTS_TO_REPAY_TREE: u64 = 8;
/// Every block looks at every leaf. At this many times the root of the end, that is a small part.
const ROOTS_PER_TREE_BLOCK: u64 = 1 << 14;
/// A third of a second. Longer blocks would make a run slow to stop.
const MAX_TREE_BLOCK: u64 = 1 << 36;
/// The Lucas tests are ten or more times slower, as are bases above this, whose terms are mostly too
/// large to factor. Their blocks are shorter.
const MAX_QUICK_BASE: u64 = 100;
/// A tree's [`Growth::reach`], in roots of its end. The time hardly changes from half to four times
/// this, while the memory grows.
const ROOTS_OF_REACH: u64 = 1 << 12;
/// About 40 ms at the top of `u64`.
const WINDOW_BLOCK: u64 = 1 << 20;
/// Making a node costs about as much as testing this many terms.
const TESTS_PER_NODE: u64 = 16;
/// The nodes that splitting may add to a zone's trees: about 15 MB. More gain little.
const MAX_NODES: usize = 1 << 19;
/// A window is sieved again for each Lucas rule, and a sixth would cost more than it spares.
const WINDOW_LUCAS_RULES: usize = 5;

enum Sieve {
    Tree(Tree),
    Window(Window),
}

pub(super) struct Zone {
    kind: Kind,
    span: Span,
    backend: Backend,
    /// `None` for a window.
    growth: Option<Growth>,
    rules: Vec<(Rule, OnceLock<Sieve>)>,
    /// The numbers that no rule covers.
    leftover: Option<Scope>,
}

impl Zone {
    /// Ascending zones that make up `span`.
    pub(super) fn cover(kind: Kind, span: Span, backend: Backend) -> Vec<Self> {
        let firsts = std::iter::once(0).chain(ENDS.map(|end| end.saturating_add(1)));
        let part =
            |(first, last): (u64, u64)| Span::new(first.max(span.first()), last.min(span.last()));
        let zone = |part: Span| {
            let repaid = part.count() >= ROOTS_TO_REPAY_TREE * part.last().isqrt();
            let reach = (ROOTS_OF_REACH * part.last().isqrt()).min(part.count() / TESTS_PER_NODE);
            let growth = Growth { reach, max_nodes: MAX_NODES };
            Self::new(kind, part, backend, (repaid && part.last() <= TREE_LIMIT).then_some(growth))
        };
        firsts.zip(ENDS).filter_map(part).map(zone).collect()
    }

    fn new(kind: Kind, span: Span, backend: Backend, growth: Option<Growth>) -> Self {
        let depth = if growth.is_some() { SELFRIDGE.len() } else { WINDOW_LUCAS_RULES };
        let (rules, leftover) = Rule::of(kind, depth);
        let growth =
            growth.map(|all| Growth { max_nodes: all.max_nodes / rules.len().max(1), ..all });
        let rules = rules.into_iter().map(|rule| (rule, OnceLock::new())).collect();
        Self { kind, span, backend, growth, rules, leftover }
    }

    pub(super) fn span(&self) -> Span {
        self.span
    }

    pub(super) fn block_len(&self) -> u64 {
        if self.growth.is_none() || self.rules.is_empty() {
            return WINDOW_BLOCK;
        }
        let is_large = |base: Base| base.get() > MAX_QUICK_BASE;
        let is_slow = self.leftover.is_some() || self.kind.base().is_some_and(is_large);
        let len = MAX_TREE_BLOCK.min(ROOTS_PER_TREE_BLOCK * self.span.last().isqrt());
        if is_slow { len / 4 } else { len }
    }

    /// The pseudoprimes in `block`, a part of this zone, ascending.
    pub(super) fn search(&self, block: Span) -> Vec<u64> {
        if self.rules.is_empty() {
            return block.numbers().filter(|&n| n % 2 == 1 && self.kind.contains(n)).collect();
        }
        let mut found = Vec::new();
        for (rule, sieve) in &self.rules {
            found.extend(match sieve.get_or_init(|| self.sieve(rule)) {
                Sieve::Tree(tree) => tree.sift(rule, block, self.backend),
                Sieve::Window(window) => window.sift(rule, block, self.backend),
            });
        }
        if let Some(scope) = &self.leftover {
            found.extend(sift_leftover(scope, block, self.backend));
        }
        found.sort_unstable();
        found.dedup();
        found.retain(|&n| self.kind.contains(n));
        found
    }

    fn sieve(&self, rule: &Rule) -> Sieve {
        match self.growth {
            Some(growth) => Sieve::Tree(Tree::new(rule, self.span, growth, self.backend)),
            None => Sieve::Window(Window::new(rule, self.span, self.backend)),
        }
    }
}

/// Tests every number of `scope` in `block`, together with those that have the same Q.
fn sift_leftover(scope: &Scope, block: Span, backend: Backend) -> impl Iterator<Item = u64> {
    let mut sifters = BTreeMap::new();
    if let Some(odd) = Progression::ODD.within(block) {
        scope.walk(odd, block.last(), 1, &mut |part, count| {
            for n in part.take(count).filter(|&n| scope.contains(n)) {
                if let Some(q) = selfridge(n) {
                    let new = || Sifter::new(Sequence::Lucas { q }, backend);
                    sifters.entry(q).or_insert_with(new).push(n);
                }
            }
        });
    }
    sifters.into_values().flat_map(Sifter::finish)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Small bases, squares, bases with small Wieferich primes or with many small factors, and ones
    /// that are ±1 modulo many primes and their powers.
    const BASES: [u64; 11] =
        [2, 3, 4, 7, 30, 325, 30_031, 720_719, 1 << 63, 3u64.pow(9) * (1 << 40) + 1, u64::MAX];

    fn kinds() -> impl Iterator<Item = Kind> {
        let bases = BASES.into_iter().map(|base| Base::new(base).unwrap());
        Kind::all(Base::TWO)
            .filter(|&kind| kind != Kind::Catalan)
            .chain(bases.skip(1).map(Kind::Fermat))
    }

    fn search(kind: Kind, span: Span, growth: Option<Growth>, block_len: u64) -> Vec<u64> {
        let zone = Zone::new(kind, span, Backend::detect(), growth);
        span.chunks(block_len).flat_map(|block| zone.search(block)).collect()
    }

    #[test]
    fn a_tree_of_any_shape_finds_what_the_plain_search_does() {
        let span = Span::new(2, 400_000).unwrap();
        for kind in kinds() {
            let plain: Vec<u64> = span.numbers().filter(|&n| kind.contains(n)).collect();
            assert_eq!(search(kind, span, None, 99_991), plain, "{kind:?} in a window");
            for (reach, max_nodes) in [(0, 0), (3000, 1 << 20), (1 << 40, 200), (1 << 40, 1 << 20)]
            {
                let growth = Some(Growth { reach, max_nodes });
                assert_eq!(search(kind, span, growth, 99_991), plain, "{kind:?}, {growth:?}");
            }
        }
    }

    #[test]
    fn a_tree_and_a_window_agree_away_from_the_start() {
        let mut rng = fastrand::Rng::with_seed(4);
        let mut total = 0;
        for kind in kinds() {
            let first = rng.u64(1 << 24..1 << 31);
            let span = Span::new(first, first + 8_000_000).unwrap();
            let growth = Growth { reach: 1 << rng.u32(16..28), max_nodes: 1 << 16 };
            let found = search(kind, span, None, WINDOW_BLOCK);
            assert_eq!(search(kind, span, Some(growth), 3_000_001), found, "{kind:?} in {span}");
            total += found.len();
        }
        assert!(total > 100);
    }
}
