//! The fields in which a report differs from what was found.

use std::fmt::Display;

use pascal_report::consistency::Contradiction;
use pascal_report::verify::Difference;
use serde::Serialize;
use serde_json::json;

/// The most differences that are listed for one field, such as `results.by_row`.
pub(crate) const MAX_LISTED: usize = 100;

#[derive(Default)]
pub(crate) struct Differences {
    pub(crate) listed: Vec<Difference>,
    pub(crate) unlisted: u64,
}

impl Differences {
    pub(crate) fn compare<T: PartialEq + Serialize>(
        &mut self,
        field: impl Display,
        reported: &T,
        found: &T,
    ) {
        if reported != found {
            self.listed.push(Difference::new(field.to_string(), json!(reported), json!(found)));
        }
    }

    /// Compares the entries of one list, each given as its key and its two values.
    pub(crate) fn compare_each<K, T: PartialEq + Serialize>(
        &mut self,
        field: impl Fn(K) -> String,
        entries: impl IntoIterator<Item = (K, T, T)>,
    ) {
        let mut differing = entries.into_iter().filter(|(_, reported, found)| reported != found);
        for (key, reported, found) in differing.by_ref().take(MAX_LISTED) {
            self.compare(field(key), &reported, &found);
        }
        self.unlisted += differing.count() as u64;
    }
}

impl FromIterator<Contradiction> for Differences {
    fn from_iter<I: IntoIterator<Item = Contradiction>>(contradictions: I) -> Self {
        let difference = |Contradiction { field, reported, implied, reason }| {
            Difference::new(field, reported, implied).because(reason)
        };
        Self { listed: contradictions.into_iter().map(difference).collect(), unlisted: 0 }
    }
}

/// Pairs the values of two lists by key. A list that lacks a key gives the default value.
pub(crate) fn by_key<T: Default>(
    reported: impl IntoIterator<Item = (u64, T)>,
    found: impl IntoIterator<Item = (u64, T)>,
) -> impl Iterator<Item = (u64, T, T)> {
    let (mut reported, mut found) = (reported.into_iter().peekable(), found.into_iter().peekable());
    std::iter::from_fn(move || {
        let key = reported.peek().into_iter().chain(found.peek()).map(|entry| entry.0).min()?;
        let value = |entry: Option<(u64, T)>| entry.map(|entry| entry.1).unwrap_or_default();
        let ours = value(reported.next_if(|entry| entry.0 == key));
        Some((key, ours, value(found.next_if(|entry| entry.0 == key))))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_entry_that_one_list_lacks_is_paired_with_nothing() {
        let pairs: Vec<_> = by_key([(2, 9), (5, 1), (7, 3)], [(2, 9), (3, 4), (7, 2)]).collect();
        assert_eq!(pairs, [(2, 9, 9), (3, 0, 4), (5, 1, 0), (7, 3, 2)]);
    }

    #[test]
    fn a_long_list_does_not_crowd_out_the_next() {
        let mut differences = Differences::default();
        differences.compare_each(|key| format!("a[{key}]"), (0..250).map(|key| (key, 0, key % 2)));
        differences.compare_each(|key| format!("b[{key}]"), [(0, 1, 2)]);
        assert_eq!((differences.listed.len(), differences.unlisted), (101, 25));
        assert_eq!(differences.listed[100].field, "b[0]");
    }
}
