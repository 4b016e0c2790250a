//! The colours of a heat map. On a light page and on a dark one, more stands out more.

use std::fmt::Write;

use plotters::style::RGBColor;

/// Each shade needs a rule of its own in the style sheet.
const SHADES: u8 = 25;

/// The colours for the least, the middle and the most.
type Ramp = [[u8; 3]; 3];

const ON_LIGHT: Ramp = [[0x3A, 0xA0, 0xA8], [0x2C, 0x55, 0xA8], [0x22, 0x06, 0x3E]];
const ON_DARK: Ramp = [[0x4C, 0x60, 0xC4], [0x2E, 0xB8, 0x9A], [0xFD, 0xE7, 0x25]];

#[expect(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "they are 0 to 255")]
fn colour(ramp: Ramp, share: f64) -> [u8; 3] {
    let steps = f64::from(SHADES - 1);
    let place = 2.0 * (share.clamp(0.0, 1.0) * steps).round() / steps;
    let (from, to, part) =
        if place < 1.0 { (ramp[0], ramp[1], place) } else { (ramp[1], ramp[2], place - 1.0) };
    [0, 1, 2].map(|at| (f64::from(from[at]) * (1.0 - part) + f64::from(to[at]) * part) as u8)
}

/// The colour to draw for `share`, from 0 to 1.
pub(super) fn shade(share: f64) -> RGBColor {
    let [r, g, b] = colour(ON_LIGHT, share);
    RGBColor(r, g, b)
}

/// The rules that colour the legend, and that exchange each shade on a dark page.
pub(super) fn style() -> String {
    let hex = |[r, g, b]: [u8; 3]| format!("#{r:02X}{g:02X}{b:02X}");
    let legend = |ramp: Ramp| {
        format!(".legend .ramp{{background:linear-gradient(90deg,{})}}", ramp.map(hex).join(","))
    };
    let mut dark = legend(ON_DARK);
    for step in 0..SHADES {
        let share = f64::from(step) / f64::from(SHADES - 1);
        let [drawn, shown] = [ON_LIGHT, ON_DARK].map(|ramp| hex(colour(ramp, share)));
        let _ = write!(dark, "rect[fill=\"{drawn}\"]{{fill:{shown}}}");
    }
    format!("{}@media (prefers-color-scheme:dark){{{dark}}}", legend(ON_LIGHT))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// As WCAG 2 defines it.
    fn contrast(colours: [[u8; 3]; 2]) -> f64 {
        let [a, b] = colours.map(|colour| {
            let [r, g, b] = colour.map(|part| match f64::from(part) / 255.0 {
                low @ ..=0.04045 => low / 12.92,
                high => ((high + 0.055) / 1.055).powf(2.4),
            });
            0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05
        });
        a.max(b) / a.min(b)
    }

    #[test]
    fn every_shade_has_a_contrast_of_3_with_the_page_and_more_has_more() {
        let style = include_str!("style.css");
        assert!(style.contains("--paper: #fff;") && style.contains("--paper: #14171c;"));
        for (ramp, paper) in [(ON_LIGHT, [0xFF; 3]), (ON_DARK, [0x14, 0x17, 0x1C])] {
            let shades = (0..=100).map(|percent| colour(ramp, f64::from(percent) / 100.0));
            let contrasts: Vec<f64> = shades.map(|shade| contrast([shade, paper])).collect();
            assert!(contrasts[0] >= 3.0 && contrasts.is_sorted(), "{contrasts:?}");
        }
    }
}
