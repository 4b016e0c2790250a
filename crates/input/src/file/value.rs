//! The value of one cell: the number syntax, and what spreadsheets and locales do to it.

use num_bigint::BigUint;

use super::Thousands;
use super::entry::Cause;
use crate::{NumberError, parse_large, parse_number};

/// Marks that, between groups of three digits in one cell, can only mean thousands.
const PLAIN_MARKS: [char; 6] = [' ', '\u{A0}', '\u{202F}', '\u{2009}', '\'', '’'];
/// People write no number with more groups than this, unless it is too long to read.
const MANY_GROUPS: usize = 16;
/// Spreadsheets and `%g` keep six significant digits; people type fewer.
const ROUNDED_DECIMALS: usize = 5;

/// What is known of the marks in a file's numbers.
#[derive(Clone, Copy, Default)]
pub(super) struct Notation {
    pub thousands: Thousands,
    /// Spreadsheets separate cells with semicolons where the comma is the decimal mark.
    pub comma_may_be_decimal: bool,
}

impl Notation {
    pub(super) fn new(thousands: Thousands) -> Self {
        Self { thousands, comma_may_be_decimal: false }
    }

    pub(super) fn read(self, cell: &str) -> Result<u64, Cause> {
        if let Some(n) = is_digits(cell).then(|| cell.parse().ok()).flatten() {
            return Ok(n);
        }
        let n = self.read_any(cell)?;
        u64::try_from(&n).or(Err(Cause::Large(n)))
    }

    fn read_any(self, cell: &str) -> Result<BigUint, Cause> {
        // A spreadsheet keeps all the digits of `="123"` and `'123`.
        let formula = cell.strip_prefix("=\"").and_then(|cell| cell.strip_suffix('"'));
        let cell = formula.unwrap_or(cell).trim_matches('\'');
        // R and Python 2 mark an integer with L.
        let cell = cell.strip_suffix('L').filter(|digits| is_digits(digits)).unwrap_or(cell);
        // PARI leaves a space before an exponent.
        let cell = &if cell.contains('.') { cell.replacen(" E", "E", 1) } else { cell.to_owned() };
        if is_date(cell) {
            return Err(Cause::Date);
        }
        if let Some(digits) = self.ungroup(cell)? {
            return Ok(parse_large(&digits)?);
        }
        let with_point = cell.replacen(',', ".", 1);
        let cell = if self.has_decimal_comma(cell) { &with_point } else { cell };
        let value = parse_large(cell)?;
        if is_rounded(cell, &value) { Err(Cause::Rounded) } else { Ok(value) }
    }

    fn ungroup(self, cell: &str) -> Result<Option<String>, Cause> {
        for (mark, name, choice) in
            [(',', "comma", Thousands::Comma), ('.', "point", Thousands::Point)]
        {
            let Some(groups) = Groups::of(cell, mark) else { continue };
            if self.thousands == choice || !groups.could_be_decimal() {
                return Ok(Some(groups.digits));
            }
            return match self.thousands {
                Thousands::Detect if mark == ',' && !self.comma_may_be_decimal => {
                    Ok(Some(groups.digits))
                }
                Thousands::Detect => Err(Cause::ThousandsOrDecimals(name)),
                _ => Ok(None),
            };
        }
        Ok(PLAIN_MARKS.iter().find_map(|&mark| Groups::of(cell, mark)).map(|groups| groups.digits))
    }

    fn has_decimal_comma(self, cell: &str) -> bool {
        self.thousands != Thousands::Comma && is_decimal_with_comma(cell)
    }
}

/// Whether `cell` is like `97,0` or `1,5E+11`.
pub(super) fn is_decimal_with_comma(cell: &str) -> bool {
    cell.split_once(',').is_some_and(|(whole, rest)| {
        is_digits(whole) && is_digits(rest.split(['e', 'E']).next().unwrap_or(rest))
    })
}

/// A number written in two or more groups, such as `1,000,003` or `1 729,00`.
pub(super) struct Groups {
    digits: String,
    count: usize,
    has_decimals: bool,
    has_padded_group: bool,
    is_sorted: bool,
}

impl Groups {
    pub(super) fn of(text: &str, mark: char) -> Option<Self> {
        if !text.chars().take(4).any(|c| c == mark) {
            return None;
        }
        let is_decimal_mark = |c| c != mark && matches!(c, '.' | ',');
        let (whole, decimals) = text
            .split_once(is_decimal_mark)
            .map_or((text, None), |(whole, decimals)| (whole, Some(decimals)));
        let (head, tail) = whole.split_once(mark)?;
        let is_valid = is_digits(head)
            && head.len() <= 3
            && !head.starts_with('0')
            && tail.split(mark).all(|group| group.len() == 3 && is_digits(group))
            && decimals.is_none_or(is_digits);
        is_valid.then(|| Self {
            digits: format!("{}.{}", whole.replace(mark, ""), decimals.unwrap_or("0")),
            count: whole.split(mark).count(),
            has_decimals: decimals.is_some(),
            has_padded_group: tail.split(mark).any(|group| group.starts_with('0')),
            is_sorted: whole.split(mark).is_sorted_by(|a, b| (a.len(), a) < (b.len(), b)),
        })
    }

    /// Whether the only mark could be a decimal mark, as in `1.729`.
    pub(super) fn could_be_decimal(&self) -> bool {
        self.count == 2 && !self.has_decimals
    }

    pub(super) fn are_many(&self) -> bool {
        self.count > MANY_GROUPS
    }

    /// Whether they are like `97 101 103`, which is a list sooner than a number.
    pub(super) fn ascend(&self) -> bool {
        self.is_sorted && self.count > 2 && self.digits.len() > 3 * self.count
    }

    /// Whether the groups could be numbers of a list. No list holds `003` beside `1`.
    pub(super) fn could_be_list(&self) -> bool {
        !self.has_padded_group && !self.has_decimals
    }
}

/// Whether `text` is like `101,103` or `101 103`.
pub(super) fn is_grouped(text: &str) -> bool {
    [',', ' '].into_iter().any(|mark| Groups::of(text, mark).is_some())
}

/// Whether `cell` is meant as a number, though it may be out of range or ambiguous.
pub(super) fn is_numeric(cell: &str) -> bool {
    match Notation::new(Thousands::Detect).read(cell) {
        Err(Cause::Number(NumberError::TooLong)) => {
            starts_like_number(cell) && (is_grouped(cell) || !cell.contains([' ', '\t', ',', ';']))
        }
        Err(
            Cause::Date
            | Cause::Number(
                NumberError::Unexpected(_) | NumberError::Incomplete | NumberError::Grouping,
            ),
        ) => false,
        _ => true,
    }
}

/// Whether `text` opens as a number does, so that it is a mistyped number sooner than a heading.
pub(super) fn starts_like_number(text: &str) -> bool {
    let text = text.trim_start().trim_start_matches(['"', '\'', '(', '+', '-', '−', '.']);
    text.starts_with(char::is_numeric)
}

/// Whether `text` could be one cell with a decimal comma, as `97,5`, or in lakhs, as `12,34,567`.
pub(super) fn is_cell_with_commas(text: &str) -> bool {
    let parts: Vec<_> = text.split(',').collect();
    parts.iter().all(|part| is_digits(part))
        && match &parts[..] {
            [_, _] => true,
            [head, lakhs @ .., last] => {
                head.len() <= 2 && lakhs.iter().all(|part| part.len() == 2) && last.len() == 3
            }
            _ => false,
        }
}

pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

pub(super) fn is_year(text: &str) -> bool {
    is_within(text, 1900, 2100)
}

fn is_within(text: &str, least: u32, most: u32) -> bool {
    text.parse().is_ok_and(|n: u32| (least..=most).contains(&n))
}

/// Whether `cell` has the shape of a date. As an expression, `2024-01-02` would pass for 2021.
pub(super) fn could_be_date(cell: &str) -> bool {
    let is_day = |month, day| is_within(month, 1, 12) && is_within(day, 1, 31);
    cell.len() <= 10
        && cell.contains(['-', '/'])
        && ['-', '/'].into_iter().any(|mark| {
            let parts: Vec<_> = cell.split(mark).collect();
            parts.iter().all(|part| is_digits(part))
                && match parts[..] {
                    [year, month] => year.len() == 4 && month.len() == 2 && month.starts_with('0'),
                    [a, b, c] => match [a.len(), b.len(), c.len()] {
                        [2 | 4, 2, 2] | [1 | 2, 1 | 2, 4] => true,
                        [4, 1 | 2, 1 | 2] => is_day(b, c),
                        [1 | 2, 1 | 2, 2] => is_day(a, b) || is_day(b, a),
                        _ => false,
                    },
                    _ => false,
                }
        })
}

/// Only a division such as `1001/7/11`, which is far from today and comes out whole, is no date.
fn is_date(cell: &str) -> bool {
    let is_division = || {
        matches!(cell.split('/').collect::<Vec<_>>()[..], [year, month, day]
            if year.len() == 4
                && !is_year(year)
                && month.len() + day.len() < 4
                && [month, day].iter().all(|part| *part != "1" && !part.starts_with('0'))
                && parse_number(cell).is_ok())
    };
    could_be_date(cell) && !is_division()
}

/// Whether a program, not a person, wrote `cell` from a float that had lost the last digits.
pub(super) fn is_rounded(cell: &str, value: &BigUint) -> bool {
    // Mathematica and Maple write the exponent out.
    let cell = cell.replace(' ', "").replace("*10^", "e").replace("×10^", "e");
    let (mantissa, exponent) = cell.split_once(['e', 'E']).unwrap_or((&cell, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let Ok(shift) = exponent.parse::<usize>() else { return false };
    if !is_digits(&[whole.trim_start_matches('+'), decimals].concat()) {
        return false;
    }
    if decimals.len() < shift {
        return exponent.starts_with('+') || decimals.len() >= ROUNDED_DECIMALS;
    }
    // All digits are shown, but above 2^53 a double cannot tell its neighbours from itself.
    let (bits, kept) = (value.bits(), u64::from(f64::MANTISSA_DIGITS));
    mantissa.contains('.') && bits > kept && value.trailing_zeros() >= Some(bits - kept)
}
