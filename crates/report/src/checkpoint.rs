//! The saved state of a run: the report so far, and the numbers still to do.

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use crate::json::schema_name;
use crate::{Body, Document, Json, Range, ReadError};

const KIND: &str = "checkpoint";

/// A run that can be resumed.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Checkpoint<B> {
    /// The numbers still to do, ascending. Empty once the run has finished.
    pub pending: Vec<Range>,
    /// The report of all the others.
    pub document: Document<B>,
}

#[derive(Serialize, Deserialize)]
struct Envelope<'a> {
    schema: String,
    /// Of the text of `state`.
    crc32: u32,
    #[serde(borrow)]
    state: &'a RawValue,
}

impl<B: Body> Checkpoint<B> {
    /// The state of a run that has found `document` and has `pending` left.
    pub fn new(document: Document<B>, pending: Vec<Range>) -> Self {
        Self { pending, document }
    }

    /// The contents of a checkpoint file.
    ///
    /// # Errors
    /// If `B` cannot be written as JSON.
    pub fn to_bytes(&self) -> Result<Vec<u8>, serde_json::Error> {
        let state = serde_json::value::to_raw_value(self)?;
        let crc32 = crc32fast::hash(state.get().as_bytes());
        let mut bytes =
            serde_json::to_vec(&Envelope { schema: schema_name(KIND), crc32, state: &state })?;
        bytes.push(b'\n');
        Ok(bytes)
    }

    /// The checkpoint in `json`.
    ///
    /// # Errors
    /// If it is no checkpoint, is another command's, or has been altered.
    pub fn from_json(json: &Json) -> Result<Self, ReadError> {
        let (pending, document) = unseal(json)?;
        let document = B::read(&document)?;
        let whole = document.shard.map_or(document.range, |shard| shard.part);
        let inside = |part: &Range| {
            whole.is_some_and(|whole| {
                whole.from.max(2) <= part.from && part.from <= part.to && part.to <= whole.to
            })
        };
        if !pending.iter().all(inside) || pending.windows(2).any(|pair| pair[0].to >= pair[1].from)
        {
            return Err(ReadError::Damaged("its pending numbers do not fit its range".into()));
        }
        Ok(Self { pending, document })
    }
}

/// The pending numbers and the report, once the checksum is found right.
fn unseal(json: &Json) -> Result<(Vec<Range>, Json), ReadError> {
    #[derive(Deserialize)]
    struct Outline<'a> {
        pending: Vec<Range>,
        #[serde(borrow)]
        document: &'a RawValue,
    }

    let envelope: Envelope = serde_json::from_str(json.text_of(KIND)?)?;
    let state = envelope.state.get();
    if crc32fast::hash(state.as_bytes()) != envelope.crc32 {
        return Err(ReadError::Damaged("its checksum does not match".into()));
    }
    let Outline { pending, document } = serde_json::from_str(state)?;
    Ok((pending, Json::read(document.get().as_bytes())?))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Run;
    use crate::sweep::Sweep;

    fn checkpoint(pending: &[(u64, u64)]) -> Checkpoint<Sweep> {
        let mut document = Document::new(Sweep::default(), Run::new("0.1.0", 2, "avx2", 0.25));
        document.range = Some(Range { from: 0, to: 100 });
        Checkpoint::new(document, pending.iter().map(|&(from, to)| Range { from, to }).collect())
    }

    fn open(bytes: &[u8]) -> Result<Checkpoint<Sweep>, ReadError> {
        Checkpoint::from_json(&Json::read(bytes)?)
    }

    #[test]
    fn any_changed_bit_or_lost_tail_is_noticed() {
        let saved = checkpoint(&[(10, 19), (50, 100)]);
        let bytes = saved.to_bytes().unwrap();
        assert_eq!(open(&bytes).unwrap(), saved);
        for index in 0..bytes.len() - 1 {
            assert!(open(&bytes[..index]).is_err());
            for bit in 0..8 {
                let mut altered = bytes.clone();
                altered[index] ^= 1 << bit;
                assert!(open(&altered).is_err(), "bit {bit} of byte {index}");
            }
        }
    }

    #[test]
    fn pending_numbers_must_ascend_inside_the_range() {
        for pending in [&[(1, 5)][..], &[(9, 5)], &[(5, 101)], &[(5, 9), (9, 12)]] {
            let outcome = open(&checkpoint(pending).to_bytes().unwrap());
            assert!(matches!(outcome, Err(ReadError::Damaged(_))), "{pending:?}");
        }
    }
}
