//! Reading our JSON files, however they have been encoded since we wrote them.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs_io::DecodeReaderBytesBuilder;
use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::{Body, Document, Range, Run, Shard};

/// The largest file that is read: 1 GiB.
pub const MAX_JSON_BYTES: u64 = 1 << 30;

/// The newest version of every format.
const VERSION: u64 = 1;

pub(crate) fn schema_name(command: &str) -> String {
    format!("pascal-tiling/{command}/{VERSION}")
}

/// Why a file cannot be used.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// It cannot be read.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// It is above [`MAX_JSON_BYTES`].
    #[error("the file is larger than the limit of {} MiB", MAX_JSON_BYTES >> 20)]
    TooLarge,
    /// Some other program wrote it.
    #[error("not a pascal-tiling document: {0}")]
    Foreign(String),
    /// A later release wrote it.
    #[error("{0:?} is a newer schema than this version reads: upgrade pascal-tiling")]
    Newer(String),
    /// It is ours, but of another kind.
    #[error("this is a {found:?} document, not a {wanted:?} document")]
    OtherCommand {
        /// The kind that it is.
        found: String,
        /// The kind that was asked for.
        wanted: &'static str,
    },
    /// It has been cut short or altered.
    #[error("the file is damaged: {0}")]
    Damaged(String),
}

impl From<serde_json::Error> for ReadError {
    fn from(error: serde_json::Error) -> Self {
        Self::Damaged(error.to_string())
    }
}

/// The text of one of our files, in a version that this release reads.
#[derive(Debug)]
pub struct Json {
    text: String,
    command: String,
}

/// A [`Document`] without its body.
#[derive(Deserialize)]
struct Envelope<T> {
    schema: String,
    range: Option<Range>,
    shard: Option<Shard>,
    run: Run<T>,
}

impl Json {
    /// Reads the file at `path`.
    ///
    /// # Errors
    /// As [`read`](Self::read).
    pub fn open(path: &Path) -> Result<Self, ReadError> {
        let file = File::open(path)?;
        if file.metadata()?.len() > MAX_JSON_BYTES {
            return Err(ReadError::TooLarge);
        }
        Self::read(file)
    }

    /// Reads UTF-8 or UTF-16, with or without a byte-order mark.
    ///
    /// # Errors
    /// If the input is unreadable, too large, cut short, not ours, or from a later release.
    pub fn read(mut source: impl Read) -> Result<Self, ReadError> {
        Self::read_from(&mut source)
    }

    fn read_from(source: &mut dyn Read) -> Result<Self, ReadError> {
        #[derive(Deserialize)]
        struct Head {
            schema: Option<serde_json::Value>,
        }

        let text = decode(source)?;
        let head: Head = serde_json::from_str(&text).map_err(|error| {
            if text.contains("\"pascal-tiling/") {
                error.into()
            } else {
                ReadError::Foreign(format!("it is not valid JSON ({error})"))
            }
        })?;
        let schema = head.schema.as_ref().and_then(|schema| schema.as_str()).unwrap_or_default();
        let parts = schema.strip_prefix("pascal-tiling/").and_then(|rest| rest.split_once('/'));
        match parts.map(|(command, version)| (command, version.parse())) {
            Some((command, Ok(1..=VERSION))) => Ok(Self { command: command.to_owned(), text }),
            Some((_, Ok(2..))) => Err(ReadError::Newer(schema.to_owned())),
            _ => Err(ReadError::Foreign("it has no \"schema\" of ours".into())),
        }
    }

    /// The command that `schema` names, or `checkpoint`.
    pub fn command(&self) -> &str {
        &self.command
    }

    /// The report.
    ///
    /// # Errors
    /// If it is another command's, or a field is missing or of the wrong type.
    pub fn document<B: Body, T: DeserializeOwned>(&self) -> Result<Document<B, T>, ReadError> {
        // In two passes, since serde holds a flattened body in a form several times its size.
        let text = self.text_of(B::COMMAND)?;
        let envelope: Envelope<T> = parse(text)?;
        let Envelope { schema, range, shard, run } = envelope;
        Ok(Document { schema, range, shard, body: parse(text)?, run })
    }

    pub(crate) fn text_of(&self, wanted: &'static str) -> Result<&str, ReadError> {
        if self.command == wanted {
            Ok(&self.text)
        } else {
            Err(ReadError::OtherCommand { found: self.command.clone(), wanted })
        }
    }
}

/// Keeping track of the path is slow, so it is done only to name the field at fault.
pub(crate) fn parse<T: DeserializeOwned>(text: &str) -> Result<T, ReadError> {
    serde_json::from_str(text).or_else(|_| {
        serde_path_to_error::deserialize(&mut serde_json::Deserializer::from_str(text))
            .map_err(|error| ReadError::Damaged(error.to_string()))
    })
}

fn decode(mut source: impl Read) -> Result<String, ReadError> {
    let mut start = Vec::new();
    source.by_ref().take(2).read_to_end(&mut start)?;
    // JSON starts with an ASCII character, so a zero byte there gives UTF-16 away.
    let missing_mark: &[u8] = match start[..] {
        [1..=127, 0] => b"\xFF\xFE",
        [0, 1..=127] => b"\xFE\xFF",
        _ => b"",
    };
    let decoder = DecodeReaderBytesBuilder::new()
        .strip_bom(true)
        .build(missing_mark.chain(start.as_slice()).chain(source));
    let mut limited = decoder.take(MAX_JSON_BYTES + 1);
    let mut bytes = Vec::new();
    // A look at the start saves reading half a gigabyte of something else.
    limited.by_ref().take(4096).read_to_end(&mut bytes)?;
    if !bytes.trim_ascii_start().starts_with(b"{") {
        let cause = if bytes.is_empty() { "it is empty" } else { "it is not a JSON object" };
        return Err(ReadError::Foreign(cause.into()));
    }
    let mut chunk = vec![0; 1 << 16];
    while let count @ 1.. = limited.read(&mut chunk)? {
        // Checked before the buffer grows, which would double it.
        if limited.limit() == 0 {
            return Err(ReadError::TooLarge);
        }
        bytes.reserve_exact((bytes.len() + count).next_power_of_two() - bytes.len());
        bytes.extend_from_slice(&chunk[..count]);
    }
    bytes.shrink_to_fit();
    String::from_utf8(bytes).map_err(|_| ReadError::Foreign("it is not UTF-8 or UTF-16".into()))
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "{\r\n\"schema\": \"pascal-tiling/sweep/1\"}\r\n";

    #[test]
    fn every_encoding_gives_the_same_text() {
        for mark in ["", "\u{FEFF}"] {
            let text = format!("{mark}{TEXT}");
            let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [text.as_bytes(), &little, &big] {
                assert_eq!(Json::read(bytes).unwrap().text, TEXT);
            }
        }
    }

    #[test]
    fn each_refusal_names_its_cause() {
        for (text, cause) in [
            ("", "it is empty"),
            ("n,verdict", "not a JSON object"),
            ("{oops", "not valid JSON"),
            ("{\"schema\": 7}", "no \"schema\" of ours"),
            ("{\"schema\": \"pascal-tiling/sweep/0\"}", "no \"schema\" of ours"),
            ("{\"schema\": \"pascal-tiling/sweep/2\"}", "newer schema"),
            ("{\"schema\": \"pascal-tiling/sweep/1\", \"ran", "damaged"),
        ] {
            let message = Json::read(text.as_bytes()).unwrap_err().to_string();
            assert!(message.contains(cause), "{text}: {message}");
        }
    }

    #[test]
    fn an_endless_stream_is_refused() {
        assert!(matches!(Json::read(io::repeat(0)), Err(ReadError::Foreign(_))));
        assert!(matches!(Json::read(io::repeat(b'{')), Err(ReadError::TooLarge)));
    }
}
