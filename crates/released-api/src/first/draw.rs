use std::fmt::Debug;
use std::fmt::Display;

use pascal_draw::{Colouring, Error, Picture, Terminal};

use crate::{Plain, is};

fn match_error(it: Error) {
    match it {
        Error::Subject(a) => is::<pascal_paper::Error>(a),
        Error::PanelCount(a) => is::<usize>(a),
        Error::Dimension(a) => is::<usize>(a),
        Error::Slice { level, n } => is::<(u64, u32)>((level, n)),
        Error::Scale(a) => is::<u64>(a),
        Error::TooManyPixels { width, height } => is::<(u64, u64)>((width, height)),
        Error::TooManyCells { medium, cells, limit } => {
            is::<(&'static str, u64, u64)>((medium, cells, limit))
        }
        Error::Io(a) => is::<std::io::Error>(a),
        _ => {}
    }
}
implements!(Error: From<pascal_paper::Error>, From<std::io::Error>, Send, Sync, std::error::Error, Debug, Display);

fn match_colouring(it: Colouring) {
    match it {
        Colouring::Zeros => {}
        Colouring::Residues => {}
        Colouring::Breaks => {}
        _ => {}
    }
}
implements!(Colouring: Clone, Copy, Default, Eq, PartialEq, Plain, Debug);

const _: usize = Picture::MAX_PANELS;
const _: u32 = Picture::MAX_SIDE;
const _: u64 = Picture::MAX_SVG_CELLS;
const _: u64 = Picture::MAX_TEXT_CELLS;
const _: fn(pascal_paper::Kind, &[u64], Colouring) -> Result<Picture, Error> = Picture::matrices;
const _: fn(pascal_paper::Kind, &[u64], Colouring) -> Result<Picture, Error> =
    Picture::primes_beside_composites;
const _: fn(u64, Colouring) -> Result<Picture, Error> = Picture::construction;
fn picture_slices(
    simplex: pascal_paper::simplex::Simplex,
    kind: pascal_paper::simplex::Kind,
    z: impl Fn(usize, &[u32]) -> i64 + 'static,
    levels: &[u64],
    colouring: Colouring,
) -> Result<Picture, Error> {
    Picture::slices(simplex, kind, z, levels, colouring)
}
const _: fn(Picture, u64) -> Result<Picture, Error> = Picture::with_scale;
const _: fn(Picture, std::num::NonZeroUsize) -> Picture = Picture::with_rows;
fn picture_with_progress(this: Picture, progress: impl Fn(u64, u64) + 'static) -> Picture {
    Picture::with_progress(this, progress)
}
fn picture_write_png(this: &Picture, out: impl std::io::Write) -> Result<(), Error> {
    Picture::write_png(this, out)
}
fn picture_write_svg(this: &Picture, out: impl std::io::Write) -> Result<(), Error> {
    Picture::write_svg(this, out)
}
fn picture_write_text(
    this: &Picture,
    out: impl std::io::Write,
    terminal: Terminal,
) -> Result<(), Error> {
    Picture::write_text(this, out, terminal)
}

fn read_terminal(it: Terminal) {
    let _: bool = it.colour;
    let _: usize = it.columns;
}
const _: Terminal = Terminal::PLAIN;
const _: fn() -> Terminal = Terminal::as_wide_as_stdout;
implements!(Terminal: Clone, Copy, Eq, PartialEq, Plain, Debug);
