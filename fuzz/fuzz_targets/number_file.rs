//! Any bytes are read without a panic, and alike whether they come at once or in two pieces.
#![no_main]

use std::io::Read;

use pascal_input::{Columns, Entry, NumberReader, ReadOptions, Thousands};

fn read(source: impl Read, options: &ReadOptions) -> Vec<Result<Entry, String>> {
    let mut entries = Vec::new();
    for batch in NumberReader::new(source, options.clone()) {
        match batch {
            Ok(batch) => entries.extend(batch.into_iter().map(Ok)),
            Err(error) => entries.push(Err(error.to_string())),
        }
    }
    entries
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&choice, file)) = data.split_last() else { return };
    let mut options = ReadOptions::default();
    options.columns = match choice % 8 {
        0 => Columns::All,
        1 => Columns::Words,
        3 => Columns::Named("n".to_owned()),
        4 => Columns::Numbered(2),
        _ => Columns::Detect,
    };
    options.thousands = match choice / 32 {
        4 => Thousands::Comma,
        5 => Thousands::Point,
        6 => Thousands::Space,
        7 => Thousands::None,
        _ => Thousands::Detect,
    };
    let (head, tail) = file.split_at(file.len() / 2);
    assert_eq!(read(file, &options), read(head.chain(tail), &options));
});
