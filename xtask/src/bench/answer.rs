//! Reduces a program's output to an answer that can be compared with another program's.

use std::hash::{DefaultHasher, Hasher};
use std::io::BufRead;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

/// How to read a program's output.
#[derive(Clone, Copy)]
pub(crate) enum Reading {
    /// One bare count.
    Count,
    /// The count at this JSON pointer.
    Field(&'static str),
    /// One number a line, of which those up to this bound count.
    NumbersTo(u64),
    /// One prime a line.
    Primes,
    /// The CSV of `list`.
    ListCsv,
    /// The JSON lines of `test`.
    TestJson,
    /// `N: p q …`, as GNU factor prints. The least factor is the witness row.
    Factors,
}

impl Reading {
    /// Whether reading the output would slow the program that writes it.
    pub(crate) fn is_bulky(self) -> bool {
        matches!(self, Self::Primes | Self::ListCsv | Self::TestJson | Self::Factors)
    }

    /// Streams the lines, of which there may be hundreds of megabytes.
    pub(crate) fn answer(self, output: impl BufRead) -> Result<String> {
        match self {
            Self::Count => Ok(number(Some(&std::io::read_to_string(output)?))?.to_string()),
            Self::Field(pointer) => {
                let document: Value = serde_json::from_reader(output)?;
                let count = document.pointer(pointer).and_then(Value::as_u64);
                Ok(count.with_context(|| format!("no count at {pointer}"))?.to_string())
            }
            Self::NumbersTo(bound) => digest(output, |line| {
                let n = number(Some(line))?;
                Ok((n <= bound.into()).then_some([n, n]))
            }),
            Self::Primes => digest(output, |line| Ok(Some([number(Some(line))?; 2]))),
            Self::ListCsv => digest(output, |line| {
                let mut fields = line.split(',');
                let (n, verdict, row) = (fields.next(), fields.next(), fields.next());
                let least_factor = if verdict == Some("prime") { n } else { row };
                Ok(if n == Some("n") { None } else { Some([number(n)?, number(least_factor)?]) })
            }),
            Self::TestJson => digest(output, |line| {
                // A `Value` would round a number above 2^64.
                let after = |key: &str| line.split_once(key)?.1.split([',', '}']).next();
                let n = after("\"n\":");
                Ok(Some([number(n)?, number(after("\"i\":").or(n))?]))
            }),
            Self::Factors => digest(output, |line| {
                let mut fields = line.split([':', ' ']).filter(|field| !field.is_empty());
                Ok(Some([number(fields.next())?, number(fields.next())?]))
            }),
        }
    }
}

fn number(field: Option<&str>) -> Result<u128> {
    let field = field.context("a field is missing")?.trim();
    field.parse().with_context(|| format!("{field:?} is not a number"))
}

/// Counts and hashes the pairs that `pair` finds in the lines.
fn digest(
    output: impl BufRead,
    pair: impl Fn(&str) -> Result<Option<[u128; 2]>>,
) -> Result<String> {
    let (mut hasher, mut count) = (DefaultHasher::new(), 0_u64);
    for line in output.lines() {
        let line = line?;
        if let Some([n, value]) = pair(&line).with_context(|| format!("in the line {line:?}"))? {
            hasher.write_u128(n);
            hasher.write_u128(value);
            count += 1;
        }
    }
    ensure!(count > 0, "there is nothing to compare");
    Ok(format!("{count} numbers, digest {:016x}", hasher.finish()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn answer(reading: Reading, output: &str) -> String {
        reading.answer(output.as_bytes()).unwrap()
    }

    #[test]
    fn three_formats_of_the_same_facts_agree() {
        let factors = answer(Reading::Factors, "7: 7\n15: 3 5\n");
        let csv = "n,verdict,i,j,residue\n7,prime,,,\n15,composite,3,0,5\n";
        let json = "{\"n\":7,\"witness\":null}\n{\"n\":15,\"witness\":{\"i\":3}}\n";
        assert_eq!(answer(Reading::ListCsv, csv), factors);
        assert_eq!(answer(Reading::TestJson, json), factors);
        assert_ne!(answer(Reading::Factors, "7: 7\n15: 5 3\n"), factors);
        assert_ne!(answer(Reading::Factors, "7: 7\n15: 15\n"), factors);
    }

    #[test]
    fn lists_are_compared_up_to_the_bound() {
        let to_3000 = |output| answer(Reading::NumbersTo(3000), output);
        assert_eq!(to_3000("705\n2465\n3745\n"), to_3000("705\n2465\n"));
        assert_ne!(to_3000("705\n2737\n"), to_3000("705\n2465\n"));
    }

    #[test]
    fn a_count_is_the_same_bare_or_in_json() {
        assert_eq!(
            answer(Reading::Field("/a/0"), r#"{"a": [25]}"#),
            answer(Reading::Count, "25\n")
        );
    }

    #[test]
    fn silence_is_no_answer() {
        for reading in [Reading::Count, Reading::Field("/a"), Reading::Factors] {
            assert!(reading.answer(&b""[..]).is_err());
        }
    }
}
