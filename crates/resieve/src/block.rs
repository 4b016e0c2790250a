//! A block of numbers, sieved class by class.

use std::iter::Peekable;

use pascal_kernel::Control;

use crate::rows::Rows;
use crate::tally::Strikes;
use crate::{Error, MAX_BLOCK, Tally, WHEEL, WHEEL_ROWS, classes, zeros};

/// The numbers from `first` to `last`. Ask for the primes of any of its classes, and then for its tally.
///
/// A class is named by its least member in the block. Its bit i stands for that + 2310·i.
pub struct Block<'a> {
    first: u64,
    last: u64,
    /// The words in a class.
    words: usize,
    rows: Rows,
    /// The class that was asked for last or, if `holds_all`, every class.
    bits: Vec<u64>,
    holds_all: bool,
    /// For the class `first` + k, at index k: where it starts in `bits`, if it is one that is sieved.
    places: Vec<Option<usize>>,
    /// Likewise the count of its primes, once it is known.
    primes: Vec<Option<u64>>,
    strikes: Strikes,
    control: &'a Control<'a>,
}

impl<'a> Block<'a> {
    /// A block that counts the rows below `exact_rows` one by one, and gives up if `control` says so.
    ///
    /// # Errors
    /// Any [`Error`] but `Unsound`.
    pub fn new(
        first: u64,
        last: u64,
        exact_rows: u64,
        control: &'a Control<'a>,
    ) -> Result<Self, Error> {
        if first < 2 || last < first || last - first >= MAX_BLOCK {
            return Err(Error::Range(first, last));
        }
        let (len, last_row) = ((last - first) / WHEEL + 1, last.isqrt());
        // A row far longer than a class would visit most classes in vain. If there are such rows, all
        // the classes are held at once, and each of those rows goes straight to its multiples.
        let holds_all = last_row > (64 * len).max(1000);
        let last_visitor = if holds_all { (8 * len).max(1000) } else { last_row };

        let words = len.div_ceil(64) as usize;
        let mut places = vec![None; WHEEL as usize];
        for (index, class) in classes(first, last).enumerate() {
            places[(class - first) as usize] = Some(if holds_all { index * words } else { 0 });
        }
        let primes = primal::Primes::all().skip(WHEEL_ROWS.len()).map(|prime| prime as u64);
        let mut rows = primes.take_while(|&row| row <= last_row).peekable();
        let visitors = std::iter::from_fn(|| rows.next_if(|&row| row <= last_visitor));
        let mut block = Self {
            first,
            last,
            words,
            rows: Rows::new(visitors.map(|row| row as u32).collect(), first / WHEEL)?,
            bits: zeros(words + places.iter().flatten().max().unwrap_or(&0))?,
            holds_all,
            places,
            primes: vec![None; WHEEL as usize],
            strikes: Strikes::new(exact_rows),
            control,
        };
        if holds_all {
            classes(first, last).try_for_each(|class| block.sieve(class))?;
            block.strike_multiples(rows)?;
        }
        Ok(block)
    }

    /// A set bit for each prime of `class`, counted from the low end of the first word.
    ///
    /// # Errors
    /// `Stopped` or `Unsound`.
    ///
    /// # Panics
    /// If `class` is not one of this block's [`classes`], or was asked for before.
    pub fn class(&mut self, class: u64) -> Result<&[u64], Error> {
        let index = (class - self.first) as usize;
        assert!(self.primes[index].is_none(), "its strikes would be counted twice");
        if !self.holds_all {
            self.sieve(class)?;
        }
        let words = &self.bits[self.place(class)..][..self.words];
        self.confirm_sample(class, words)?;
        self.primes[index] = Some(words.iter().map(|word| u64::from(word.count_ones())).sum());
        Ok(words)
    }

    /// The tally of the whole block. This sieves the classes that were not asked for.
    ///
    /// # Errors
    /// `Stopped` or `Unsound`.
    pub fn finish(mut self) -> Result<Tally, Error> {
        for class in classes(self.first, self.last) {
            if self.primes[(class - self.first) as usize].is_none() {
                self.class(class)?;
            }
        }
        let Self { first, last, mut strikes, .. } = self;
        let mut primes: u64 = self.primes.iter().flatten().sum();
        for (&row, &count) in self.rows.primes.iter().zip(&self.rows.counts) {
            strikes.credit(row.into(), count.into());
        }
        // Each of the block's first 2310 numbers stands for its whole class.
        let mut by_wheel = [0; WHEEL_ROWS.len()];
        for n in (first..=last).take(WHEEL as usize) {
            if let Some(k) = WHEEL_ROWS.iter().position(|row| n % row == 0) {
                let is_row = u64::from(n == WHEEL_ROWS[k]);
                by_wheel[k] += (last - n) / WHEEL + 1 - is_row;
                primes += is_row;
            }
        }
        WHEEL_ROWS.into_iter().zip(by_wheel).for_each(|(row, count)| strikes.credit(row, count));
        Ok(strikes.tally(primes, first, last))
    }

    fn place(&self, class: u64) -> usize {
        self.places[(class - self.first) as usize].expect("a class that is sieved")
    }

    fn members(&self, class: u64) -> u64 {
        (self.last - class) / WHEEL + 1
    }

    /// Sets the bits of a class, and lets the visiting rows strike it.
    fn sieve(&mut self, class: u64) -> Result<(), Error> {
        self.control.poll()?;
        let (place, members) = (self.place(class), self.members(class));
        let words = &mut self.bits[place..][..self.words];
        words.fill(u64::MAX);
        for outside in members as usize..64 * words.len() {
            words[outside / 64] &= !(1 << (outside % 64));
        }
        self.rows.strike(class - self.first / WHEEL * WHEEL, words);

        // A row that lies in the block has struck itself.
        let below = self.rows.primes.partition_point(|&row| u64::from(row) < class);
        for (&row, count) in self.rows.primes.iter().zip(&mut self.rows.counts).skip(below) {
            let distance = u64::from(row) - class;
            if distance.is_multiple_of(WHEEL) {
                words[(distance / WHEEL / 64) as usize] |= 1 << (distance / WHEEL % 64);
                *count -= 1;
            }
        }
        Ok(())
    }

    /// Lets each of the ascending `rows` strike its odd multiples from its square on, in all classes.
    fn strike_multiples(
        &mut self,
        mut rows: Peekable<impl Iterator<Item = u64>>,
    ) -> Result<(), Error> {
        // Strikes are listed first and made later, so that their waits for memory overlap.
        let mut listed: Vec<(u64, u64)> = Vec::new();
        while rows.peek().is_some() {
            self.control.poll()?;
            let mut count = 0;
            for row in rows.by_ref().take(256) {
                let cofactor = self.first.div_ceil(row).max(row) | 1;
                let mut distance = cofactor.wrapping_mul(row).wrapping_sub(self.first);
                while distance <= self.last - self.first {
                    // A strike on a class that has no bits is listed too, and then written over.
                    let place = self.places[(distance % WHEEL) as usize];
                    listed.truncate(count);
                    listed.push((row, 64 * place.unwrap_or(0) as u64 + distance / WHEEL));
                    count += usize::from(place.is_some());
                    distance += 2 * row;
                }
            }
            listed.truncate(count);
            let stood = listed.iter().map(|&(_, bit)| {
                let word = &mut self.bits[(bit / 64) as usize];
                std::mem::replace(word, *word & !(1 << (bit % 64))) >> (bit % 64) & 1
            });
            for (stood, (row, _)) in stood.collect::<Vec<_>>().into_iter().zip(listed.drain(..)) {
                self.strikes.credit(row, stood);
            }
        }
        Ok(())
    }

    /// Holds some seeded bits of a class against `primal::is_prime`.
    fn confirm_sample(&self, class: u64, words: &[u64]) -> Result<(), Error> {
        let (members, mut random) = (self.members(class), fastrand::Rng::with_seed(class));
        for _ in 0..members.div_ceil(1 << 14) {
            let bit = random.u64(..members);
            let n = class + WHEEL * bit;
            if primal::is_prime(n) != (words[bit as usize / 64] >> (bit % 64) & 1 == 1) {
                return Err(Error::Unsound(n));
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sample_notices_a_sieve_without_rows() {
        let control = Control::unwatched();
        let mut block = Block::new(1_000_000, 2_000_000, 256, &control).unwrap();
        block.rows = Rows::new(Vec::new(), 0).unwrap();
        let Err(Error::Unsound(n)) = block.finish() else { panic!("it went unnoticed") };
        assert!(!primal::is_prime(n));
    }
}
