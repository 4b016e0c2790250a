//! Splits a row into cells.
//!
//! A CSV library will not do here: the separator is not yet known when rows are first joined, cells
//! may be aligned with spaces, and a stray quote must not swallow the rest of the file.

/// The less likely a separator is to occur inside a cell, the earlier it stands.
pub(crate) const SEPARATORS: [char; 4] = ['\t', ';', ',', '|'];
/// A longer line of hashes is a rule across the page.
const MAX_CELL_HASHES: usize = 32;
/// As a separator, this stands for any run of spaces and tabs.
pub(crate) const BLANKS: char = ' ';

/// The trimmed cells of `row`, without their quotes.
pub(crate) fn split(row: &str, separator: char) -> Vec<&str> {
    let separates = |c: char| c == separator || (separator == BLANKS && c == '\t');
    let mut rest = match separator {
        BLANKS => row.trim(),
        // Markdown puts a bar at each end of a row too.
        '|' => row.trim().strip_prefix('|').and_then(|row| row.strip_suffix('|')).unwrap_or(row),
        _ => row,
    };
    let mut cells = Vec::new();
    loop {
        rest = rest.trim_start_matches(|c| c == ' ' || (separator == BLANKS && c == '\t'));
        let quoted = quoted_len(rest).unwrap_or(0);
        let end = rest[quoted..].find(separates);
        let cell = end.map_or(rest, |end| &rest[..quoted + end]).trim();
        cells.push(if quoted > 0 && cell.len() == quoted {
            cell[1..quoted - 1].trim()
        } else {
            cell
        });
        match end {
            Some(end) => rest = &rest[quoted + end + 1..],
            None => return cells,
        }
    }
}

/// The number of cells, not counting empty ones at the end.
pub(crate) fn filled_width(cells: &[&str]) -> usize {
    cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
}

/// The length of the quoted text that starts `text`, with both quotes. `""` stands for a quote.
pub(crate) fn quoted_len(text: &str) -> Option<usize> {
    let mut rest = text.strip_prefix('"')?;
    loop {
        rest = rest.split_once('"')?.1;
        match rest.strip_prefix('"') {
            Some(after) => rest = after,
            None => return Some(text.len() - rest.len()),
        }
    }
}

/// Whether a cell's opening quote is still open at the end of `row`, whatever the separator.
pub(crate) fn ends_inside_quotes(row: &str) -> bool {
    let mut rest = if row.contains('"') { row } else { "" };
    loop {
        rest = rest.trim_start_matches(' ');
        if rest.starts_with('"') {
            let Some(length) = quoted_len(rest) else { return true };
            rest = &rest[length..];
        }
        let Some((_, after)) = rest.split_once(SEPARATORS) else { return false };
        rest = after;
    }
}

/// Whether `line` is a `#` comment or a Markdown fence. A spreadsheet's `#N/A` or `#REF!` is neither.
pub(crate) fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    let Some(rest) = line.strip_prefix('#') else { return line.starts_with("```") };
    let after_name = rest.trim_start_matches(|c| matches!(c, 'A'..='Z' | '/' | '0'));
    !(rest.starts_with("N/A")
        || (after_name.len() < rest.len() && after_name.starts_with(['!', '?'])))
}

/// Whether `line` is all hashes, as a spreadsheet shows a number that is too wide for its cell.
pub(crate) fn is_hashes(line: &str) -> bool {
    let line = line.trim();
    (3..=MAX_CELL_HASHES).contains(&line.len()) && line.bytes().all(|byte| byte == b'#')
}

/// Whether `line` holds nothing but separators and empty cells, or is a rule such as `-----`.
pub(crate) fn is_blank(line: &str) -> bool {
    let is_rule = || {
        line.chars().all(|c| "-=+|: ".contains(c)) && (line.contains("---") || line.contains("==="))
    };
    line.split(SEPARATORS).all(|cell| matches!(cell.trim(), "" | "\"\"")) || is_rule()
}
