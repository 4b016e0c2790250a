//! What to draw, and how large.

use std::num::NonZeroUsize;
use std::rc::Rc;

use pascal_paper::Kind;
use pascal_paper::simplex::{self, Simplex};

use crate::legend::Subject;
use crate::panel::{Panel, is_prime};
use crate::{Colouring, Error};

/// One or more panels. A lone matrix fills the picture unless it is [annotated](Self::annotated).
/// Several panels get titles and a legend.
pub struct Picture {
    /// Each group is a block of panels, and the blocks stand side by side.
    pub(crate) groups: Vec<Vec<Panel>>,
    pub(crate) colouring: Colouring,
    pub(crate) subject: Subject,
    pub(crate) annotated: bool,
    pub(crate) scale: Option<u32>,
    pub(crate) rows: Option<NonZeroUsize>,
    pub(crate) progress: Box<dyn Fn(u64, u64)>,
}

impl Picture {
    /// The most panels.
    pub const MAX_PANELS: usize = 256;
    /// The longest side, in pixels. Few viewers open even this much.
    pub const MAX_SIDE: u32 = 50_000;
    /// The most cells in an SVG, which takes up to 20 bytes for each.
    pub const MAX_SVG_CELLS: u64 = 4_000_000;
    /// The most cells in text, counting each as scale² cells.
    pub const MAX_TEXT_CELLS: u64 = 1_000_000;

    /// The square matrix `kind` for each of `numbers`, in that order.
    ///
    /// # Errors
    /// If a number is refused by [`pascal_paper::Matrix::new`], or there are none or too many.
    pub fn matrices(kind: Kind, numbers: &[u64], colouring: Colouring) -> Result<Self, Error> {
        Self::grouped(kind, &[numbers], colouring)
    }

    /// As [`matrices`](Self::matrices), with the primes on the left and the rest on the right.
    ///
    /// # Errors
    /// As [`matrices`](Self::matrices).
    pub fn primes_beside_composites(
        kind: Kind,
        numbers: &[u64],
        colouring: Colouring,
    ) -> Result<Self, Error> {
        check_panel_count(numbers.len())?;
        let (primes, rest): (Vec<u64>, Vec<u64>) = numbers.iter().partition(|&&n| is_prime(n));
        Self::grouped(kind, &[&primes, &rest], colouring)
    }

    /// Six steps from Pascal's triangle to S mod `n`. Up to N = 16 the cells show their values.
    ///
    /// # Errors
    /// If `n` is refused by [`pascal_paper::Matrix::new`].
    pub fn construction(n: u64, colouring: Colouring) -> Result<Self, Error> {
        Ok(Self::new(Subject::Construction, vec![Panel::construction(n, colouring)?], colouring))
    }

    /// The slices k₃ = each of `levels` of a simplex in three dimensions; all of them, if `levels`
    /// is empty. In each, k₁ runs down and k₂ across.
    ///
    /// # Errors
    /// If the simplex has another dimension, a level is N or more, or there are too many.
    pub fn slices(
        simplex: Simplex,
        kind: simplex::Kind,
        z: impl Fn(usize, &[u32]) -> i64 + 'static,
        levels: &[u64],
        colouring: Colouring,
    ) -> Result<Self, Error> {
        if simplex.dim() != 3 {
            return Err(Error::Dimension(simplex.dim()));
        }
        let n = simplex.n();
        let levels = if levels.is_empty() { (0..n.into()).collect() } else { levels.to_vec() };
        check_panel_count(levels.len())?;
        let values = Rc::new(simplex.residues(kind, z));
        let panels = levels.into_iter().map(|level| match u32::try_from(level) {
            Ok(level) if level < n => {
                Ok(Panel::slice(Rc::clone(&values), kind, n, level, colouring))
            }
            _ => Err(Error::Slice { level, n }),
        });
        Ok(Self::new(Subject::Slices, vec![panels.collect::<Result<_, _>>()?], colouring))
    }

    /// Makes each cell `scale` pixels a side. By default, panels are a few hundred pixels wide.
    ///
    /// # Errors
    /// Unless `scale` is from 1 to [`MAX_SIDE`](Self::MAX_SIDE).
    pub fn with_scale(self, scale: u64) -> Result<Self, Error> {
        match u32::try_from(scale) {
            Ok(scale @ 1..=Self::MAX_SIDE) => Ok(Self { scale: Some(scale), ..self }),
            _ => Err(Error::Scale(scale)),
        }
    }

    /// Sets the panels of a PNG or an SVG in at most `rows` rows.
    #[must_use]
    pub fn with_rows(self, rows: NonZeroUsize) -> Self {
        Self { rows: Some(rows), ..self }
    }

    /// Adds what a figure needs to stand alone: a title, numbered axes, a mark on the witness of each
    /// composite, a legend and a caption.
    #[must_use]
    pub fn annotated(self) -> Self {
        Self { annotated: true, ..self }
    }

    /// Calls `progress(lines done, lines in all)` after each line of pixels of a PNG.
    #[must_use]
    pub fn with_progress(self, progress: impl Fn(u64, u64) + 'static) -> Self {
        Self { progress: Box::new(progress), ..self }
    }

    pub(crate) fn panels(&self) -> impl Iterator<Item = &Panel> {
        self.groups.iter().flatten()
    }

    /// Whether it is one matrix, which then has the picture to itself.
    pub(crate) fn is_lone(&self) -> bool {
        matches!(self.subject, Subject::Matrices(_)) && self.panels().count() == 1
    }

    pub(crate) fn is_titled(&self) -> bool {
        self.annotated || !self.is_lone()
    }

    pub(crate) fn title_of<'a>(&self, panel: &'a Panel) -> &'a str {
        if self.annotated { &panel.full_title } else { &panel.title }
    }

    pub(crate) fn cell_count(&self) -> u64 {
        self.panels().map(|panel| u64::from(panel.side).pow(2)).sum()
    }

    fn grouped(kind: Kind, groups: &[&[u64]], colouring: Colouring) -> Result<Self, Error> {
        let count = groups.iter().map(|numbers| numbers.len()).sum();
        check_panel_count(count)?;
        let groups = groups
            .iter()
            .filter(|numbers| !numbers.is_empty())
            .map(|numbers| numbers.iter().map(|&n| Panel::matrix(kind, n, colouring)).collect());
        Ok(Self::new(Subject::Matrices(kind), groups.collect::<Result<_, _>>()?, colouring))
    }

    fn new(subject: Subject, groups: Vec<Vec<Panel>>, colouring: Colouring) -> Self {
        let progress = Box::new(|_, _| ());
        Self { groups, colouring, subject, annotated: false, scale: None, rows: None, progress }
    }
}

fn check_panel_count(count: usize) -> Result<(), Error> {
    if (1..=Picture::MAX_PANELS).contains(&count) { Ok(()) } else { Err(Error::PanelCount(count)) }
}
