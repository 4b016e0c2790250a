//! Tables: choosing the columns, and reading their cells.

use super::entry::{Cause, excerpt};
use super::findings::Findings;
use super::line::cells::{BLANKS, filled_width, is_hashes, split};
use super::line::prose::{aside, is_one_of};
use super::lines::Line;
use super::value::{Groups, Notation, is_decimal_with_comma, is_digits, is_numeric};
use super::{Columns, ReadError, ReadOptions, Thousands};

/// A message lists no more columns than this.
const LISTED_COLUMNS: usize = 12;

#[derive(Default)]
pub(super) struct Table {
    separator: char,
    width: usize,
    /// Positions from 0, ascending, and never none.
    chosen: Vec<usize>,
    notation: Notation,
    /// The user chose a column, and no header says that each row ends at a certain one.
    may_be_ragged: bool,
    /// Of the numbers read so far.
    sum: u128,
    count: u128,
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
        ReadOptions { columns, thousands, .. }: &ReadOptions,
    ) -> Result<(Self, Option<String>), ReadError> {
        let width = if names.is_empty() { usual_width(rows) } else { filled_width(names) };
        let column = |at: usize| rows.iter().filter_map(move |row| row.get(at).copied());
        let missing = |wanted| ReadError::NoSuchColumn { wanted, found: describe(0..width, names) };
        let mut note = None;
        let chosen = match columns {
            Columns::Numbered(at) if (1..=width).contains(at) => vec![at - 1],
            Columns::Numbered(at) => return Err(missing(at.to_string())),
            Columns::Named(name) => match find_name(names, name)[..] {
                [at] => vec![at],
                _ => return Err(missing(excerpt(name))),
            },
            columns => {
                let mut numeric: Vec<_> =
                    (0..width).filter(|&at| is_mostly_numeric(column(at))).collect();
                if *columns == Columns::Detect && is_own_header(names) {
                    numeric = vec![0];
                } else if *columns == Columns::Detect
                    && numeric.len() > 1
                    && has_row_names(names, rows)
                {
                    numeric.remove(0);
                }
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
        let thousands = match *thousands {
            Thousands::Detect => evident_thousands(chosen.iter().flat_map(|&at| column(at))),
            given => given,
        };
        // One cell such as `101,0` puts `97,000` in doubt.
        let is_decimal = |cell| is_decimal_with_comma(cell) && Groups::of(cell, ',').is_none();
        let comma_may_be_decimal =
            separator == ';' || chosen.iter().flat_map(|&at| column(at)).any(is_decimal);
        let notation = Notation { thousands, comma_may_be_decimal };
        let may_be_ragged = matches!(columns, Columns::Named(_) | Columns::Numbered(_))
            && (names.is_empty() || (separator == BLANKS && chosen[0] + 1 < width));
        Ok((Self { separator, width, chosen, notation, may_be_ragged, ..Self::default() }, note))
    }

    /// Whether `line`, though it reads as words, has the cells of a row.
    pub(super) fn is_row(&self, line: &Line) -> bool {
        let cells = split(&line.text, self.separator);
        let has_number = cells.get(self.chosen[0]).is_some_and(|cell| is_numeric(cell));
        if self.separator == BLANKS {
            has_number
                && (cells.len() == self.width || self.chosen[0] == 0)
                && aside(&line.text).is_none()
        } else {
            has_number || (filled_width(&cells) > 1 && !line.text.contains(", "))
        }
    }

    /// A full row may start with a label such as `#1`, but hardly with `# `.
    pub(super) fn is_comment(&self, line: &Line) -> bool {
        line.is_comment && {
            let cells = split(&line.text, self.separator);
            self.width == 1
                || cells.len() < self.width
                || cells[0].starts_with("# ")
                || cells[0] == "#" && self.separator == BLANKS
        }
    }

    pub(super) fn read(&mut self, row: Line, findings: &mut Findings) {
        let cells = split(&row.text, self.separator);
        if let Some(held) = self.held.take() {
            let note = "reading {} as data, since it is not the last row";
            findings.note_once(&held, note, &held.text);
            self.read_cells(&held, &split(&held.text, self.separator), findings);
        }
        let filled = filled_width(&cells);
        if cells.len() <= self.chosen[0] || (filled > self.width && !self.is_in_place(&row, &cells))
        {
            let cause = Cause::RowWidth { found: filled, expected: self.width };
            findings.problem(&row, &row.text, cause);
        } else if cells.iter().any(|cell| is_total(cell)) {
            self.held = Some(row);
        } else {
            self.read_cells(&row, &cells, findings);
        }
    }

    /// Whether the chosen cell of a row that is too wide is still the right one. Extra cells shift
    /// the columns if they are the words of a name, or the groups of an unquoted 1,000,003.
    fn is_in_place(&self, row: &Line, cells: &[&str]) -> bool {
        let may_be_groups = |[a, b]: &[&str; 2]| {
            a.len() <= 3
                && b.len() == 3
                && is_digits(a)
                && is_digits(b)
                && row.text.contains(&format!("{a}{}{b}", self.separator))
        };
        self.may_be_ragged
            && cells[..self.chosen[0]].iter().all(|cell| is_numeric(cell))
            && !cells.array_windows().take(self.chosen[0] + 1).any(may_be_groups)
    }

    /// Skips a last row of totals, if it does hold the sum or the count of the others.
    pub(super) fn finish(&mut self, findings: &mut Findings) {
        let Some(row) = self.held.take() else { return };
        let cells = split(&row.text, self.separator);
        let values = self.chosen_cells(&cells).filter_map(|cell| self.notation.read(cell).ok());
        if [self.sum, self.count].contains(&values.map(u128::from).sum()) {
            findings.note_at(&row, "skipped a row of totals");
        } else {
            findings.note_at(&row, "not skipped as totals, since it is not the sum");
            self.read_cells(&row, &cells, findings);
        }
    }

    fn chosen_cells<'c>(&self, cells: &[&'c str]) -> impl Iterator<Item = &'c str> {
        self.chosen.iter().filter_map(|&at| cells.get(at).copied()).filter(|cell| !cell.is_empty())
    }

    fn read_cells(&mut self, row: &Line, cells: &[&str], findings: &mut Findings) {
        let values = self.chosen_cells(cells).map(|cell| findings.read(row, cell, self.notation));
        let add = |(sum, count), n: Option<u64>| (sum + u128::from(n.unwrap_or(0)), count + 1);
        (self.sum, self.count) = values.fold((self.sum, self.count), add);
    }
}

/// Whether this is the header of `pascal-tiling list`, whose other columns are about `n`.
pub(super) fn is_own_header(names: &[&str]) -> bool {
    names.starts_with(&["n", "verdict"])
}

/// Whether the first column has no name and counts from 0 or 1, as R and pandas write it.
fn has_row_names(names: &[&str], rows: &[Vec<&str>]) -> bool {
    let numbers: Vec<u64> = rows.iter().filter_map(|row| row[0].parse().ok()).collect();
    names.first() == Some(&"")
        && matches!(numbers[..], [0 | 1, ..])
        && numbers.is_sorted_by(|a, b| a < b)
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
        cells.filter(|cell| !cell.is_empty()).partition(|cell| is_numeric(cell) || is_hashes(cell));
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
    is_one_of(cell, "total totals sum count") || cell.eq_ignore_ascii_case("grand total")
}

/// Lists columns as `1 ("id"), 3 ("n")`.
pub(super) fn describe(columns: impl ExactSizeIterator<Item = usize>, names: &[&str]) -> String {
    let more = if columns.len() > LISTED_COLUMNS { ", …" } else { "" };
    let label = |at: usize| match names.get(at) {
        Some(name) if !name.is_empty() => format!("{} ({})", at + 1, excerpt(name)),
        _ => (at + 1).to_string(),
    };
    let labels: Vec<_> = columns.take(LISTED_COLUMNS).map(label).collect();
    if labels.is_empty() { "none".to_owned() } else { labels.join(", ") + more }
}
