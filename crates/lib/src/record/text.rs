//! Records as lines of text, at the speed of the sieve.

use pascal_kernel::{Verdict, Witness};

use super::{digits, remark_on};

/// More than the longest record, with the room that its last number asks for.
const RECORD: usize = 288;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Layout {
    /// N alone.
    Plain,
    Csv,
    /// As [`Record`](crate::Record) serialises.
    Json,
    Sentence,
}

/// Records, and room for more. Digits are written in place: copying them took longer than making them.
#[derive(Clone, Default)]
#[repr(align(128))] // Threads fill neighbouring texts, and must not share a cache line.
pub(crate) struct Text {
    bytes: Vec<u8>,
    len: usize,
}

impl Text {
    pub(crate) fn as_bytes(&self) -> &[u8] {
        &self.bytes[..self.len]
    }

    /// Replaces the text by the records of those `numbers` that `verdict_of` gives a verdict and a method.
    #[inline(always)]
    pub(crate) fn fill(
        &mut self,
        layout: Layout,
        numbers: impl Iterator<Item = u64>,
        verdict_of: impl Fn(u64) -> Option<(Verdict, &'static str)>,
    ) {
        let (mut len, mut room) = (0, &mut self.bytes[..]);
        for n in numbers {
            let Some((verdict, method)) = verdict_of(n) else { continue };
            if room.len() < RECORD {
                self.bytes.resize(len + 64 * RECORD, 0);
                room = &mut self.bytes[len..];
            }
            let written =
                Line { room: &mut room[..RECORD], len: 0 }.of(layout, n, verdict, method).len;
            (len, room) = (len + written, &mut room[written..]);
        }
        self.len = len;
    }
}

struct Line<'a> {
    room: &'a mut [u8],
    len: usize,
}

impl Line<'_> {
    #[inline(always)]
    fn of(&mut self, layout: Layout, n: u64, verdict: Verdict, method: &str) -> &mut Self {
        match layout {
            Layout::Plain => self.number(n).text("\n"),
            Layout::Csv => self.csv(n, verdict),
            Layout::Json => self.json(n, verdict).text(",\"method\":\"").text(method).text("\"}\n"),
            Layout::Sentence => self.sentence(n, verdict, method),
        }
    }

    /// The column, which is nearly always 0.
    #[inline(always)]
    fn column(&mut self, j: u64) -> &mut Self {
        if j == 0 { self.text("0") } else { self.number(j) }
    }

    #[inline(always)]
    fn csv(&mut self, n: u64, verdict: Verdict) -> &mut Self {
        self.number(n);
        match verdict {
            Verdict::Neither => self.text(",neither,,,\n"),
            Verdict::Prime => self.text(",prime,,,\n"),
            Verdict::Composite(Witness { i, j, residue }) => self
                .text(",composite,")
                .number(i)
                .text(",")
                .column(j)
                .text(",")
                .number(residue)
                .text("\n"),
        }
    }

    /// As far as the method.
    #[inline(always)]
    fn json(&mut self, n: u64, verdict: Verdict) -> &mut Self {
        self.text(r#"{"n":"#).number(n);
        match verdict {
            Verdict::Neither => self.text(r#","verdict":"neither","witness":null"#),
            Verdict::Prime => self.text(r#","verdict":"prime","witness":null"#),
            Verdict::Composite(Witness { i, j, residue }) => {
                self.text(r#","verdict":"composite","witness":{"i":"#).number(i);
                self.text(r#","j":"#).column(j).text(r#","residue":"#).number(residue).text("}")
            }
        }
    }

    #[inline(always)]
    fn sentence(&mut self, n: u64, verdict: Verdict, method: &str) -> &mut Self {
        self.number(n);
        match verdict {
            Verdict::Neither => return self.text(" is neither prime nor composite\n"),
            Verdict::Prime => self.text(" is prime, X ≡ 0 (mod ").number(n).text(") in every cell"),
            Verdict::Composite(Witness { i, j, residue }) => {
                self.text(" is composite, X(")
                    .number(i)
                    .text(",")
                    .column(j)
                    .text(") ≡ ")
                    .number(residue);
                // Every method's cell is on the first diagonal that fails, which is the least factor.
                self.text(" (mod ").number(n).text("), so ").number(n);
                self.text(" = ").number(i - j).text(" × ").number(residue);
                let is_prime = pascal_kernel::is_prime(residue);
                self.text(if is_prime { "" } else { remark_on(crate::Verdict::Composite) })
            }
        };
        self.text(" [").text(method).text("]\n")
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
    use super::*;

    const MOST: u64 = u64::MAX;
    const LONGEST: Verdict = Verdict::Composite(Witness { i: MOST, j: MOST / 3, residue: MOST });

    fn lines(layout: Layout, verdict: Verdict) -> String {
        let mut text = Text::default();
        text.fill(layout, std::iter::repeat_n(MOST, 1000), |_| Some((verdict, "triangle")));
        String::from_utf8(text.as_bytes().into()).unwrap()
    }

    #[test]
    fn json_is_what_a_record_serialises_to() {
        let short = Verdict::Composite(Witness { i: 3, j: 0, residue: 5 });
        for verdict in [Verdict::Neither, Verdict::Prime, short, LONGEST] {
            let record: crate::Record = crate::record::record(MOST, verdict, "triangle");
            let line = serde_json::to_string(&record).unwrap() + "\n";
            assert!(lines(Layout::Json, verdict) == line.repeat(1000), "{line}");
        }
    }

    #[test]
    fn the_longest_sentences_fit() {
        assert_eq!(lines(Layout::Sentence, LONGEST).matches(" [triangle]\n").count(), 1000);
    }
}
