//! What the second sieve finds in a block.

/// The counts of one block.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Tally {
    /// The numbers that no row struck.
    pub primes: u64,
    /// `(row, composites)` for the rows that are counted one by one. Ascending, without zeros.
    pub by_row: Vec<(u64, u64)>,
    /// At index k, the composites whose least factor is from 2^k to 2^(k+1)−1.
    pub by_octave: [u64; 32],
    /// `(n, row)`: the highest row that struck anything first, and the least such n.
    pub deepest: Option<(u64, u64)>,
}

/// Collects the strikes. Rows may come in any order, but the calls for one row must be together.
#[derive(Default)]
pub(crate) struct Strikes {
    exact_rows: u64,
    by_row: Vec<(u64, u64)>,
    by_octave: [u64; 32],
    highest_row: u64,
}

impl Strikes {
    pub(crate) fn new(exact_rows: u64) -> Self {
        Self { exact_rows, ..Self::default() }
    }

    /// Notes that `row` was the first to strike `count` more numbers.
    #[inline]
    pub(crate) fn credit(&mut self, row: u64, count: u64) {
        self.by_octave[row.ilog2() as usize] += count;
        self.highest_row = self.highest_row.max(row * u64::from(count > 0));
        if row < self.exact_rows && count > 0 {
            match self.by_row.last_mut() {
                Some((last, total)) if *last == row => *total += count,
                _ => self.by_row.push((row, count)),
            }
        }
    }

    /// The tally of the block from `first` to `last`.
    pub(crate) fn tally(mut self, primes: u64, first: u64, last: u64) -> Tally {
        self.by_row.sort_unstable();
        let row = self.highest_row;
        let has_no_lesser_factor = |&cofactor: &u64| {
            let mut divisors = (2..row).take_while(|divisor| divisor * divisor <= cofactor);
            divisors.all(|divisor| cofactor % divisor != 0)
        };
        let cofactors = (row > 0).then(|| first.div_ceil(row).max(row)..=last / row);
        let cofactor = cofactors.and_then(|mut all| all.find(has_no_lesser_factor));
        let deepest = cofactor.map(|cofactor| (row * cofactor, row));
        Tally { primes, by_row: self.by_row, by_octave: self.by_octave, deepest }
    }
}
