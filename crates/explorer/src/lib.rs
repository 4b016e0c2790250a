//! The WebAssembly module that computes for the browser explorer. The page calls it from
//! web/src/engine.ts.
//!
//! Arguments are integers, and text is passed through a buffer. A function that answers a question
//! returns the number of 64-bit words in its answer, which the page then reads at [`words_address`]. If
//! it fails, it returns −1 and leaves the cause in the text buffer. This interface is so small that it
//! needs no generator of bindings, so the explorer builds with no Rust tool but the compiler.
#![expect(unsafe_code, reason = "an export needs a fixed name; the prefix keeps each unique")]

use std::cell::RefCell;

use pascal_tiling::atlas::{self, Atlas, Effort, Place};
use pascal_tiling::{Kind, Result, input};

#[derive(Default)]
struct State {
    text: Vec<u8>,
    words: Vec<u64>,
    /// That of the last N, with its tables.
    atlas: Option<Atlas>,
}

thread_local! {
    static STATE: RefCell<State> = RefCell::default();
}

impl State {
    fn atlas(&mut self, n: u64) -> Result<&mut Atlas> {
        let kept = self.atlas.take().filter(|atlas| atlas.n() == n);
        Ok(self.atlas.insert(kept.map_or_else(|| Atlas::new(n), Ok)?))
    }

    fn text(&self) -> String {
        String::from_utf8_lossy(&self.text).into_owned()
    }

    /// The kind that the text names.
    fn kind(&self) -> Result<Kind> {
        Ok(self.text().parse()?)
    }
}

fn answer(question: impl FnOnce(&mut State) -> Result<Vec<u64>>) -> isize {
    STATE.with_borrow_mut(|state| match question(state) {
        Ok(words) => {
            state.words = words;
            state.words.len().cast_signed()
        }
        Err(error) => {
            state.text = error.to_string().into_bytes();
            -1
        }
    })
}

fn effort(is_patient: u32) -> Effort {
    if is_patient == 0 { Effort::Quick } else { Effort::Patient }
}

/// Makes the text `length` bytes long, and returns where it is.
#[unsafe(export_name = "pascal_text_address")]
pub extern "C" fn text_address(length: usize) -> *mut u8 {
    STATE.with_borrow_mut(|state| {
        state.text.resize(length, 0);
        state.text.as_mut_ptr()
    })
}

/// The bytes in the text.
#[unsafe(export_name = "pascal_text_length")]
pub extern "C" fn text_length() -> usize {
    STATE.with_borrow(|state| state.text.len())
}

/// Where the last answer is.
#[unsafe(export_name = "pascal_words_address")]
pub extern "C" fn words_address() -> *const u64 {
    STATE.with_borrow(|state| state.words.as_ptr())
}

/// The value of the expression in the text.
#[unsafe(export_name = "pascal_evaluate")]
pub extern "C" fn evaluate() -> isize {
    answer(|state| Ok(vec![input::parse_number(&state.text())?]))
}

/// Whether all of the matrix is within reach, the primes before and after `n` or 0, and then the row,
/// column and residue of its witness if it has one, with each matrix's row of the first break or 0. The
/// text becomes the verdict's method.
#[unsafe(export_name = "pascal_facts")]
pub extern "C" fn facts(n: u64) -> isize {
    answer(|state| {
        let mut words = vec![state.atlas(n)?.reaches_everywhere().into()];
        words.extend([atlas::previous_prime(n)?, atlas::next_prime(n)?].map(|it| it.unwrap_or(0)));
        let record = pascal_tiling::test(n)?;
        if let Some(cell) = record.witness() {
            words.extend([cell.i, cell.j, cell.residue]);
            words.extend(Kind::ALL.map(|kind| atlas::first_break(kind, n, cell.i).unwrap_or(0)));
        }
        state.text = record.method.into();
        Ok(words)
    })
}

/// The Lucas diagonal's length, how many of its residues are not 0, their sum, and the first few of them.
/// Nothing if it is too long.
#[unsafe(export_name = "pascal_lucas_sum")]
pub extern "C" fn lucas_sum(n: u64) -> isize {
    answer(|_| {
        Ok(atlas::lucas_residues(n)?.map_or_else(Vec::new, |mut residues| {
            let length = residues.len() as u64;
            residues.retain(|&residue| residue != 0);
            let totals = [length, residues.len() as u64, residues.iter().sum()];
            totals.into_iter().chain(residues.into_iter().take(3)).collect()
        }))
    })
}

/// For the kind in the text: the tile's height and width, whether a prime has 0 where i + j is even and
/// where it is odd, and the residues. Nothing if it is too costly.
#[unsafe(export_name = "pascal_tile")]
pub extern "C" fn tile(n: u64, level: u32, row: u64, column: u64, is_patient: u32) -> isize {
    answer(|state| {
        let kind = state.kind()?;
        let tile = state.atlas(n)?.tile(kind, Place { level, row, column }, effort(is_patient));
        Ok(tile.map_or_else(Vec::new, |tile| {
            let size = [tile.rows.len(), tile.columns.len()].map(|count| count as u64);
            let zeros = [0, 1].map(|j| kind.is_zero_for_primes(0, j).into());
            [&size[..], &zeros, &tile.residues].concat()
        }))
    })
}

/// For the kind in the text: the row and column that stand for (i, j) at this level, and then that
/// cell's A, B and residue unless it is too costly.
#[unsafe(export_name = "pascal_cell")]
pub extern "C" fn cell(n: u64, level: u32, i: u64, j: u64, is_patient: u32) -> isize {
    answer(|state| {
        let kind = state.kind()?;
        let atlas = state.atlas(n)?;
        let (i, j) = (atlas.sample(level, i), atlas.sample(level, j));
        let cell = atlas.cell(kind, (i, j), effort(is_patient))?;
        Ok([i, j].into_iter().chain(cell.iter().flat_map(|it| [it.a, it.b, it.residue])).collect())
    })
}
