//! The numbers of a file, in runs that can be decided together.

use std::vec;

use pascal_input::{Entry, NumberReader, ReadError};

/// Gives the numbers that are ready, each time with the note or the problem that follows them, if any.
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
    type Item = Result<(Vec<u64>, Option<Entry>), ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.batch.len() == 0 {
            match self.reader.next()? {
                Ok(batch) => self.batch = batch.into_iter(),
                Err(error) => return Some(Err(error)),
            }
        }
        let mut numbers = Vec::new();
        let remark = self.batch.find(|entry| entry.number().map(|n| numbers.push(n)).is_none());
        Some(Ok((numbers, remark)))
    }
}
