//! What reading a file yields: numbers, notes, problems, and the errors that end it.

use std::io;

use num_bigint::BigUint;

use super::detect::MAX_HEADINGS;
use super::line::cells::is_hashes;
use super::line::prose::is_elision;
use super::lines::{Line, MAX_LINE_BYTES};
use crate::NumberError;

/// Enough of a user's text to find it by, and short enough for one line of a terminal.
const EXCERPT_CHARS: usize = 40;

/// One finding, in the order of the file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Entry {
    /// A number.
    Number(u64),
    /// A number above 2^64−1, if [`ReadOptions::large`](crate::ReadOptions::large) asks for those.
    Large(Box<BigUint>),
    /// Text that should have been a number. Reading goes on after it.
    Problem(Box<Problem>),
    /// A choice that the reader made and the user should see, such as a skipped title.
    Note(String),
}

impl Entry {
    /// The number, if this is one below 2^64.
    pub fn number(&self) -> Option<u64> {
        match self {
            Self::Number(n) => Some(*n),
            Self::Large(_) | Self::Problem(_) | Self::Note(_) => None,
        }
    }

    pub(super) fn problem(line: &Line, text: &str, cause: Cause) -> Self {
        let is_binary =
            line.is_legacy && !text.is_ascii() && !text.contains(|c: char| c.is_ascii_graphic());
        let cause = match cause {
            _ if is_elision(text) => Cause::Elided,
            _ if is_binary => Cause::NotText,
            _ if is_hashes(text) => Cause::Hashes,
            other => other,
        };
        Self::Problem(Box::new(Problem { line: line.number, excerpt: excerpt(text), cause }))
    }
}

/// Text that could not be read for certain. Its message names the line, the text and the way out.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {excerpt}: {cause}")]
pub struct Problem {
    line: u64,
    excerpt: String,
    cause: Cause,
}

impl Problem {
    /// The line, counted from 1.
    pub fn line(&self) -> u64 {
        self.line
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum Cause {
    #[error(transparent)]
    Number(#[from] NumberError),
    /// It is only a problem for a reader that takes no such numbers.
    #[error("{}", NumberError::TooLarge)]
    Large(BigUint),
    #[error("these bytes are not text")]
    NotText,
    #[error(
        "this is one number, but groups like it on line {0} were read as several; give --thousands {1} or --thousands none"
    )]
    TwoReadings(u64, &'static str),
    #[error(
        "ambiguous: one cell or several numbers; give --column 1 for one, or --thousands none for several"
    )]
    CellOrSeveral,
    #[error("this is a date, not a number")]
    Date,
    #[error(
        "ambiguous: one number or several; give --thousands {0} for one, or --thousands none for several"
    )]
    OneOrSeveral(&'static str),
    #[error(
        "ambiguous: the {0} marks thousands or decimals; give --thousands {0} or --thousands none"
    )]
    ThousandsOrDecimals(&'static str),
    #[error(
        "a spreadsheet or a float has probably rounded this; export the column as text, or write all the digits"
    )]
    Rounded,
    #[error("the row's width is {found}, not {expected}; put quotes round a cell with a separator")]
    RowWidth { found: usize, expected: usize },
    #[error("expected index {0} and a value, as in a b-file; or give --column 2 or --all-columns")]
    Index(i128),
    #[error("this bracket is never closed; the file may have been cut short")]
    Unclosed,
    #[error("a bracket is closed that was never opened")]
    Unopened,
    #[error("numbers were left out here; print the list in full")]
    Elided,
    #[error("a spreadsheet shows this for a number too wide for its cell; widen the column")]
    Hashes,
    #[error("words stand among the numbers, or past a footer's {MAX_HEADINGS} lines; put # first")]
    Words,
    #[error("this is a header or a title, and the file has no numbers under it")]
    HeaderAlone,
    #[error(
        "ambiguous: one expression or several numbers; write 16+1 or 16 + 1 for one, or 16, 1 for several"
    )]
    LooseSign,
    #[error(
        "this looks like part of a number in groups; put each number on a line of its own, or give --thousands none"
    )]
    StrayGroup,
    #[error(
        "this is not a number and its factors, nor a line of a list that is numbered from 0 or 1"
    )]
    Colon,
    #[error(
        "ambiguous: the first numbers of these lines count up, as row numbers do; give --column C or --all-columns"
    )]
    RowNumbers,
    #[error("this key holds numbers too, which were not read; give --column KEY or --all-columns")]
    OtherKey,
    #[error("this number has no key; give --all-columns to read it")]
    NoKey,
    #[error("the text of so long a census does not list its N; give `census` --json")]
    LongCensus,
    #[error(
        "this stands after the text of a census, and was not read; put it in a file of its own"
    )]
    AfterCensus,
}

/// Why no more of a file can be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The source failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The file is of this other kind.
    #[error("this is {0}; save the numbers as CSV or plain text, in UTF-8")]
    NotPlainText(&'static str),
    /// This line is longer than 16 MiB.
    #[error("line {0} is longer than the limit of {mib} MiB; break it up", mib = MAX_LINE_BYTES >> 20)]
    LineTooLong(u64),
    /// More than 32 lines of words come before any data.
    #[error("a title has a limit of {MAX_HEADINGS} lines; put # before each line of a longer one")]
    LongTitle,
    /// No column was chosen, and all these hold numbers.
    #[error(
        "several columns hold numbers: {0}; choose one with --column, or read them all with --all-columns"
    )]
    SeveralColumns(String),
    /// No column was chosen, and none of these starts with numbers.
    #[error("no column starts with numbers; choose one of {0} with --column")]
    NoNumbers(String),
    /// The file is JSON, and its first values include no number.
    #[error("no key of this JSON starts with numbers; choose one with --column")]
    NoKeys,
    /// The JSON on this line has more brackets open than this limit.
    #[error("line {0} is nested more deeply than the limit of {1} levels")]
    TooDeep(u64, usize),
    /// The file is what this command of `pascal-tiling` prints for people, and this is the way out.
    #[error("this is the summary of `{0}`, not a list of numbers; {1}")]
    Summary(&'static str, &'static str),
    /// Column 1 was chosen, but the rows may each be one number in groups, with this mark between.
    #[error(
        "ambiguous: each row is one number or several columns; give --thousands {0} for one, or --thousands none for several"
    )]
    GroupsOrColumns(&'static str),
    /// The chosen column is missing, or its name is used twice.
    #[error("there is no single column {wanted}; the columns are {found}")]
    NoSuchColumn {
        /// The name or the position that was asked for.
        wanted: String,
        /// The positions and names that the file has.
        found: String,
    },
}

/// Quotes the start of a user's text, with control characters escaped.
pub(super) fn excerpt(text: &str) -> String {
    let end = text.char_indices().nth(EXCERPT_CHARS).map_or(text.len(), |(at, _)| at);
    format!("{:?}{}", &text[..end], if end < text.len() { "…" } else { "" })
}
