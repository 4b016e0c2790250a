//! Measured quantities as short text. Counts never come here: they are printed in full.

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
    format!("{} {unit}", rounded(value, 3))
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
    fn times_take_a_fitting_unit() {
        let texts = [5400.0, 1.234, 0.05, 2.5e-6, 4e-10].map(duration);
        assert_eq!(texts, ["90 minutes", "1.23 s", "50 ms", "2.5 µs", "0.4 ns"]);
    }
}
