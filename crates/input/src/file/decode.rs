//! Recognises UTF-16, and files that are not text at all, by their first bytes.

use std::io::{Cursor, Read};

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::ReadError;

/// Two UTF-16 characters, or any signature below.
const SIGNATURE_BYTES: usize = 4;

/// Turns UTF-16 into UTF-8. Other text passes through, and is decoded line by line.
pub(super) fn decode<'a>(mut source: impl Read + 'a) -> Result<Box<dyn Read + 'a>, ReadError> {
    let mut start = Vec::new();
    // A short first line is complete, and whoever sent it may be waiting for the answer.
    while start.len() < SIGNATURE_BYTES
        && !matches!(start[..], [1..=255, b'\n'] | [1..=255, 1..=255, b'\n'])
    {
        if source.by_ref().take(1).read_to_end(&mut start)? == 0 {
            break;
        }
    }
    let refuse = |kind| Err(ReadError::NotPlainText(kind));
    let encoding = match start[..] {
        [b'P', b'K', 3, 4] | [0xD0, 0xCF, 0x11, 0xE0] => return refuse("a workbook or an archive"),
        [0x1F, 0x8B, ..] => return refuse("a gzip file"),
        [b'%', b'P', b'D', b'F'] => return refuse("a PDF file"),
        [0xFF, 0xFE, 0, 0] | [0, 0, 0xFE, 0xFF] => return refuse("UTF-32"),
        [0xFF, 0xFE, ..] | [1..=127, 0, 1..=127, 0] => Some(UTF_16LE),
        [0xFE, 0xFF, ..] | [0, 1..=127, 0, 1..=127] => Some(UTF_16BE),
        _ => None,
    };
    let whole = Cursor::new(start).chain(source);
    Ok(match encoding {
        Some(_) => Box::new(DecodeReaderBytesBuilder::new().encoding(encoding).build(whole)),
        None => Box::new(whole),
    })
}
