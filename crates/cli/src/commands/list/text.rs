//! The text of `list`'s records.

use pascal_kernel::Verdict;

use super::{Format, digits};

/// More than the longest record, with the room that its last number asks for.
const RECORD: usize = 192;

/// Records, and room for more. Digits are written in place: copying them took longer than making them.
#[derive(Clone, Default)]
#[repr(align(128))] // Threads fill neighbouring texts, and must not share a cache line.
pub(super) struct Text {
    bytes: Vec<u8>,
    len: usize,
}

impl Text {
    pub(super) fn as_bytes(&self) -> &[u8] {
        &self.bytes[..self.len]
    }

    /// Replaces the text by the records of those `numbers` that `verdict_of` gives a verdict.
    #[inline(always)]
    pub(super) fn fill(
        &mut self,
        format: Format,
        numbers: impl Iterator<Item = u64>,
        verdict_of: impl Fn(u64) -> Option<Verdict>,
    ) {
        let (mut len, mut room) = (0, &mut self.bytes[..]);
        for n in numbers {
            let Some(verdict) = verdict_of(n) else { continue };
            if room.len() < RECORD {
                self.bytes.resize(len + 64 * RECORD, 0);
                room = &mut self.bytes[len..];
            }
            let written = Record { room: &mut room[..RECORD], len: 0 }.of(format, n, verdict).len;
            (len, room) = (len + written, &mut room[written..]);
        }
        self.len = len;
    }
}

struct Record<'a> {
    room: &'a mut [u8],
    len: usize,
}

impl Record<'_> {
    #[inline(always)]
    fn of(&mut self, format: Format, n: u64, verdict: Verdict) -> &mut Self {
        match (format, verdict.witness()) {
            (Format::Plain, _) => self.number(n).text("\n"),
            (Format::Csv, None) => self.number(n).text(",prime,,,\n"),
            (Format::Csv, Some(cell)) => self
                .number(n)
                .text(",composite,")
                .number(cell.i)
                .text(",0,")
                .number(cell.residue)
                .text("\n"),
            (Format::Jsonl, None) => self
                .text(r#"{"n":"#)
                .number(n)
                .text(",\"verdict\":\"prime\",\"witness\":null,\"method\":\"sieve\"}\n"),
            (Format::Jsonl, Some(cell)) => self
                .text(r#"{"n":"#)
                .number(n)
                .text(r#","verdict":"composite","witness":{"i":"#)
                .number(cell.i)
                .text(r#","j":0,"residue":"#)
                .number(cell.residue)
                .text("},\"method\":\"sieve\"}\n"),
        }
    }

    #[inline(always)]
    fn text(&mut self, text: &str) -> &mut Self {
        self.room[self.len..][..text.len()].copy_from_slice(text.as_bytes());
        self.len += text.len();
        self
    }

    #[inline(always)]
    fn number(&mut self, value: u64) -> &mut Self {
        let room = self.room[self.len..].first_chunk_mut().expect("a record has room to spare");
        self.len += digits::write(value, room);
        self
    }
}

#[cfg(test)]
mod tests {
    use pascal_kernel::Witness;

    use super::*;

    #[test]
    fn the_longest_records_fit() {
        let most = u64::MAX;
        let verdict = Verdict::Composite(Witness { i: most, j: 0, residue: most });
        let mut text = Text::default();
        text.fill(Format::Jsonl, std::iter::repeat_n(most, 1000), |_| Some(verdict));
        let witness = format!(r#"{{"i":{most},"j":0,"residue":{most}}}"#);
        let line =
            format!(r#"{{"n":{most},"verdict":"composite","witness":{witness},"method":"sieve"}}"#);
        assert!(text.as_bytes() == (line + "\n").repeat(1000).as_bytes());
    }
}
