//! Lines that say something about one number. The other numbers on them are not data.

use num_bigint::BigUint;

use crate::file::value::is_digits;
use crate::number::{are_equal, parse_large};

/// How `pascal-tiling test` goes on after the number and `is`, and how other programs do.
const VERDICTS: &str =
    "prime,composite,neither,not prime,a prime,not a prime,probably prime,a probable prime";

/// The number that `text` is about: `91 is composite, …`, `91: 7 13` or `91 = 10^2 - 9`.
pub(crate) fn subject(text: &str) -> Option<&str> {
    let text = text.trim();
    let (number, rest) = text.split_at(text.find([' ', ':', '='])?);
    let is_verdict = |words: &str| VERDICTS.split(',').any(|verdict| words.starts_with(verdict));
    let is_about_it = is_digits(number)
        && match rest.trim_start().split_at_checked(1)? {
            (":", "") => matches!(number, "0" | "1"),
            (":", _) => factored(text).is_some(),
            ("=", expression) => factored(text).is_some() || are_equal(number, expression),
            _ => rest.trim_start().strip_prefix("is ").is_some_and(is_verdict),
        };
    is_about_it.then_some(number)
}

/// The numbers of a row, if the first is the product of the others, whatever stands between them. After
/// `=` or `:`, further columns may follow the product. This tells `91: 7 13` from the label of `2: 97`.
pub(crate) fn factored(text: &str) -> Option<Vec<&str>> {
    let text = text.split(" #").next()?.trim();
    let (first, rest) = text.split_at(text.find([' ', '\t', ',', ';', '|', ':', '='])?);
    let first = first.trim_matches('"');
    let has_sign =
        rest.trim_start().strip_prefix([':', '=']).is_some_and(|it| !it.contains([':', '=']));
    let n = parse_large(first).ok().filter(|n| is_digits(first) && n.bits() > 1)?;
    // Any other arithmetic stays in its word, so that `2^3` is 8 and `2 + 3` is no product.
    let mut words = rest.split(|c: char| !c.is_ascii_digit() && !"^+-−/!#".contains(c));
    let (mut numbers, mut product) = (vec![first], BigUint::from(1_u8));
    while product < n {
        let word = words.find(|word| !word.is_empty())?;
        product *= parse_large(word).ok().filter(|p| p.bits() > 1 && !word.starts_with('0'))?;
        numbers.push(word);
    }
    let mut others = words.filter(|word| !word.is_empty()).peekable();
    let is_product = product == n && !rest.trim_start().starts_with(['*', '×', '·']);
    (is_product && (has_sign || others.peek().is_none()))
        .then(|| numbers.into_iter().chain(others.filter(|word| is_digits(word))).collect())
}
