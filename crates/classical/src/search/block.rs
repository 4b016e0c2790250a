//! The search of one block, and the choice of how to search it.
//!
//! A long block is searched by a *tree*, which must first find the period of every prime up to the
//! square root of the block's end. A short one is searched as a *window*, by a plain sieve.
//!
//! A Lucas test takes, for each N, the first of a list of parameters that suits it. Each such *choice*
//! needs trees or sieves of its own, and serves about half as many numbers as the one before. So only
//! the first few choices are searched in that way. The numbers that need a later one are *leftovers*,
//! and each of them is tested.

use std::collections::BTreeMap;

use pascal_kernel::{Backend, Control, Span, Stopped};

use super::comb::Comb;
use super::lanes::Sifter;
use super::nanos_to_test;
use super::periods::each_segment;
use super::rule::{Choice, Congruence};
use super::scope::Scope;
use super::tree::{self, Tree};
use super::turns::{Turns, in_turns};
use super::window;
use crate::PrimalityTest;

/// For a block that ends at B, a tree's set-up costs about as much as sieving a window of √B numbers,
/// divided by this.
const WINDOWS_PER_ROOT: u64 = 4;
/// That set-up also costs about as much as testing √B leftovers, divided by this.
const LEFTOVERS_PER_ROOT: f64 = 16.0;
/// Starting a tree costs about as much as testing this many leftovers.
const LEFTOVERS_PER_TREE: f64 = 2000.0;
/// The choices for which a window is sieved. A sixth would cost more than testing its numbers does.
const WINDOW_CHOICES: usize = 5;
/// When threads share a block, its leftovers are cut into one part, and this many more for each further
/// thread.
const LEFTOVER_PARTS: u64 = 4;

/// Whether one tree would search `span` sooner than windows.
pub(super) fn is_wide(span: Span) -> bool {
    span.count() >= span.last().isqrt() / WINDOWS_PER_ROOT
}

/// How a block is searched. The result does not depend on it.
#[derive(Debug, Clone, Copy)]
struct Shape {
    /// As in [`Tree::new`], or `None` for a window.
    tests_per_child: Option<f64>,
    /// How many choices get rules. The numbers that need a later one are tested one by one.
    choices: usize,
}

/// What all the blocks of a search share.
pub(super) struct Blocks {
    test: PrimalityTest,
    congruence: Congruence,
    backend: Backend,
    choices: Vec<Choice>,
}

impl Blocks {
    pub(super) fn new(test: &PrimalityTest, congruence: Congruence, backend: Backend) -> Self {
        Self { test: test.clone(), congruence, backend, choices: congruence.choices() }
    }

    pub(super) fn has_several_rules(&self) -> bool {
        self.choices.iter().flat_map(|choice| &choice.rules).count() > 1
    }

    /// The pseudoprimes in `block`, ascending.
    pub(super) fn search(&self, block: Span, control: &Control) -> Result<Vec<u64>, Stopped> {
        self.search_as(self.shape(block), block, control)
    }

    fn shape(&self, block: Span) -> Shape {
        if !is_wide(block) {
            return Shape { tests_per_child: None, choices: WINDOW_CHOICES };
        }
        let cost = block.last().isqrt() as f64 / LEFTOVERS_PER_ROOT + LEFTOVERS_PER_TREE;
        let is_repaid =
            |choice: &&Choice| choice.rules[0].scope.share() * block.count() as f64 > cost;
        let choices = self.choices.iter().take_while(is_repaid).count().max(1);
        Shape { tests_per_child: Some(tree::TESTS_PER_CHILD), choices }
    }

    fn search_as(&self, shape: Shape, block: Span, control: &Control) -> Result<Vec<u64>, Stopped> {
        control.plan(tree::bound(block));
        in_turns(control, |turns, control| {
            let mut found = self.candidates(shape, block, turns, control)?;
            found.sort_unstable();
            found.dedup();
            let mut passed = Vec::new();
            for batch in found.chunks(1024) {
                passed.extend(batch.iter().filter(|&&n| self.test.is_fooled_by(n)));
                control.spend(nanos_to_test(8 * batch.len()))?;
            }
            Ok(passed)
        })
    }

    /// This thread's share of the numbers that may pass, in no order.
    fn candidates(
        &self,
        shape: Shape,
        block: Span,
        turns: &Turns,
        control: &Control,
    ) -> Result<Vec<u64>, Stopped> {
        let choices = &self.choices[..shape.choices.min(self.choices.len())];
        let rules = choices.iter().flat_map(|choice| &choice.rules);
        let mut found = Vec::new();
        let part_len = block.count().div_ceil(1 + LEFTOVER_PARTS * (turns.threads() - 1));
        for &scope in &choices[choices.len() - 1].leftover {
            for part in block.chunks(part_len).filter(|_| turns.take()) {
                found.extend(self.sift_leftover(scope, part, control)?);
            }
        }
        let Some(cost) = shape.tests_per_child else {
            for rule in rules.filter(|_| turns.take()) {
                found.extend(window::sift(rule, block, self.backend, control)?);
            }
            return Ok(found);
        };
        let mut trees: Vec<Tree> =
            rules.map(|rule| Tree::new(rule, block, cost, self.backend, control)).collect();
        each_segment(tree::bound(block), self.backend, |segment| {
            let is_mine = turns.take();
            trees.iter_mut().try_for_each(|tree| tree.grow(segment, is_mine, turns))?;
            if is_mine { turns.advance(segment.width()) } else { Ok(()) }
        })?;
        found.extend(trees.into_iter().flat_map(Tree::finish));
        Ok(found)
    }

    /// Tests every number of `scope` in `block`, together with those that take the same sequence.
    fn sift_leftover(
        &self,
        scope: Scope,
        block: Span,
        control: &Control,
    ) -> Result<Vec<u64>, Stopped> {
        let Some(terms) = scope.numbers.within(block) else { return Ok(Vec::new()) };
        let (mut sifters, mut passed) = (BTreeMap::new(), Vec::new());
        Comb::new(self.backend).comb(
            terms,
            terms.count_to(block.last()),
            scope.signs,
            &mut |numbers| {
                let work = 8 * numbers.len();
                for n in numbers.drain(..) {
                    let Some(sequence) = self.congruence.sequence_for(n) else { continue };
                    let new = || Sifter::new(sequence, self.backend);
                    let sifter = sifters.entry(sequence).or_insert_with(new);
                    sifter.extend(&[n], 1);
                    passed.extend(sifter.composites());
                }
                control.spend(nanos_to_test(work))
            },
        )?;
        passed.extend(sifters.into_values().flat_map(Sifter::finish));
        Ok(passed)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::tests::{lucas_tests, with_bases};

    /// Small bases, squares, bases with small Wieferich primes or with many small factors, and ones
    /// that are ±1 modulo many primes and their powers.
    const BASES: [u64; 10] =
        [3, 4, 7, 30, 325, 30_031, 720_719, 1 << 63, 3u64.pow(9) * (1 << 40) + 1, u64::MAX];

    /// Every test that has a congruence, with many parameters.
    fn tests() -> impl Iterator<Item = (PrimalityTest, Blocks)> {
        let fermat = BASES.map(|base| with_bases("fermat", &[base]));
        let several = [with_bases("fermat", &[7, 3]), with_bases("fermat", &[3, 4])];
        let all = PrimalityTest::searched().cloned().chain(fermat).chain(several);
        all.chain(lucas_tests("lucas")).filter_map(|test| {
            let blocks = Blocks::new(&test, test.congruence()?, Backend::detect());
            Some((test, blocks))
        })
    }

    fn search(blocks: &Blocks, span: Span, shape: Shape, block_len: u64) -> Vec<u64> {
        let search = |block| blocks.search_as(shape, block, &Control::unwatched()).unwrap();
        span.chunks(block_len).flat_map(search).collect()
    }

    const WINDOW: Shape = Shape { tests_per_child: None, choices: WINDOW_CHOICES };

    #[test]
    fn a_tree_of_any_shape_finds_what_the_plain_search_does() {
        let span = Span::new(2, 400_000).unwrap();
        for (test, blocks) in tests() {
            let plain: Vec<u64> = span.numbers().filter(|&n| test.is_fooled_by(n)).collect();
            assert_eq!(search(&blocks, span, WINDOW, 99_991), plain, "{test:?} in a window");
            for (cost, choices) in [(1e9, 1), (10.0, 3), (1.0, 99), (0.1, 2), (0.0, 99)] {
                let shape = Shape { tests_per_child: Some(cost), choices };
                assert_eq!(search(&blocks, span, shape, 199_999), plain, "{test:?}, {shape:?}");
            }
        }
    }

    #[test]
    fn a_tree_and_a_window_agree_away_from_the_start() {
        let mut rng = fastrand::Rng::with_seed(4);
        let mut total = 0;
        for (test, blocks) in tests() {
            let first = rng.u64(1 << 24..1 << 31);
            let span = Span::new(first, first + 8_000_000).unwrap();
            let cost = 0.5f64.powi(rng.i32(-2..8));
            let shape = Shape { tests_per_child: Some(cost), choices: rng.usize(4..20) };
            let found = search(&blocks, span, WINDOW, 1 << 20);
            assert_eq!(search(&blocks, span, shape, 3_000_001), found, "{test:?} in {span}");
            total += found.len();
        }
        assert!(total > 100);
    }

    #[test]
    fn a_long_block_is_given_up_at_the_first_question() {
        let top = Span::new(u64::MAX - (1 << 50), u64::MAX).unwrap();
        for (test, blocks) in tests() {
            let mut asked = 0;
            let mut watch = |_, _| {
                asked += 1;
                Err(Stopped)
            };
            let found = Control::here(&mut watch, |control| blocks.search(top, &control));
            assert!(found.is_err() && asked == 1, "{test:?}");
        }
    }
}
