//! Tables of bounded length.

use maud::{Markup, html};

use super::grouped;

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

/// A row of a table. An array of cells turns into a plain one by itself.
pub struct Row<const N: usize> {
    /// The text of each cell.
    pub cells: [String; N],
    /// Whether it stands out as bad news.
    pub alarming: bool,
}

impl<const N: usize> From<[String; N]> for Row<N> {
    fn from(cells: [String; N]) -> Self {
        Self { cells, alarming: false }
    }
}

impl<const N: usize> Table<'_, N> {
    /// The table, with a row for each of `items`.
    pub fn of<T, R: Into<Row<N>>>(&self, items: &[T], row: impl Fn(&T) -> R) -> Markup {
        self.in_groups(items, |_| None, row)
    }

    /// The same, with a line above each run of items that have the same `heading`.
    pub fn in_groups<T, R: Into<Row<N>>>(
        &self,
        items: &[T],
        heading: impl Fn(&T) -> Option<&'static str>,
        row: impl Fn(&T) -> R,
    ) -> Markup {
        let left_out = items.len().saturating_sub(MOST_ROWS);
        let (head, rest) = items.split_at(if left_out > 0 { MOST_ROWS / 2 } else { items.len() });
        let class = |column: &str, text: &str| {
            let wraps = text.chars().count() > LONGEST_UNBROKEN;
            column.starts_with(' ').then_some(if wraps { "prose" } else { "words" })
        };
        let rows = |items: &[T]| {
            html! {
                @for group in items.chunk_by(|a, b| heading(a) == heading(b)) {
                    @if let Some(heading) = heading(&group[0]) {
                        tr { th.group colspan=(N) { (heading) } }
                    }
                    @for Row { cells, alarming } in group.iter().map(|item| row(item).into()) {
                        tr class=[alarming.then_some("alarm")] {
                            @for (cell, column) in cells.iter().zip(self.columns) {
                                td class=[class(column, cell)] { (cell) }
                            }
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
                        ": the first and the last " (head.len()) " of " (grouped(items.len())) " rows"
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
                                    (grouped(left_out)) " more rows are in the JSON file"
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
