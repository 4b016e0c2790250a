//! The inverse of one small number modulo many large ones.

use pascal_kernel::modular::invert;

/// The results for residues below this are kept in a table. Larger ones take Euclid's algorithm each
/// time.
const TABLED: u64 = 256;

/// 1/q mod n is (k·n + 1)/q, for a k that depends only on the residue r of n mod q. So it is
/// k·⌊n/q⌋ + (k·r + 1)/q, which takes one division.
pub(super) struct Reciprocals {
    q: u64,
    table: Vec<Option<[u64; 2]>>,
}

impl Reciprocals {
    /// For a `q` from 1 to 2^32.
    pub(super) fn of(q: u64) -> Self {
        Self { q, table: (0..q.min(TABLED)).map(|residue| terms(q, residue)).collect() }
    }

    /// An inverse mod `n` that is at most n, if there is one.
    #[inline]
    pub(super) fn modulo(&self, n: u64) -> Option<u64> {
        let (quotient, residue) = (n / self.q, n % self.q);
        let tabled = usize::try_from(residue).ok().and_then(|residue| self.table.get(residue));
        let [k, rest] = tabled.copied().unwrap_or_else(|| terms(self.q, residue))?;
        Some(k * quotient + rest)
    }
}

fn terms(q: u64, residue: u64) -> Option<[u64; 2]> {
    let k = if q == 1 { 0 } else { q - invert(residue, q).ok()? };
    Some([k, (k * residue + 1) / q])
}
