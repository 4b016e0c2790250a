//! The list of small primes with which a sieve or a search for factors starts.

/// The odd primes below `end`, ascending, by the plainest sieve. It is meant for up to some millions.
pub fn odd_primes_below(end: u32) -> Vec<u32> {
    // Bit k stands for 2k + 1.
    let mut struck = vec![0_u64; (end as usize / 2).div_ceil(64)];
    let mut primes = Vec::new();
    for index in 0..struck.len() {
        let mut unseen = if index == 0 { !1 } else { u64::MAX };
        while let standing @ 1.. = unseen & !struck[index] {
            let bit = standing.trailing_zeros();
            unseen &= !1 << bit;
            let prime = 2 * (64 * index + bit as usize) + 1;
            for k in (prime.saturating_mul(prime) / 2..64 * struck.len()).step_by(prime) {
                struck[k / 64] |= 1 << (k % 64);
            }
            primes.extend(u32::try_from(prime).ok().filter(|&prime| prime < end));
        }
    }
    primes
}
