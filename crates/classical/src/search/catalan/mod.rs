//! The search for Catalan pseudoprimes: the odd composites N with g(N) ≡ 1 mod N, where
//! g(2h+1) = (−1)^h·C(2h, h).

mod single;

use pascal_kernel::{Backend, Span};

pub(super) use self::single::is_hit;

pub(super) struct Catalan {
    pub(super) span: Span,
    pub(super) backend: Backend,
}

impl Catalan {
    pub(super) fn search(&self, block: Span) -> Vec<u64> {
        block.numbers().filter(|&n| is_hit(n, 1, self.backend)).collect()
    }
}
