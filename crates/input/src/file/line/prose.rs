//! Tells lines of words from lines of data. Whatever is in doubt counts as data, so that it is
//! reported and not skipped.

use super::brackets::opening_len;
use super::cells::{BLANKS, SEPARATORS, split};
use super::{label, statement};
use crate::file::lines::Line;
use crate::file::value::{is_digits, is_numeric, starts_like_number};

/// What stands before a command in a pasted session.
const PROMPTS: [&str; 9] = [">>>", "sage:", "julia>", "gp >", "gp>", "In[", "In [", "? ", "> "];
/// The line that ends PARI/GP's greeting starts so. Its numbers look like assignments.
const GP_SETTINGS: &str = "parisize";
/// Names of facts about a list, which are not its members.
const SUMMARIES: &str = "count total sum mean average length size rows limit from to min max \
    time seconds elapsed date year version dtype shape";
/// What a title or a footer counts, as in `25 primes found`.
const COUNTED: &str = "primes pseudoprimes composites numbers integers candidates terms rows \
    values entries elements items results found";
const ENDINGS: &str = "end done eof finished goodbye";
const MISSING_VALUES: &str = "nan inf infinity na n/a null none";

/// Whether `word` is among `words`, in any letter case.
pub(crate) fn is_one_of(word: &str, words: &str) -> bool {
    words.split(' ').any(|known| word.eq_ignore_ascii_case(known))
}

pub(crate) fn is_summary_name(name: &str) -> bool {
    is_one_of(name, SUMMARIES)
}

/// Whether `text` starts as only a list does: with a bracket, a label or a statement.
pub(crate) fn starts_list(text: &str) -> bool {
    opening_len(text.trim_start()).is_some()
        || label::at_start(text).is_some()
        || statement::subject(text).is_some()
}

/// The kind of a line that is not data wherever it stands in a list.
pub(crate) fn aside(text: &str) -> Option<&'static str> {
    let text = text.trim();
    if is_command(text) {
        Some("command")
    } else if !text.contains(char::is_alphabetic) {
        None
    } else if is_type(text) || text.starts_with(GP_SETTINGS) {
        Some("heading")
    } else {
        (is_summary(text) || is_count(text) || is_run_time(text)).then_some("summary")
    }
}

/// `> 97` and `? 97` are left to be reported: the first may be a quotation, the second a doubt.
pub(crate) fn is_command(text: &str) -> bool {
    PROMPTS.iter().any(|prompt| {
        text.strip_prefix(prompt).is_some_and(|command| {
            prompt.len() > 2 || command.contains(|c: char| c.is_alphabetic() || c == '^')
        })
    })
}

/// Julia's `3-element Vector{Int64}:` or `2×2 Matrix{Int64}:`.
fn is_type(text: &str) -> bool {
    text.ends_with(':') && text.contains('{') && text.starts_with(char::is_alphanumeric)
}

/// `Total: 25`, `count = 25`, `Sum 1060`, or pandas's `Name: n, dtype: int64`.
fn is_summary(text: &str) -> bool {
    let rest = text.trim_start_matches(char::is_alphabetic);
    let name = &text[..text.len() - rest.len()];
    let value = rest.trim_start_matches([' ', ':', '=']);
    let is_one_value = opening_len(value).is_none() && count_words(value).1 <= 1;
    (is_summary_name(name) && value.len() < rest.len() && is_one_value)
        || (name == "Name" && rest.contains("dtype: "))
}

/// The last line of our own summaries, such as `0.001 s, 2 threads, avx2`.
pub(crate) fn is_run_time(text: &str) -> bool {
    starts_like_number(text) && [" threads, ", " thread, "].iter().any(|word| text.contains(word))
}

/// `25 primes found`, `(25 rows)` or `10 Carmichael numbers`.
fn is_count(text: &str) -> bool {
    let mut words = text.trim_matches(['(', ')', '[', ']', '.']).split(' ');
    words.next().is_some_and(|count| count.split(',').all(is_digits))
        && words
            .take(2)
            .take_while(|word| word.starts_with(char::is_alphabetic))
            .any(|word| is_one_of(word.trim_end_matches(':'), COUNTED))
        && label::at_start(text).is_none()
}

/// How many words of `text` start with a letter, and how many are numbers.
pub(crate) fn count_words(text: &str) -> (usize, usize) {
    let words = || text.split_whitespace();
    let is_word = |word: &&str| word.trim_start_matches('(').starts_with(char::is_alphabetic);
    (words().filter(is_word).count(), words().filter(|word| is_numeric(word)).count())
}

/// Whether `line` is a title or a header, if data follows it.
pub(crate) fn is_heading(line: &Line) -> bool {
    let text = line.text.trim();
    let has_letters =
        text.contains(|c: char| c.is_alphabetic() && (c.is_ascii() || !line.is_legacy));
    let has_numeric_cell =
        || SEPARATORS.iter().any(|&separator| split(text, separator).into_iter().any(is_numeric));
    // "Primes below 100" is a title, but "oops 7 11" is a list with a slip in it.
    let is_mostly_numbers = || count_words(text).1 * 2 > split(text, BLANKS).len();
    // `O97` is a slip of the finger, but `A000040` is the name of a sequence.
    let digits = text.bytes().filter(u8::is_ascii_digit).count();
    let is_one_word = !text.contains(' ') && !text.contains(SEPARATORS);
    let is_mistyped = is_one_word && digits * 2 > text.len() && !is_sequence_name(text);
    aside(text).is_some()
        || (has_letters
            && !is_mistyped
            && !is_one_of(text, MISSING_VALUES)
            && !text.starts_with('#')
            && !text.contains(|c: char| c.is_control() && !c.is_whitespace())
            && !starts_like_number(text)
            && !starts_list(text)
            && !is_call(text)
            && !has_numeric_cell()
            && !is_mostly_numbers())
}

/// How many runs of two or more letters `text` has.
pub(crate) fn count_long_words(text: &str) -> usize {
    text.split(|c: char| !c.is_alphabetic()).filter(|word| word.chars().count() > 1).count()
}

/// Whether `text` may be a line of a preface, such as a citation, whatever numbers are in it.
pub(crate) fn is_prose(text: &str) -> bool {
    let divides_cells = |mark| text.contains(mark) && !text.contains(&format!("{mark} "));
    count_long_words(text) >= if starts_like_number(text) { 3 } else { 1 }
        && text.contains(' ')
        && !text.contains(['\t', '|'])
        && ![',', ';'].into_iter().any(divides_cells)
        && !starts_list(text.trim_start_matches(['[', '(']))
}

/// `nextprime(100)` stands for a number that we cannot compute.
fn is_call(text: &str) -> bool {
    text.split_once('(').is_some_and(|(name, rest)| {
        !name.is_empty() && !name.contains([' ', ',', ';', '\t']) && starts_like_number(rest)
    })
}

/// Whether `line` is a footer, if no data follows it. One stray word, or `about 97`, is a slip.
pub(crate) fn is_footer(line: &Line) -> bool {
    let text = line.text.trim();
    if text.starts_with(|c: char| c.is_ascii_digit()) {
        return aside(text).is_some();
    }
    let (words, numbers) = count_words(text);
    let is_ending = || {
        is_one_of(text.trim_matches(|c: char| !c.is_alphanumeric()), ENDINGS)
            || text.ends_with(['.', '!'])
    };
    aside(text).is_some() || (is_heading(line) && (words > numbers.max(1) || is_ending()))
}

/// Whether `text` reads as a phrase, such as `Some small primes`, sooner than as names of columns.
pub(crate) fn is_phrase(text: &str) -> bool {
    let mut words = text.split_whitespace();
    let is_capitalised = |word: &str| word.starts_with(char::is_uppercase) && word.len() > 1;
    text.trim_end().ends_with([':', '.'])
        || words.clone().any(|word| is_one_of(word, "the of below primes numbers pseudoprimes"))
        || (words.next().is_some_and(is_capitalised)
            && words.all(|word| word.len() > 1 && word.chars().all(char::is_lowercase)))
}

/// An OEIS name, such as `A000040`.
pub(crate) fn is_sequence_name(word: &str) -> bool {
    word.len() == 7 && word.strip_prefix(['A', 'b']).is_some_and(is_digits)
}

/// Whether `text` stands for numbers that a program left out: `...`, `⋮` or Mathematica's `<<90>>`.
pub(crate) fn is_elision(text: &str) -> bool {
    text.starts_with("..")
        || text.starts_with("<<")
        || text.starts_with("[ reached ")
        || text.starts_with(['…', '⋮', '⋯', '⋱', '«'])
}
