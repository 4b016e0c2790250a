//! The frame of a page.

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::shades;

/// Forbids every script and every request, should any text ever get through unescaped.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

/// A whole page.
pub fn document(title: &str, body: &Markup) -> String {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                // Without an icon of its own, a served page asks for /favicon.ico.
                link rel="icon" href="data:,";
                title { (title) " · Pascal Tiling" }
                style { (PreEscaped(include_str!("style.css"))) (PreEscaped(shades::style())) }
            }
            body { main { p.brand { "Pascal Tiling" } h1 { (title) } (body) } }
        }
    };
    page.into_string()
}

/// A row of headline values, each under its name.
pub fn facts(facts: &[(&str, String)]) -> Markup {
    html! { dl.facts { @for (name, value) in facts { div { dt { (name) } dd { (value) } } } } }
}

/// Plots and tables under a heading, side by side where there is room.
pub fn section(title: &str, panels: &[Markup]) -> Markup {
    html! { section { h2 { (title) } div.panels { @for panel in panels { (panel) } } } }
}
