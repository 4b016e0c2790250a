//! Seeded property tests of both parsers. The fuzz targets check the same properties for longer.

use std::io::{self, Read};

use pascal_input::{Columns, Entry, NumberError, NumberReader, ReadOptions, parse_number};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

/// An expression in full brackets, and its value unless that passes 128 bits.
fn expression() -> impl Strategy<Value = (String, Option<i128>)> {
    let leaf = prop_oneof![0..10_u64, any::<u64>(), u64::MAX - 3..].prop_flat_map(|n| {
        let spellings =
            vec![n.to_string(), format!("{n:#x}"), format!("{n}.0"), format!("{n}0e-1")];
        prop::sample::select(spellings).prop_map(move |text| (text, Some(i128::from(n))))
    });
    leaf.prop_recursive(4, 16, 2, |inner| {
        (inner.clone(), inner, 0..4_u32).prop_map(|((left, a), (right, b), choice)| {
            let both = a.zip(b);
            match choice {
                0 => (format!("({left} + {right})"), both.and_then(|(a, b)| a.checked_add(b))),
                1 => (format!("({left}-{right})"), both.and_then(|(a, b)| a.checked_sub(b))),
                2 => (format!("({left}*{right})"), both.and_then(|(a, b)| a.checked_mul(b))),
                _ => (format!("({left})^3"), a.and_then(|a| a.checked_pow(3))),
            }
        })
    })
}

/// Text made of what the parsers treat specially, so that it gets past their first checks.
fn debris() -> impl Strategy<Value = String> {
    let pieces = "1|2|97|000|103|,|;|\t| |\n|\n|\r|\"|[|]|(|)|#|.|e|E+|^|-|−|=|n|é|\u{A0}|\0|'";
    let piece = prop::sample::select(pieces.split('|').collect::<Vec<_>>());
    prop::collection::vec(piece, 0..40).prop_map(|pieces| pieces.concat())
}

/// Gives a byte at a time, as the slowest pipe would.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.by_ref().take(1).read(buffer)
    }
}

fn entries(source: impl Read, columns: Columns) -> Vec<Result<Entry, String>> {
    let mut options = ReadOptions::default();
    options.columns = columns;
    let flatten = |batch: Result<Vec<Entry>, _>| match batch {
        Ok(batch) => batch.into_iter().map(Ok).collect(),
        Err(error) => vec![Err(format!("{error}"))],
    };
    NumberReader::new(source, options).flat_map(flatten).collect()
}

proptest! {
    #![proptest_config(Config { cases: 2000, rng_seed: RngSeed::Fixed(91), failure_persistence: None, ..Config::default() })]

    #[test]
    fn expressions_agree_with_machine_integers((text, value) in expression()) {
        if let Some(value) = value {
            let refusal = if value < 0 { NumberError::Negative } else { NumberError::TooLarge };
            prop_assert_eq!(parse_number(&text), u64::try_from(value).or(Err(refusal)));
        }
    }

    #[test]
    fn brackets_change_no_value(text in debris()) {
        if let Ok(value) = parse_number(&text) {
            prop_assert_eq!(parse_number(&format!("({text})")), Ok(value));
        }
    }

    #[test]
    fn a_reading_does_not_depend_on_how_the_bytes_arrive(text in debris(), choice in 0..5_usize) {
        let named = Columns::Named("n".to_owned());
        let columns = &[Columns::Detect, Columns::All, Columns::Words, Columns::Numbered(2), named][choice];
        let whole = entries(text.as_bytes(), columns.clone());
        prop_assert_eq!(entries(Trickle(text.as_bytes()), columns.clone()), whole);
    }

    #[test]
    fn a_saved_column_is_read_back(
        rows in prop::collection::vec((any::<u64>(), 0..64_u32, "[a-z][a-z ,;\t\n\"é]{0,6}x"), 1..50),
        separator in "[,;\t]",
    ) {
        let numbers: Vec<_> = rows.iter().map(|(n, shift, _)| n >> shift).collect();
        let mut lines = vec![format!("name{separator}n")];
        for (n, (.., label)) in numbers.iter().zip(&rows) {
            lines.push(format!("\"{}\"{separator}{n}", label.replace('"', "\"\"")));
        }
        let read = entries(lines.join("\r\n").as_bytes(), Columns::Detect);
        let expected: Vec<_> = numbers.into_iter().map(|n| Ok(Entry::Number(n))).collect();
        prop_assert_eq!(&read[1..], expected);
    }
}
