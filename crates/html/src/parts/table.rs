//! Tables of bounded length.

use maud::{Markup, html};

/// A browser lays out this many rows at once. Of a longer table, the two ends are shown.
const MOST_ROWS: usize = 2000;

/// A longer table scrolls, which a browser that hides its scroll bars would not show.
const ROWS_IN_SIGHT: usize = 13;

/// A cell of more characters than this may take several lines.
const LONGEST_UNBROKEN: usize = 26;

/// The heading of a table. Its cells are text, so a count is as exact as the caller printed it.
pub struct Table<'a, const N: usize> {
    /// What the table holds.
    pub caption: &'a str,
    /// The names of the columns. One that starts with a space is of words, not numbers.
    pub columns: [&'a str; N],
}

impl<const N: usize> Table<'_, N> {
    /// The table, with a row for each of `items`.
    pub fn of<T>(&self, items: &[T], row: impl Fn(&T) -> [String; N]) -> Markup {
        let left_out = items.len().saturating_sub(MOST_ROWS);
        let (head, rest) = items.split_at(items.len().min(MOST_ROWS / 2));
        let class = |column: &str, text: &str| {
            let wraps = text.chars().count() > LONGEST_UNBROKEN;
            column.starts_with(' ').then_some(if wraps { "prose" } else { "words" })
        };
        let rows = |items: &[T]| {
            html! {
                @for item in items {
                    tr {
                        @for (cell, column) in row(item).iter().zip(self.columns) {
                            td class=[class(column, cell)] { (cell) }
                        }
                    }
                }
            }
        };
        html! {
            div.table {
                p.caption {
                    (self.caption)
                    @if left_out > 0 {
                        ": the first and the last " (head.len()) " of " (items.len()) " rows"
                    } @else if items.len() > ROWS_IN_SIGHT {
                        " (" (items.len()) " rows)"
                    }
                }
                div.scroll tabindex="0" role="region" aria-label=(self.caption) {
                    table {
                        thead { tr {
                            @for column in self.columns {
                                th class=[class(column, "")] { (column.trim()) }
                            }
                        } }
                        tbody {
                            (rows(head))
                            @if left_out > 0 {
                                tr { td.gap colspan=(N) {
                                    (left_out) " more rows are in the JSON file"
                                } }
                            }
                            @if items.is_empty() { tr { td.gap colspan=(N) { "none" } } }
                            (rows(&rest[left_out..]))
                        }
                    }
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn table(rows: usize) -> String {
        let items: Vec<usize> = (1..=rows).collect();
        Table { caption: "Numbers", columns: ["N"] }.of(&items, |n| [n.to_string()]).into_string()
    }

    #[test]
    fn only_the_middle_of_a_long_table_is_left_out() {
        assert_eq!(table(MOST_ROWS).matches("<td>").count(), MOST_ROWS);
        assert!(!table(MOST_ROWS).contains("more rows"));
        let long = table(5000);
        assert_eq!(long.matches("<td>").count(), MOST_ROWS);
        for text in ["<td>1000</td>", "3000 more rows", "<td>4001</td>", "<td>5000</td>"] {
            assert!(long.contains(text), "{text}");
        }
    }
}
