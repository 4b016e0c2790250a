//! The primes that are too few to be treated as a density, with Mertens's product over them.

/// Above this, the primes of a whole octave are within 0.2% of their smooth density.
pub(crate) const SMALL: u32 = 1 << 16;

/// Rows are predicted in groups of neighbours, each at most this share of its first row wide.
const GROUP_WIDTH: u32 = 16;

/// Neighbouring primes, which are predicted together.
pub(crate) struct Group {
    /// How many they are.
    pub(crate) count: f64,
    /// Their harmonic mean, since row q holds about 1/q of the numbers.
    pub(crate) row: f64,
    /// The mean, with those weights, of ∏(1 − 1/p) over the primes p below each.
    pub(crate) product: f64,
}

/// The primes up to a bound, which is at most [`SMALL`].
pub(crate) struct SmallPrimes {
    pub(crate) primes: Vec<u32>,
    /// ∏(1 − 1/p) over the first 0, 1, 2, … primes.
    products: Vec<f64>,
}

impl SmallPrimes {
    pub(crate) fn up_to(bound: u64) -> Self {
        let bound = u32::try_from(bound).unwrap_or(SMALL).min(SMALL);
        let sieve = primal::Sieve::new(bound as usize);
        let primes = sieve.primes_from(0).filter_map(|p| u32::try_from(p).ok());
        let primes: Vec<u32> = primes.take_while(|&p| p <= bound).collect();
        let (mut product, mut products) = (1.0, vec![1.0]);
        products.extend(primes.iter().map(|&p| {
            product *= 1.0 - 1.0 / f64::from(p);
            product
        }));
        Self { primes, products }
    }

    fn count_below(&self, bound: u64) -> usize {
        self.primes.partition_point(|&p| u64::from(p) < bound)
    }

    /// ∏(1 − 1/p) over the primes p < q, if q is small.
    pub(crate) fn product_below(&self, q: u64) -> Option<f64> {
        (q < SMALL.into()).then(|| self.products[self.count_below(q)])
    }

    /// The primes from `first` to `last`.
    pub(crate) fn groups(&self, first: u64, last: u64) -> impl Iterator<Item = Group> {
        let (mut start, end) = (self.count_below(first), self.count_below(last.saturating_add(1)));
        std::iter::from_fn(move || {
            let rest = self.primes.get(start..end)?;
            let widest = rest.first()? + rest[0] / GROUP_WIDTH;
            let group = &rest[..rest.partition_point(|&p| p <= widest)];
            let weight: f64 = group.iter().map(|&p| 1.0 / f64::from(p)).sum();
            // The sum of product / p over the group telescopes.
            let share = self.products[start] - self.products[start + group.len()];
            start += group.len();
            let count = group.len() as f64;
            Some(Group { count, row: count / weight, product: share / weight })
        })
    }
}
