//! Pictures, as PNG, SVG or terminal text.

use std::io::Write;
use std::num::NonZeroUsize;

use pascal_draw::Picture;
pub use pascal_draw::{Colouring, Terminal};
use pascal_paper::simplex::Simplex;

use crate::error::ensure;
use crate::simplex::Z;
use crate::{Kind, Result, Task};

/// The question of [`draw`].
#[derive(Debug, Clone)]
pub struct Draw {
    kind: String,
    numbers: Vec<u64>,
    subject: Subject,
    colouring: Colouring,
    scale: Option<u64>,
    rows: Option<NonZeroUsize>,
    annotate: bool,
}

#[derive(Debug, Clone)]
enum Subject {
    PrimesFirst,
    InOrder,
    Steps,
    Slices { levels: Vec<u64>, axis: u64, z: Z },
}

/// A picture of the matrix `kind`, such as `"S"`, for each of `numbers`, with the primes on the left.
///
/// ```
/// let mut png = Vec::new();
/// pascal_tiling::draw("S", [31, 35]).write_png(&mut png)?;
/// assert!(png.starts_with(b"\x89PNG"));
/// # Ok::<(), pascal_tiling::Error>(())
/// ```
pub fn draw<'a>(kind: &str, numbers: impl Into<Vec<u64>>) -> Task<'a, Draw> {
    let (kind, numbers, subject) = (kind.to_owned(), numbers.into(), Subject::PrimesFirst);
    let colouring = Colouring::Zeros;
    Task::new(Draw { kind, numbers, subject, colouring, scale: None, rows: None, annotate: false })
}

impl Task<'_, Draw> {
    /// What the colours say. The default is which cells are 0.
    pub fn colouring(mut self, colouring: Colouring) -> Self {
        self.question.colouring = colouring;
        self
    }

    /// Makes each cell this many pixels a side. By default, a panel is a few hundred pixels wide.
    pub fn scale(mut self, pixels: u64) -> Self {
        self.question.scale = Some(pixels);
        self
    }

    /// Sets the panels of a PNG or an SVG in this many rows.
    pub fn rows(mut self, rows: NonZeroUsize) -> Self {
        self.question.rows = Some(rows);
        self
    }

    /// Makes a figure that stands alone, as on a slide. It gains a title, numbered axes, a mark on the
    /// witness of each composite, a legend and a caption.
    ///
    /// ```
    /// let mut svg = Vec::new();
    /// pascal_tiling::draw("S", [35]).annotate(true).write_svg(&mut svg)?;
    /// assert!(String::from_utf8_lossy(&svg).contains("witness: X(5, 0) = 7"));
    /// # Ok::<(), pascal_tiling::Error>(())
    /// ```
    pub fn annotate(mut self, annotate: bool) -> Self {
        self.question.annotate = annotate;
        self
    }

    /// Keeps the numbers in the order given.
    pub fn in_order(mut self) -> Self {
        self.question.subject = Subject::InOrder;
        self
    }

    /// Shows instead how S is built from Pascal's triangle, for one N.
    pub fn steps(mut self) -> Self {
        self.question.subject = Subject::Steps;
        self
    }

    /// Shows instead the slices k₃ = each of `levels`, or all if there are none, of one N's simplex in
    /// three dimensions. The kind, `axis` and `z` are then those of [`simplex`](crate::simplex()).
    pub fn slices(mut self, levels: &[u64], axis: u64, z: Z) -> Self {
        self.question.subject = Subject::Slices { levels: levels.to_vec(), axis, z };
        self
    }

    /// Writes a PNG, a line of pixels at a time.
    ///
    /// # Errors
    /// If there is no such picture or it is too large, `out` fails, or the task is cancelled.
    pub fn write_png(self, out: &mut dyn Write) -> Result<()> {
        let (question, mut context) = self.start()?;
        let picture = question.picture()?;
        context.controlled_here("lines", |control| picture.write_png_under(out, control))
    }

    /// Writes an SVG.
    ///
    /// # Errors
    /// If there is no such picture or it is too large, or `out` fails.
    pub fn write_svg(self, out: &mut dyn Write) -> Result<()> {
        Ok(self.question.picture()?.write_svg(out)?)
    }

    /// Writes text for a terminal.
    ///
    /// # Errors
    /// As `write_svg`.
    pub fn write_text(self, out: &mut dyn Write, terminal: Terminal) -> Result<()> {
        Ok(self.question.picture()?.write_text(out, terminal)?)
    }
}

impl Draw {
    fn picture(&self) -> Result<Picture> {
        let Self { kind, numbers, colouring, .. } = self;
        let only_n = |flag: &str| {
            ensure!(numbers.len() == 1, "{flag} takes one N, not {}", numbers.len());
            Ok(numbers[0])
        };
        let mut picture = match &self.subject {
            Subject::PrimesFirst => {
                Picture::primes_beside_composites(kind.parse()?, numbers, *colouring)
            }
            Subject::InOrder => Picture::matrices(kind.parse()?, numbers, *colouring),
            Subject::Steps => {
                let kind: Kind = kind.parse()?;
                ensure!(kind == Kind::S, "--steps shows the construction of S, not of {kind}");
                Picture::construction(only_n("--steps")?, *colouring)
            }
            Subject::Slices { levels, axis, z } => {
                let simplex = Simplex::new(only_n("--slices")?, 3, *axis)?;
                Picture::slices(simplex, kind.parse()?, z.function(), levels, *colouring)
            }
        }?;
        if let Some(scale) = self.scale {
            picture = picture.with_scale(scale)?;
        }
        if let Some(rows) = self.rows {
            picture = picture.with_rows(rows);
        }
        Ok(if self.annotate { picture.annotated() } else { picture })
    }
}
