//! The text of `list`'s records.

use lexical_write_integer::ToLexical;
use pascal_kernel::Verdict;

use super::Format;

/// Records, and room for more. Digits are written in place: copying them took longer than making them.
#[derive(Clone, Default)]
#[repr(align(128))] // Threads fill neighbouring texts, and must not share a cache line.
pub(super) struct Text {
    bytes: Vec<u8>,
    len: usize,
}

impl Text {
    /// More than the longest record, with the room that the integer writer asks for.
    const RECORD: usize = 192;

    pub(super) fn clear(&mut self) {
        self.len = 0;
    }

    pub(super) fn as_bytes(&self) -> &[u8] {
        &self.bytes[..self.len]
    }

    #[inline(always)]
    pub(super) fn push(&mut self, format: Format, n: u64, verdict: Verdict) {
        if self.bytes.len() < self.len + Self::RECORD {
            self.bytes.resize(self.len + 64 * Self::RECORD, 0);
        }
        let mut record = Record { room: &mut self.bytes[self.len..][..Self::RECORD], len: 0 };
        match (format, verdict.witness()) {
            (Format::Plain, _) => record.number(n).text("\n"),
            (Format::Csv, None) => record.number(n).text(",prime,,,\n"),
            (Format::Csv, Some(cell)) => record
                .number(n)
                .text(",composite,")
                .number(cell.i)
                .text(",0,")
                .number(cell.residue)
                .text("\n"),
            (Format::Jsonl, None) => record
                .text(r#"{"n":"#)
                .number(n)
                .text(",\"verdict\":\"prime\",\"witness\":null,\"method\":\"sieve\"}\n"),
            (Format::Jsonl, Some(cell)) => record
                .text(r#"{"n":"#)
                .number(n)
                .text(r#","verdict":"composite","witness":{"i":"#)
                .number(cell.i)
                .text(r#","j":0,"residue":"#)
                .number(cell.residue)
                .text("},\"method\":\"sieve\"}\n"),
        };
        self.len += record.len;
    }
}

struct Record<'a> {
    room: &'a mut [u8],
    len: usize,
}

impl Record<'_> {
    #[inline(always)]
    fn text(&mut self, text: &str) -> &mut Self {
        self.room[self.len..][..text.len()].copy_from_slice(text.as_bytes());
        self.len += text.len();
        self
    }

    #[inline(always)]
    fn number(&mut self, value: u64) -> &mut Self {
        self.len += value.to_lexical(&mut self.room[self.len..]).len();
        self
    }
}
