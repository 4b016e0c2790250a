//! Finds the candidates p·(2k+1) of a small prime p. It goes through every choice of the upper digits
//! of k in base p, and looks up the last digits that suit each.

#![expect(clippy::cast_possible_truncation, reason = "digits and residues are below p < 2^32")]

use std::ops::RangeInclusive;

use pascal_kernel::{Control, Step};

/// Shows `visit` each k of `halves` for which g(2k+1) ≡ `target` mod p. p must not divide `target`.
pub(super) fn candidates(
    p: u64,
    halves: RangeInclusive<u64>,
    target: u64,
    control: &Control,
    visit: &mut impl FnMut(u64, &Control) -> Step,
) -> Step {
    control.spend(16 * p)?;
    let top_place = p.pow(halves.end().ilog(p).max(1));
    Walk::new(p, halves, target).descend(0, top_place, 1, control, visit)
}

struct Walk {
    p: u64,
    halves: RangeInclusive<u64>,
    /// c(d) mod p for each low digit.
    values: Vec<u32>,
    /// The last digits that make the target, when the others make v, are
    /// `last_digits[starts[v]..starts[v + 1]]`.
    starts: Vec<u32>,
    last_digits: Vec<u32>,
}

impl Walk {
    fn new(p: u64, halves: RangeInclusive<u64>, target: u64) -> Self {
        let mut inverses = vec![0, 1];
        for i in 2..p {
            inverses.push((p - p / i) * inverses[(p % i) as usize] % p);
        }
        // c(d+1) = c(d)·(−2)·(2d+1)/(d+1). Beside it goes target/c(d), what the others must make.
        let (mut values, mut wanted) = (vec![1], vec![target % p]);
        for d in 0..p / 2 {
            let (above, below) = (2 * (p - 2 * d - 1) % p, d + 1);
            let times = |x: u64, a: u64, b: u64| x * (a * inverses[b as usize] % p) % p;
            values.push(times(values[d as usize].into(), above, below) as u32);
            wanted.push(times(wanted[d as usize], below, above));
        }

        let mut starts = vec![0; p as usize + 1];
        for &v in &wanted {
            starts[v as usize] += 1;
        }
        for v in 1..starts.len() {
            starts[v] += starts[v - 1];
        }
        let mut last_digits = vec![0; wanted.len()];
        for (d, &v) in (0..).zip(&wanted) {
            starts[v as usize] -= 1;
            last_digits[starts[v as usize] as usize] = d;
        }
        Self { p, halves, values, starts, last_digits }
    }

    /// Chooses the digit worth `place`, and those below. The digits above add up to `base`, and their
    /// values multiply to `product`.
    fn descend(
        &self,
        base: u64,
        place: u64,
        product: u64,
        control: &Control,
        visit: &mut impl FnMut(u64, &Control) -> Step,
    ) -> Step {
        let least = self.halves.start().saturating_sub(base) / place;
        let most = ((self.halves.end() - base) / place).min(self.p / 2);
        for digit in least..=most {
            let base = base + digit * place;
            let product = product * u64::from(self.values[digit as usize]) % self.p;
            if place > self.p {
                self.descend(base, place / self.p, product, control, visit)?;
                continue;
            }
            let [start, end] = [0, 1].map(|next| self.starts[product as usize + next] as usize);
            for k in self.last_digits[start..end].iter().map(|&last| base + u64::from(last)) {
                if self.halves.contains(&k) {
                    visit(k, control)?;
                }
            }
        }
        control.spend(self.p)
    }
}
