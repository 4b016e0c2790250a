//! The deepest witness among rows whose strikes are only counted.
//!
//! A count does not say which number was struck. But the deepest witness is nearly always a multiple
//! of one of the last few rows, so a search down from the top finds it at once.

use pascal_kernel::Span;

use crate::Witnesses;

/// Tells `found` the deepest witness of `span` in `rows`, if that beats the one that it has.
/// `rows` ascends from 2 without a gap.
pub(crate) fn search(
    span: Span,
    rows: &(impl DoubleEndedIterator<Item = u32> + Clone),
    found: &mut Witnesses,
) {
    let spared_before = |row: u64, n: u64| {
        // A factor of n below its row would be a factor of n ÷ row, whose least is at most its root.
        let cofactor = n / row;
        let earlier = rows.clone().map(u64::from);
        earlier
            .take_while(|&earlier| earlier < row && earlier * earlier <= cofactor)
            .all(|earlier| !cofactor.is_multiple_of(earlier))
    };
    for row in rows.clone().rev() {
        if !found.is_deeper(span.first(), row) {
            return;
        }
        let step = u64::from(row);
        let multipliers = span.first().div_ceil(step).max(step)..=span.last() / step;
        if let Some(n) = multipliers.map(|m| m * step).find(|&n| spared_before(step, n)) {
            found.offer_deepest(n, row);
            return;
        }
    }
}
