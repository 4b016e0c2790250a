//! The grid of short windows as one heat map.

use maud::{Markup, html};
use pascal_html::parts::{duration, section};

use crate::bench::format::Outcome;
use crate::bench::grid;

/// Nothing, for a run that has not raced any of the grid.
pub(super) fn windows(cases: &[Outcome]) -> Markup {
    let in_grid = || cases.iter().filter(|case| grid::holds(&case.name));
    let Some(peer) = in_grid().find_map(Outcome::other_project) else { return html! {} };
    let caption = format!(
        "Our time divided by that of {}, for a sweep on one thread with no check. Blue cells are \
         below 1, where we are faster, and red cells are above. The shortest windows take a few \
         milliseconds, most of which is the start of the process.",
        peer.program
    );
    let map = html! {
        div.table {
            p.caption { (caption) }
            table {
                thead { tr {
                    th { "From" }
                    @for length in grid::LENGTHS { th { (length) " numbers" } }
                } }
                tbody { @for height in grid::HEIGHTS { tr {
                    th scope="row" { (height) }
                    @for length in grid::LENGTHS {
                        @let name = grid::name(height, length);
                        (in_grid().find(|case| case.name == name).and_then(cell).unwrap_or(html! { td { "–" } }))
                    }
                } } }
            }
        }
    };
    section("Short windows", &[map])
}

fn cell(case: &Outcome) -> Option<Markup> {
    let (ratio, peer) = (case.ratio?, case.peer.as_ref()?);
    // A factor of two either way gets the strongest tint, which still leaves the text legible.
    let hue = if ratio > 1.0 { "225 50 70" } else { "40 120 230" };
    let style = format!("background:rgb({hue}/{:.2})", 0.45 * ratio.log2().abs().min(1.0));
    let times = format!("{} against {}", duration(case.ours.median), duration(peer.median));
    let text = if case.answers_agree == Some(false) {
        "answers differ".into()
    } else {
        format!("{ratio:.2}")
    };
    Some(html! { td style=(style) title=(times) { (text) } })
}
