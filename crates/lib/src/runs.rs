//! The numbers of a file, in runs that can be decided together.

use std::vec;

use num_bigint::BigUint;
use pascal_input::{Entry, NumberReader, ReadError};

/// What follows one another in a file: some numbers below 2^64, then some above, then a note or a problem.
#[derive(Default)]
pub struct Run {
    /// Those below.
    pub numbers: Vec<u64>,
    /// Those above.
    pub large: Vec<BigUint>,
    /// The note or the problem, if there is one.
    pub remark: Option<Entry>,
}

/// Gives the entries that are ready, a [`Run`] at a time.
pub struct Runs<'a> {
    reader: NumberReader<'a>,
    batch: vec::IntoIter<Entry>,
}

impl<'a> Runs<'a> {
    /// The runs of what `reader` reads.
    pub fn new(reader: NumberReader<'a>) -> Self {
        Self { reader, batch: Vec::new().into_iter() }
    }
}

impl Iterator for Runs<'_> {
    type Item = Result<Run, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.batch.len() == 0 {
            match self.reader.next()? {
                Ok(batch) => self.batch = batch.into_iter(),
                Err(error) => return Some(Err(error)),
            }
        }
        let mut run = Run::default();
        while let [next, ..] = self.batch.as_slice()
            && run.remark.is_none()
            && (run.large.is_empty() || next.number().is_none())
        {
            match self.batch.next() {
                Some(Entry::Number(n)) => run.numbers.push(n),
                Some(Entry::Large(n)) => run.large.push(*n),
                remark => run.remark = remark,
            }
        }
        Some(Ok(run))
    }
}
