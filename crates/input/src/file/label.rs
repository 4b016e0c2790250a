//! Labels that number the lines of a list: `1. 97` or `1) 97` as people type, and `[1] 2 3 5` as R prints.

/// The label at the start of `line`, as its number and its length with the blanks after it.
pub(super) fn at_start(line: &str) -> Option<(u64, usize)> {
    let (word, rest) = line.trim_start().split_once([' ', '\t'])?;
    let rest = rest.trim_start();
    let bracketed = word.strip_prefix('[').and_then(|word| word.strip_suffix(']'));
    let number = bracketed.or_else(|| word.strip_suffix(['.', ')']))?.parse().ok()?;
    // In `1. 3. 5.` the points are decimal points, and `[1] [3]` is two lists. `1. # one` labels nothing.
    let first = rest.split_whitespace().next()?;
    (!first.ends_with('.') && !first.starts_with(['[', '#']))
        .then_some((number, line.len() - rest.len()))
}
