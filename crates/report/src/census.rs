//! The `census` document.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize};

use crate::consistency::Audit;
use crate::{Body, Cell, Document, Json, Mergeable, Overflow, ReadError};

/// A count of every counterexample cell, for one N or a range.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Census {
    /// How the cells were computed: `pascal-rule`, from a column 0 that uses the factors of N.
    #[serde(default)]
    pub method: String,
    /// What was found. The same for any threads, back end, sharding or resumption.
    pub results: Results,
}

/// The counterexamples, by number and by position.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Results {
    /// One entry for each N, ascending.
    pub numbers: Vec<Number>,
    /// The share of all their cells that are counterexamples; 0 if there are none.
    #[serde(default)]
    pub density: f64,
    /// G rows of G counts: `grid[a][b]` is for the cells with ⌊iG/N⌋ = a and ⌊jG/N⌋ = b, over all N.
    #[serde(deserialize_with = "square")]
    pub grid: Vec<Vec<u64>>,
    /// Present if the census is of one N, and they were asked for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lines: Option<Lines>,
}

/// The counterexamples of one N, among the cells with j ≤ i < N.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct Number {
    /// N.
    pub n: u64,
    /// How many cells there are.
    pub cells: u64,
    /// How many of them are not 0 mod N.
    pub nonzero: u64,
    /// The first of those in row-major order; null for a prime.
    pub first: Option<Cell>,
}

/// The counterexamples on each line of one triangle. Each list has N entries.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct Lines {
    /// By i.
    pub rows: Vec<u32>,
    /// By j.
    pub columns: Vec<u32>,
    /// By i − j.
    pub diagonals: Vec<u32>,
}

impl Census {
    /// The census of no numbers, with a grid of `side` × `side`.
    pub fn empty(side: usize) -> Self {
        let grid = vec![vec![0; side]; side];
        Self {
            method: "pascal-rule".into(),
            results: Results { numbers: Vec::new(), density: 0.0, grid, lines: None },
        }
    }
}

impl Results {
    /// How many counterexamples there are over all N, and how many cells.
    pub fn totals(&self) -> (u128, u128) {
        self.numbers.iter().fold((0, 0), |(nonzero, cells), number| {
            (nonzero + u128::from(number.nonzero), cells + u128::from(number.cells))
        })
    }

    /// Adds `numbers`, keeping the order and the density right.
    pub fn extend(&mut self, numbers: impl IntoIterator<Item = Number>) {
        self.numbers.extend(numbers);
        self.numbers.sort_by_key(|number| number.n);
        let (nonzero, cells) = self.totals();
        self.density = nonzero as f64 / cells.max(1) as f64;
    }
}

impl Number {
    /// The share of the cells that are counterexamples.
    pub fn density(&self) -> f64 {
        self.nonzero as f64 / self.cells.max(1) as f64
    }
}

impl Body for Census {
    const COMMAND: &'static str = "census";

    fn read(json: &Json) -> Result<Document<Self>, ReadError> {
        json.document()
    }

    fn needs_range(&self) -> bool {
        true
    }

    fn audit(&self, audit: &mut Audit) {
        self.audit_options(audit);
        self.audit_results(audit);
    }
}

impl Mergeable for Census {
    fn options(&self) -> String {
        format!("--grid {}", self.results.grid.len())
    }

    fn absorb(&mut self, other: Self) -> Result<(), Overflow> {
        let (ours, theirs) = (&mut self.results, other.results);
        for (count, more) in ours.grid.iter_mut().flatten().zip(theirs.grid.into_iter().flatten()) {
            Overflow::add(count, more)?;
        }
        ours.extend(theirs.numbers);
        // Lines describe one N.
        ours.lines = ours.lines.take().or(theirs.lines).filter(|_| ours.numbers.len() == 1);
        Ok(())
    }
}

/// Reads a grid, and refuses one that could not be added to another of its side.
fn square<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Vec<u64>>, D::Error> {
    let grid = Vec::<Vec<u64>>::deserialize(deserializer)?;
    if grid.is_empty() || grid.iter().any(|row| row.len() != grid.len()) {
        return Err(D::Error::custom("the grid is not a square"));
    }
    Ok(grid)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn part(n: u64, count: u64) -> Census {
        let mut census = Census::empty(2);
        census.results.numbers.push(Number { n, cells: 45, nonzero: count, first: None });
        census.results.grid[1][0] = count;
        census
    }

    #[test]
    fn parts_merge_in_any_order_and_never_wrap() {
        let mut merged = part(10, 31);
        merged.absorb(part(9, 12)).unwrap();
        assert!(merged.results.numbers.iter().map(|number| number.n).eq([9, 10]));
        assert_eq!(merged.results.grid, [[0, 0], [43, 0]]);
        assert!((merged.results.density - 43.0 / 90.0).abs() < 1e-15);
        assert_eq!(merged.absorb(part(12, u64::MAX)), Err(Overflow));
    }

    #[test]
    fn a_ragged_grid_is_refused() {
        for grid in ["[]", "[[1,2],[3]]", "[[1,2]]"] {
            let text = format!(r#"{{"results":{{"numbers":[],"grid":{grid}}}}}"#);
            let error = serde_json::from_str::<Census>(&text).unwrap_err();
            assert!(error.to_string().contains("not a square"), "{error}");
        }
    }
}
