//! Numbers as text: counts in full, and measured quantities rounded.

use std::fmt::Display;

/// A narrow space that never ends a line. A comma would confuse a list of numbers.
const BETWEEN_GROUPS: char = '\u{202F}';

/// A whole number for a sentence or a heading: in groups of three digits, if it has more than four.
/// Tables keep plain digits, which can be pasted into a command.
pub fn grouped(number: impl Display) -> String {
    let digits = number.to_string();
    let mut text = String::new();
    for (index, digit) in digits.char_indices() {
        if index > 0 && digits.len() > 4 && (digits.len() - index).is_multiple_of(3) {
            text.push(BETWEEN_GROUPS);
        }
        text.push(digit);
    }
    text
}

/// `1 prime` or `78 498 primes`, given the noun in the singular.
pub fn counted(number: impl Display, noun: &str) -> String {
    pascal_report::words::count(grouped(number), noun)
}

/// `a`, `a and b` or `a, b and c`.
pub fn listed(items: impl IntoIterator<Item = impl Display>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => items.concat(),
    }
}

/// A share as a percentage, to at most `digits` significant digits.
pub fn percent(share: f64, digits: usize) -> String {
    format!("{}%", rounded(100.0 * share, digits))
}

/// `value` to at most `digits` significant digits, as `0.25` or `2.5×10⁹`.
pub fn rounded(value: f64, digits: usize) -> String {
    let scientific = format!("{value:.*e}", digits.saturating_sub(1));
    let Some((mantissa, exponent)) = scientific.split_once('e') else { return scientific };
    let nearest: f64 = scientific.parse().unwrap_or(value);
    if nearest == 0.0 {
        return "0".into();
    }
    if (1e-3..1e5).contains(&nearest.abs()) {
        return nearest.to_string();
    }
    let raised = |c: char| c.to_digit(10).and_then(|d| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(d as usize));
    let exponent: String = exponent.chars().map(|c| raised(c).unwrap_or('⁻')).collect();
    match mantissa.trim_end_matches('0').trim_end_matches('.') {
        "1" => format!("10{exponent}"),
        mantissa => format!("{mantissa}×10{exponent}"),
    }
}

/// A time in the unit that suits it.
pub fn duration(seconds: f64) -> String {
    let (value, unit) = pascal_report::words::in_fitting_unit(seconds);
    format!("{}\u{A0}{unit}", rounded(value, 3))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_short_and_keep_their_size() {
        let cases = [
            (0.0, "0"),
            (-0.0, "0"),
            (0.1 + 0.2, "0.3"),
            (12345.0, "12300"),
            (99999.0, "10⁵"),
            (2.5e10, "2.5×10¹⁰"),
            (-1.0e-4, "-1×10⁻⁴"),
            (f64::INFINITY, "inf"),
        ];
        for (value, text) in cases {
            assert_eq!(rounded(value, 3), text);
        }
    }

    #[test]
    fn long_numbers_have_digit_groups() {
        let texts = [0, 9999, 10_000, 999_999, u64::MAX].map(grouped).join("|");
        let expected = "0|9999|10 000|999 999|18 446 744 073 709 551 615";
        assert_eq!(texts, expected.replace(' ', "\u{202F}"));
    }

    #[test]
    fn a_list_ends_with_and() {
        assert_eq!([0, 1, 2, 3].map(|n| listed(1..=n)), ["", "1", "1 and 2", "1, 2 and 3"]);
    }

    #[test]
    fn times_take_a_fitting_unit() {
        let texts =
            [5400.0, 1.234, 0.05, 2.5e-6, 4e-10].map(|it| duration(it).replace('\u{A0}', " "));
        assert_eq!(texts, ["90 minutes", "1.23 s", "50 ms", "2.5 µs", "0.4 ns"]);
    }
}
