//! What a picture says of itself: the meaning of its colours and marks, and its caption.

use pascal_paper::Kind;

use crate::ink::Ink;
use crate::{Colouring, Picture};

/// What stands beside one line of the legend.
pub(crate) enum Sample {
    /// One colour, or several side by side.
    Inks(Vec<Ink>),
    /// The mark on the witness.
    Witness,
}

/// What a picture shows.
#[derive(Clone, Copy)]
pub(crate) enum Subject {
    Matrices(Kind),
    Construction,
    Slices,
}

const A_AND_B: &str = "A~=~C(i,~j) and B~=~C(N-1-j,~N-1-i) on and below the diagonal, and the rest \
                       is their mirror image.";
const X: &str = "X~=~A~-~(-1)^(i+j)~B";

impl Picture {
    pub(crate) fn legend(&self) -> Vec<(Sample, &'static str)> {
        let flat = |ink, text| (Sample::Inks(vec![ink]), text);
        let mut legend = vec![flat(Ink::ZERO, "0 mod N")];
        match self.colouring {
            Colouring::Zeros => legend.push(flat(Ink::NONZERO, "not 0")),
            Colouring::Residues if self.annotated => {
                legend.push((Sample::Inks(Ink::RAMP.into()), "1 to N-1"));
            }
            Colouring::Residues => {
                legend.extend([flat(Ink::RAMP[0], "1"), flat(Ink::RAMP[7], "N-1")]);
            }
            Colouring::Breaks => legend.extend([
                flat(Ink::NONZERO, "not 0"),
                flat(Ink::STRAY_ZERO, "0, unlike an odd prime"),
                flat(Ink::STRAY_NONZERO, "not 0, unlike an odd prime"),
            ]),
        }
        if self.marks_a_witness() {
            legend.push((Sample::Witness, "the place of the witness"));
        }
        legend
    }

    /// The caption, in lines of at most `columns` characters. It has none unless the picture is annotated.
    pub(crate) fn caption(&self, columns: usize) -> Vec<String> {
        if !self.annotated {
            return Vec::new();
        }
        let mut sentences = match self.subject {
            Subject::Matrices(kind) => {
                vec![format!("Each cell is {} mod~N.", formula(kind)), A_AND_B.into()]
            }
            Subject::Construction => {
                vec![A_AND_B.into(), "In steps 1 to 5, a darker cell is 0~mod~N.".into()]
            }
            Subject::Slices => vec![
                "A cell of the simplex has three parts k1, k2 and k3, whose sum is below N. Each \
                 panel has the cells with one value of k3."
                    .into(),
            ],
        };
        if self.marks_a_witness() {
            let x = if matches!(self.subject, Subject::Matrices(Kind::X)) { "X" } else { X };
            sentences.push(format!(
                "The witness is the first cell of {x} that is not 0~mod~N. Its row is the least \
                 prime factor of~N."
            ));
        }
        sentences.iter().flat_map(|sentence| wrap(sentence, columns)).collect()
    }

    fn marks_a_witness(&self) -> bool {
        self.annotated && self.panels().any(|panel| panel.witness.is_some())
    }
}

fn formula(kind: Kind) -> &'static str {
    match kind {
        Kind::A => "A",
        Kind::B => "B",
        Kind::S => "S~=~A~+~B",
        Kind::W => "W~=~A~-~B",
        Kind::X => X,
        Kind::Y => "Y~=~A~+~(-1)^(i+j)~B",
    }
}

/// Breaks `text` at its spaces. As in TeX, a `~` is a space at which it may not break.
fn wrap(text: &str, columns: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ').map(|word| word.replace('~', " ")) {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < columns => line.extend([" ", &word]),
            _ => lines.push(word),
        }
    }
    lines
}
