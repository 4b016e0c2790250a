//! Tables: choosing the columns, and reading their cells.

use super::cells::{filled_width, is_comment, split};
use super::entry::{Cause, Entry, excerpt};
use super::lines::Line;
use super::value::{Groups, Notation, is_decimal_with_comma, is_numeric};
use super::{Columns, ReadError, ReadOptions, Thousands};

/// A message lists no more columns than this.
const LISTED_COLUMNS: usize = 12;

pub(super) struct Table {
    separator: char,
    width: usize,
    /// Positions from 0, ascending, and never none.
    chosen: Vec<usize>,
    notation: Notation,
    /// Of the numbers read so far.
    sum: u128,
    /// A row labelled as a total, which is data after all if another row follows.
    held: Option<Line>,
}

impl Table {
    /// Chooses columns from the header's `names`, if any, and the first `rows`. Also returns a note
    /// if the choice was not the user's.
    pub(super) fn new(
        separator: char,
        names: &[&str],
        rows: &[Vec<&str>],
        options: &ReadOptions,
    ) -> Result<(Self, Option<String>), ReadError> {
        let width = if names.is_empty() { usual_width(rows) } else { filled_width(names) };
        let column = |at: usize| rows.iter().filter_map(move |row| row.get(at).copied());
        let missing = |wanted| ReadError::NoSuchColumn { wanted, found: describe(0..width, names) };
        let mut note = None;
        let chosen = match &options.columns {
            Columns::Numbered(at) if (1..=width).contains(at) => vec![at - 1],
            Columns::Numbered(at) => return Err(missing(at.to_string())),
            Columns::Named(name) => match find_name(names, name)[..] {
                [at] => vec![at],
                _ => return Err(missing(excerpt(name))),
            },
            columns => {
                let numeric: Vec<_> =
                    (0..width).filter(|&at| is_mostly_numeric(column(at))).collect();
                let found = describe(numeric.iter().copied(), names);
                match numeric.len() {
                    0 => return Err(ReadError::NoNumbers(describe(0..width, names))),
                    1 => note = Some(format!("reading column {found}")),
                    count if *columns == Columns::All => {
                        note = (count < width).then(|| format!("reading columns {found}"));
                    }
                    _ => return Err(ReadError::SeveralColumns(found)),
                }
                numeric
            }
        };
        let thousands = match options.thousands {
            Thousands::Detect => evident_thousands(chosen.iter().flat_map(|&at| column(at))),
            given => given,
        };
        // One cell such as `101,0` puts `97,000` in doubt.
        let is_decimal = |cell| is_decimal_with_comma(cell) && Groups::of(cell, ',').is_none();
        let comma_may_be_decimal =
            separator == ';' || chosen.iter().flat_map(|&at| column(at)).any(is_decimal);
        let notation = Notation { thousands, comma_may_be_decimal };
        Ok((Self { separator, width, chosen, notation, sum: 0, held: None }, note))
    }

    pub(super) fn read(&mut self, row: Line, batch: &mut Vec<Entry>) {
        let cells = split(&row.text, self.separator);
        let filled = filled_width(&cells);
        // A full row may start with a label such as `#1`, but hardly with `# `.
        let is_full = self.width > 1 && cells.len() >= self.width && !cells[0].starts_with("# ");
        if filled == 0 || (is_comment(&row.text) && !is_full) {
            return;
        }
        if let Some(held) = self.held.take() {
            self.read_cells(&held, &split(&held.text, self.separator), batch);
        }
        // Extra cells shift the columns: most often they are an unquoted 1,000,003.
        if filled > self.width || cells.len() <= self.chosen[0] {
            let cause = Cause::RowWidth { found: filled, expected: self.width };
            batch.push(Entry::problem(&row, &row.text, cause));
        } else if cells.iter().any(|cell| is_total(cell)) {
            self.held = Some(row);
        } else {
            self.read_cells(&row, &cells, batch);
        }
    }

    /// Skips a last row of totals, if it does hold the sum of the others.
    pub(super) fn finish(&mut self, batch: &mut Vec<Entry>) {
        let Some(row) = self.held.take() else { return };
        let (sum, mut entries) = (self.sum, Vec::new());
        self.read_cells(&row, &split(&row.text, self.separator), &mut entries);
        if self.sum - sum == sum {
            batch.push(Entry::Note(format!("line {}: skipped a row of totals", row.number)));
        } else {
            let note =
                format!("line {}: not skipped as totals, since it is not the sum", row.number);
            batch.push(Entry::Note(note));
            batch.append(&mut entries);
        }
    }

    fn read_cells(&mut self, row: &Line, cells: &[&str], batch: &mut Vec<Entry>) {
        for cell in
            self.chosen.iter().filter_map(|&at| cells.get(at)).filter(|cell| !cell.is_empty())
        {
            let entry = Entry::of(row, cell, self.notation.read(cell));
            self.sum += u128::from(entry.number().unwrap_or(0));
            batch.push(entry);
        }
    }
}

/// The positions of `wanted` among a header's names, in any letter case.
pub(super) fn find_name(names: &[&str], wanted: &str) -> Vec<usize> {
    let fold = |name: &str| name.trim_start_matches('#').trim().to_lowercase();
    let wanted = fold(wanted);
    (0..filled_width(names)).filter(|&at| fold(names[at]) == wanted).collect()
}

/// The width of a table with no header: that of its fullest row among those of the median length.
fn usual_width(rows: &[Vec<&str>]) -> usize {
    let mut lengths: Vec<_> = rows.iter().map(Vec::len).collect();
    lengths.sort_unstable();
    let median = lengths.get(lengths.len().saturating_sub(1) / 2);
    let usual = rows.iter().filter(|row| Some(&row.len()) == median);
    usual.map(|row| filled_width(row)).max().unwrap_or(0)
}

fn is_mostly_numeric<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let (numbers, words): (Vec<_>, Vec<_>) =
        cells.filter(|cell| !cell.is_empty()).partition(|cell| is_numeric(cell));
    !numbers.is_empty() && numbers.len() >= words.len()
}

/// One cell such as `1.000.003` settles what `1.729` means in the same column.
fn evident_thousands<'a>(mut cells: impl Iterator<Item = &'a str>) -> Thousands {
    let shows =
        |cell, mark| Groups::of(cell, mark).is_some_and(|groups| !groups.could_be_decimal());
    let evidence = cells.find_map(|cell| {
        let marks = [(',', Thousands::Comma), ('.', Thousands::Point)];
        marks.into_iter().find(|&(mark, _)| shows(cell, mark))
    });
    evidence.map_or(Thousands::Detect, |(_, thousands)| thousands)
}

fn is_total(cell: &str) -> bool {
    let cell = cell.trim_end_matches(':');
    ["total", "totals", "grand total", "sum"].iter().any(|word| cell.eq_ignore_ascii_case(word))
}

/// Lists columns as `1 ("id"), 3 ("n")`.
fn describe(columns: impl ExactSizeIterator<Item = usize>, names: &[&str]) -> String {
    let more = if columns.len() > LISTED_COLUMNS { ", …" } else { "" };
    let label = |at: usize| match names.get(at) {
        Some(name) if !name.is_empty() => format!("{} ({})", at + 1, excerpt(name)),
        _ => (at + 1).to_string(),
    };
    let labels: Vec<_> = columns.take(LISTED_COLUMNS).map(label).collect();
    if labels.is_empty() { "none".to_owned() } else { labels.join(", ") + more }
}
