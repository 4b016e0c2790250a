//! Counts and times in words, for notes, summaries and pages. For this workspace's crates; not a
//! stable API.

use std::fmt::Display;

/// `1 prime` or `2 primes`, given the noun in the singular.
pub fn count(number: impl Display, noun: &str) -> String {
    let number = number.to_string();
    format!("{number} {noun}{}", if number == "1" { "" } else { "s" })
}

/// A predicted count: whole, unless it is so small that its fraction matters.
pub fn expected(count: f64) -> String {
    match count {
        99.95.. => format!("{count:.0}"),
        0.095.. => format!("{count:.1}"),
        _ if count > 0.0 => format!("{count:.0e}"),
        _ => "0".into(),
    }
}

/// Each unit, in seconds. The next takes over at the value in the last column.
const UNITS: [(&str, f64, f64); 8] = [
    ("ns", 1e-9, 999.5),
    ("µs", 1e-6, 999.5),
    ("ms", 1e-3, 999.5),
    ("s", 1.0, 99.5),
    ("minutes", 60.0, 99.5),
    ("hours", 3600.0, 48.0),
    ("days", 86_400.0, 730.0),
    ("years", 365.25 * 86_400.0, f64::INFINITY),
];

/// A time as a number of the unit that suits it.
pub fn in_fitting_unit(seconds: f64) -> (f64, &'static str) {
    let fitting = UNITS.into_iter().find(|(_, size, end)| seconds / size < *end);
    let (unit, size, _) = fitting.unwrap_or(UNITS[UNITS.len() - 1]);
    (seconds / size, unit)
}

/// A time to two or three digits, such as `2.5 ms`, `31 s` or `5.7 days`.
pub fn duration(seconds: f64) -> String {
    let (value, unit) = in_fitting_unit(seconds);
    format!("{value:.*} {unit}", usize::from(value < 9.95))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_time_has_two_or_three_digits() {
        let short = [0.42e-9, 9.96e-9, 999.4e-9, 999.6e-9, 2.5e-3, 31.0].map(duration);
        assert_eq!(short, ["0.4 ns", "10 ns", "999 ns", "1.0 µs", "2.5 ms", "31 s"]);
        let long = [100.0, 6000.0, 86_400.0, 4.9e5, 1e9].map(duration);
        assert_eq!(long, ["1.7 minutes", "1.7 hours", "24 hours", "5.7 days", "32 years"]);
    }

    #[test]
    fn a_small_prediction_keeps_its_fraction() {
        let texts = [1234.56, 99.96, 12.34, 0.26, 3.2e-9, 0.0].map(expected);
        assert_eq!(texts, ["1235", "100", "12.3", "0.3", "3e-9", "0"]);
    }

    #[test]
    fn only_one_is_singular() {
        assert_eq!([0, 1, 11].map(|n| count(n, "prime")), ["0 primes", "1 prime", "11 primes"]);
    }
}
