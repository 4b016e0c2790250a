//! The list of small primes with which a sieve or a search for factors starts.

/// The odd primes below `end`, ascending, by a plain sieve. It is meant for up to some millions.
#[expect(clippy::cast_possible_truncation, reason = "each prime is below `end`")]
pub fn odd_primes_below(end: u32) -> Vec<u32> {
    // Bit k stands for 2k + 1.
    let mut struck = vec![0_u64; (end as usize / 2).div_ceil(64)];
    let mut primes = Vec::with_capacity(end as usize / 8);
    for index in 0..struck.len() {
        let mut standing = !struck[index] & if index == 0 { !1 } else { !0 };
        while standing != 0 {
            let prime = 2 * (64 * index + standing.trailing_zeros() as usize) + 1;
            standing &= standing - 1;
            primes.push(prime as u32);
            if prime.saturating_mul(prime) < end as usize {
                strike(&mut struck, prime);
                standing &= !struck[index];
            }
        }
    }
    primes.truncate(primes.partition_point(|&prime| prime < end));
    primes
}

/// Strikes the odd multiples of `prime`, which has been listed and so may strike itself.
fn strike(struck: &mut [u64], prime: usize) {
    if prime > 64 {
        for k in (prime * prime / 2..64 * struck.len()).step_by(prime) {
            struck[k / 64] |= 1 << (k % 64);
        }
        return;
    }
    // A prime that strikes every word makes a pattern, which repeats after as many words as the prime.
    let mut pattern = [0_u64; 64];
    (prime / 2..64 * prime).step_by(prime).for_each(|k| pattern[k / 64] |= 1 << (k % 64));
    for words in struck.chunks_mut(prime) {
        words.iter_mut().zip(pattern).for_each(|(word, bits)| *word |= bits);
    }
}
