//! What the methods that compute binomials share: growing cut-offs, and the cells that they give.

/// A cut-off grows this much at a time. Doubling would waste a third of a prime's work on `power`.
const GROWTH: usize = 4;

/// Cut-offs from `first` up to `last`, so that a composite stops soon after its witness.
pub(crate) fn cutoffs(first: usize, last: usize) -> impl Iterator<Item = usize> {
    // One that is near the last would do much of its work twice.
    let or_last = move |cutoff: usize| if cutoff > last / (GROWTH - 1) { last } else { cutoff };
    std::iter::successors(Some(first.min(last)), move |&cutoff| {
        (cutoff < last).then(|| or_last(cutoff * GROWTH))
    })
}

/// `n` as an index. The methods' limits keep every index below 2^32.
#[expect(clippy::cast_possible_truncation, reason = "see above")]
pub(crate) fn index(n: u64) -> usize {
    n as usize
}

/// X = a − (−1)^diagonal · b mod `n`, from the residues of its two binomials.
pub(crate) fn cell(n: u64, diagonal: usize, a: u64, b: u64) -> u64 {
    let sum = a + if diagonal.is_multiple_of(2) { n - b } else { b };
    sum.min(sum.wrapping_sub(n))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cutoffs_ascend_to_the_last() {
        for last in 1..3000 {
            let all: Vec<usize> = cutoffs(8, last).collect();
            assert!(all.is_sorted_by(|a, b| a < b) && all.last() == Some(&last), "{all:?}");
        }
    }
}
