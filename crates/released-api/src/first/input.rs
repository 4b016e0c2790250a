use std::fmt::Debug;
use std::fmt::Display;

use pascal_input::{
    Columns, Entry, NumberError, NumberReader, Problem, ReadError, ReadOptions, Thousands,
    parse_number,
};

use crate::{Plain, is};

fn match_columns(it: Columns) {
    match it {
        Columns::Detect => {}
        Columns::Named(a) => is::<String>(a),
        Columns::Numbered(a) => is::<usize>(a),
        Columns::All => {}
        Columns::Words => {}
        _ => {}
    }
}
implements!(Columns: Clone, Default, Eq, PartialEq, Plain, Debug);

fn match_entry(it: Entry) {
    match it {
        Entry::Number(a) => is::<u64>(a),
        Entry::Problem(a) => is::<Box<Problem>>(a),
        Entry::Note(a) => is::<String>(a),
        _ => {}
    }
}
const _: fn(&Entry) -> Option<u64> = Entry::number;
implements!(Entry: Clone, Eq, PartialEq, Plain, Debug);

fn number_reader_new<'a>(
    source: impl std::io::Read + 'a,
    options: ReadOptions,
) -> NumberReader<'a> {
    NumberReader::new(source, options)
}
implements!(NumberReader<'static>: Iterator<Item = Result<Vec<Entry>, ReadError>>);

const _: fn(&Problem) -> u64 = Problem::line;
implements!(Problem: Clone, Eq, PartialEq, Plain, std::error::Error, Debug, Display);

fn match_read_error(it: ReadError) {
    match it {
        ReadError::Io(a) => is::<std::io::Error>(a),
        ReadError::NotPlainText(a) => is::<&'static str>(a),
        ReadError::LineTooLong(a) => is::<u64>(a),
        ReadError::SeveralColumns(a) => is::<String>(a),
        ReadError::NoNumbers(a) => is::<String>(a),
        ReadError::GroupsOrColumns(a) => is::<&'static str>(a),
        ReadError::NoSuchColumn { wanted, found } => is::<(String, String)>((wanted, found)),
        _ => {}
    }
}
implements!(ReadError: From<std::io::Error>, Send, Sync, std::error::Error, Debug, Display);

fn read_read_options(it: ReadOptions) {
    let _: Columns = it.columns;
    let _: Thousands = it.thousands;
}
implements!(ReadOptions: Clone, Default, Eq, PartialEq, Plain, Debug);

fn match_thousands(it: Thousands) {
    match it {
        Thousands::Detect => {}
        Thousands::Comma => {}
        Thousands::Point => {}
        Thousands::Space => {}
        Thousands::None => {}
        _ => {}
    }
}
implements!(Thousands: Clone, Copy, Default, Eq, PartialEq, Plain, Debug);

fn match_number_error(it: NumberError) {
    match it {
        NumberError::Incomplete => {}
        NumberError::Unexpected(a) => is::<char>(a),
        NumberError::Grouping => {}
        NumberError::Negative => {}
        NumberError::Fractional => {}
        NumberError::TooLarge => {}
        NumberError::DivisionByZero => {}
        NumberError::FractionalExponent => {}
        NumberError::TooLong => {}
        NumberError::TooDeep => {}
        NumberError::StepTooLarge => {}
        _ => {}
    }
}
implements!(NumberError: Clone, Eq, PartialEq, Plain, std::error::Error, Debug, Display);

const _: fn(&str) -> Result<u64, NumberError> = parse_number;
