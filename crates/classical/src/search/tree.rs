//! The search of a wide range, which visits only the numbers that their own factors allow.
//!
//! Call a prime *small* up to the square root of the range's end. A composite is a product of small
//! primes, times at most one large prime. Each small prime p confines the pseudoprimes among its
//! multiples to a progression or two, with a step of about p². A node of the tree is a product k of
//! small primes, taken in descending order, with the progression that they allow together.
//!
//! A *leaf* has every term of its progression tested. A node whose terms are too many is *split*: N
//! then has a further small prime factor (a child), or is k itself, or is k·P with P large. That P
//! must divide a term of the sequence that depends on k alone.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use pascal_kernel::{Backend, Span};

use super::lanes::Sifter;
use super::primitive::PrimitiveFactors;
use super::progression::Progression;
use super::rule::Rule;

/// A large prime is above this at least, so it divides no D and is not on the wheel.
const LEAST_BOUND: u64 = 64;
/// A larger prime has so many possible children that its node is always a leaf.
const MAX_SPLIT_PRIME: u64 = 1 << 16;
/// A progression with fewer large primes to try is not worth narrowing by their ranks.
const MIN_TERMS_TO_NARROW: u64 = 1 << 12;
/// Starting a progression on the wheel costs about as much as this many short ladders.
const LADDERS_PER_START: u64 = 24;
/// Fewer terms than this fill only a few vectors, and do not repay making a wheel.
const MIN_TERMS_FOR_WHEEL: u64 = 128;

/// How far a tree grows.
#[derive(Debug, Clone, Copy)]
pub(super) struct Growth {
    /// A node is split if, among this many numbers, it has more terms than possible children.
    pub(super) reach: u64,
    /// No node is split once the splits have made this many.
    pub(super) max_nodes: usize,
}

/// A node that may be split.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Node {
    terms: Progression,
    product: u64,
    /// How many of the root's children have a prime below all of this node's.
    smaller: usize,
}

/// Every pseudoprime of one rule in one span is among these candidates.
#[derive(Default)]
pub(super) struct Tree {
    leaves: Vec<Progression>,
    /// Each k, with a progression of the large primes that it may be multiplied by.
    large_primes: Vec<(u64, Progression)>,
    /// Ascending.
    singles: Vec<u64>,
}

impl Tree {
    /// `span` must end below 2^62.
    pub(super) fn new(rule: &Rule, span: Span, growth: Growth, backend: Backend) -> Self {
        let bound = span.last().isqrt().max(LEAST_BOUND);
        let mut tree = Self::default();
        let mut factors = Vec::new();
        for p in super::primes_to(bound, backend) {
            let smaller = factors.len();
            for terms in rule.multiples(p, span) {
                if p > MAX_SPLIT_PRIME {
                    tree.leaves.push(terms);
                    continue;
                }
                factors.extend(rule.powers(p, span.last()).filter_map(|product| {
                    let terms = terms.meet(Progression::class(0, product))?.within(span)?;
                    Some(Node { terms, product, smaller })
                }));
            }
        }
        let split = tree.grow(&factors, span, growth);
        tree.singles.extend(split.iter().map(|node| node.product));
        if !rule.korselt {
            let known = PrimitiveFactors::new(rule.sequence);
            for node in split {
                tree.add_large_primes(rule, &known, node, bound, span);
            }
        }
        tree.singles.retain(|n| span.numbers().contains(n));
        tree.singles.sort_unstable();
        tree.leaves.shrink_to_fit();
        tree
    }

    /// Splits nodes, the most rewarding first. Keeps the leaves, and returns the nodes split.
    fn grow(&mut self, factors: &[Node], span: Span, growth: Growth) -> Vec<Node> {
        let (mut waiting, mut split, mut made) = (BinaryHeap::new(), Vec::new(), 0);
        let mut children = factors.to_vec();
        loop {
            for node in children.drain(..) {
                let cost = node.terms.step.saturating_mul(node.smaller as u64 + 1);
                if cost < growth.reach {
                    waiting.push((Reverse(cost), node));
                } else {
                    self.leaves.push(node.terms);
                }
            }
            if made >= growth.max_nodes {
                break;
            }
            let Some((_, node)) = waiting.pop() else { break };
            children.extend(factors[..node.smaller].iter().filter_map(|factor| {
                let terms = node.terms.meet(factor.terms)?.within(span)?;
                Some(Node {
                    terms,
                    product: node.product * factor.product,
                    smaller: factor.smaller,
                })
            }));
            made += children.len();
            split.push(node);
        }
        self.leaves.extend(waiting.into_iter().map(|(_, node)| node.terms));
        split
    }

    /// Covers the terms of `node` that are its product times a prime above `bound`.
    fn add_large_primes(
        &mut self,
        rule: &Rule,
        known: &PrimitiveFactors,
        node: Node,
        bound: u64,
        span: Span,
    ) {
        let (k, last) = (node.product, span.last() / node.product);
        let quotients = Progression { first: node.terms.first / k, step: node.terms.step / k };
        let odd = quotients.meet(Progression::ODD);
        let Some(all) = odd.and_then(|odd| odd.between(bound + 1, last)) else { return };
        let mut parts = vec![all];
        if all.count_to(last) >= MIN_TERMS_TO_NARROW {
            let (mut primes, mut unknown) = (Vec::<u64>::new(), Vec::new());
            for rank in rule.sequence.ranks(k) {
                match known.of_rank(rank) {
                    Some(found) => primes.extend(found),
                    // The classes of a rank include those of its multiples.
                    None if unknown.iter().any(|&lower| rank.is_multiple_of(lower)) => {}
                    None => unknown.push(rank),
                }
            }
            let classes = unknown.iter().flat_map(|&rank| rule.sequence.primes_of_rank(k, rank));
            let narrow: Vec<_> =
                classes.filter_map(|class| all.meet(class)?.between(0, last)).collect();
            if narrow.iter().map(|part| part.count_to(last)).sum::<u64>() < all.count_to(last) {
                self.singles.extend(primes.into_iter().filter_map(|p| p.checked_mul(k)));
                parts = narrow;
            }
        }
        self.large_primes.extend(parts.into_iter().map(|part| (k, part)));
    }

    /// The numbers of `block` that may pass, in no order and perhaps more than once.
    pub(super) fn sift(&self, rule: &Rule, block: Span, backend: Backend) -> Vec<u64> {
        let mut sifter = Sifter::new(rule.sequence, backend);
        for terms in self.leaves.iter().filter_map(|leaf| leaf.within(block)) {
            let count = terms.count_to(block.last());
            if rule.scope.is_everything() {
                sifter.extend(terms, count);
            } else {
                terms.take(count).filter(|&n| rule.scope.contains(n)).for_each(|n| sifter.push(n));
            }
        }
        for &(k, primes) in &self.large_primes {
            let last = block.last() / k;
            if let Some(primes) = primes.between(block.first().div_ceil(k), last) {
                sifter.set_cofactor(k);
                let count = primes.count_to(last);
                if count < MIN_TERMS_FOR_WHEEL {
                    sifter.extend(primes, count);
                } else {
                    let visit = &mut |part, count| sifter.extend(part, count);
                    rule.scope.cofactors(k).walk(primes, last, LADDERS_PER_START, visit);
                }
            }
        }
        let mut passed = sifter.finish();
        let from = self.singles.partition_point(|&n| n < block.first());
        passed.extend(self.singles[from..].iter().take_while(|&&n| n <= block.last()));
        passed
    }
}
