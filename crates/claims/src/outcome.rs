//! What the search found for one claim, and what it was expected to find.

/// The two statements known to be false, each with the least N that shows it. The search does not
/// read this; it is only what the outcomes are compared with.
pub const DOCUMENTED_FAILURES: [(&str, u64); 2] = [("8.2-multinomial", 9), ("9.7-corners", 143)];

/// The result of trying one claim.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    /// The number of the result or table in the paper that it belongs to, and a word: `2.3-ii`.
    /// The id of a claim that is not the paper's starts with `ours-`.
    pub id: &'static str,
    /// The claim in words.
    pub statement: &'static str,
    /// The bound on N.
    pub to: u64,
    /// How many instances were tried. An "exactly when N is prime" counts once for each N.
    pub cases: u64,
    /// The first instance that failed, by least N.
    pub counterexample: Option<Counterexample>,
}

/// An instance in which a claim fails.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counterexample {
    /// N.
    pub n: u64,
    /// The cell: (i, j), or the vector k. Empty if the claim is about N as a whole.
    pub cell: Vec<u64>,
    /// What was found there.
    pub detail: String,
}

impl Outcome {
    /// Whether the claim is this project's, and not the paper's.
    pub fn is_ours(&self) -> bool {
        self.id.starts_with("ours-")
    }

    /// Whether this is what the documentation says: no counterexample, except that each of two
    /// statements has its first at a known N, if the search went that far.
    pub fn is_as_documented(&self) -> bool {
        let known = DOCUMENTED_FAILURES.iter().find(|&&(id, n)| id == self.id && n <= self.to);
        known.map(|&(_, n)| n) == self.counterexample.as_ref().map(|found| found.n)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_surprise_in_either_direction_is_not_as_documented() {
        let documented = |id, to, n: Option<u64>| {
            let counterexample = n.map(|n| Counterexample { n, cell: vec![], detail: "?".into() });
            Outcome { id, statement: "", to, cases: 1, counterexample }.is_as_documented()
        };
        assert!(documented("2.3-ii", 150, None));
        assert!(!documented("2.3-ii", 150, Some(9)));
        assert!(documented("9.7-corners", 142, None));
        assert!(documented("9.7-corners", 143, Some(143)));
        assert!(!documented("9.7-corners", 143, None));
        assert!(!documented("9.7-corners", 150, Some(35)));
    }
}
