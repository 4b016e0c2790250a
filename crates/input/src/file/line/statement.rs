//! Lines that say something about one number. The other numbers on them are not data.

use crate::file::value::is_digits;
use crate::number::are_equal;

/// How `pascal-tiling test` goes on after the number, and how other programs do.
const VERDICTS: [&str; 8] = [
    "is prime",
    "is composite",
    "is neither",
    "is not prime",
    "is a prime",
    "is not a prime",
    "is probably prime",
    "is a probable prime",
];

/// The number that `text` is about: `91 is composite, …`, `91: 7 13` or `91 = 7 * 13`.
pub(crate) fn subject(text: &str) -> Option<&str> {
    let text = text.trim();
    let (number, rest) = text.split_at(text.find([' ', ':', '='])?);
    let rest = rest.trim_start();
    let is_about_it = if !is_digits(number) {
        false
    } else if let Some(factors) = rest.strip_prefix(':') {
        is_factorisation(number, factors)
    } else if let Some(expression) = rest.strip_prefix('=') {
        are_equal(number, expression)
    } else {
        VERDICTS.iter().any(|verdict| rest.starts_with(verdict))
    };
    is_about_it.then_some(number)
}

/// The product tells the output of `factor` from a numbered list, such as `2: 97`.
fn is_factorisation(number: &str, factors: &str) -> bool {
    match factors.split_whitespace().collect::<Vec<_>>().join("*") {
        none if none.is_empty() => matches!(number, "0" | "1"),
        product => number != "0" && number != "1" && are_equal(number, &product),
    }
}
