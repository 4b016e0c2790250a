//! The `lucas` document.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize};

use crate::consistency::Audit;
use crate::matrix::{Answered, Heading, Integer};
use crate::{Body, Document, Json, ReadError};

/// The body of the document: the question and its results.
pub type Saved = Answered<Lucas, Results>;

/// One of a few known words. Under its own name, serde would try to borrow it from the file.
type Word = &'static str;

/// Whose diagonal `results.terms` holds.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct Lucas {
    /// N.
    pub n: u64,
    /// Which terms are listed: `all`, `nonzero`, `marked` or `none`. The totals are always over all.
    #[serde(deserialize_with = "listed")]
    pub listed: Word,
    /// How the terms were computed: `digit-walk`, or `term-ratio` in the first release.
    #[serde(deserialize_with = "method")]
    pub method: Word,
}

/// Cell (N − 2 − j, j) of S.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct Term {
    /// The column.
    pub j: u64,
    /// gcd(j + 1, N).
    pub gcd: u64,
    /// The cell mod N.
    pub residue: u64,
    /// The cell of A, B and S as integers, if they were asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub exact: Option<[Integer; 3]>,
}

/// The results of `lucas`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct Results {
    /// The terms that are listed, by ascending j.
    pub terms: Vec<Term>,
    /// The totals of all the terms.
    #[serde(flatten)]
    pub totals: Totals,
}

/// The rest of `results`.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Totals {
    /// How many terms the diagonal has.
    pub count: u64,
    /// How many of them are not 0 mod N.
    pub nonzero: u64,
    /// How many different residues those have. Only documents of the first release lack it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub distinct: Option<u64>,
    /// Their sum mod N, added up term by term. It should be L(N) − 1.
    pub sum: u64,
    /// `prime`, `composite` or `fibonacci-pseudoprime`.
    #[serde(deserialize_with = "verdict")]
    pub verdict: Word,
    /// The cells that the paper singles out, by ascending j.
    pub marks: Vec<Mark>,
}

/// A cell that is N / q mod N.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct Mark {
    /// A prime factor of N.
    pub q: u64,
    /// The row.
    pub i: u64,
    /// The column.
    pub j: u64,
    /// Whether it is the paper's (i′, j′) for q, or its (i, j).
    pub primed: bool,
}

impl Heading for Lucas {
    const COMMAND: &'static str = "lucas";
    const LIST: &'static str = "terms";
    type Item = Term;
    type Totals = Totals;
}

impl Body for Saved {
    const COMMAND: &'static str = Lucas::COMMAND;

    fn audit(&self, audit: &mut Audit) {
        self.audit_results(audit);
    }

    fn read(json: &Json) -> Result<Document<Self>, ReadError> {
        json.document()
    }
}

fn listed<'de, D: Deserializer<'de>>(from: D) -> Result<Word, D::Error> {
    one_of(&["all", "nonzero", "marked", "none"], from)
}

fn method<'de, D: Deserializer<'de>>(from: D) -> Result<Word, D::Error> {
    one_of(&["digit-walk", "term-ratio"], from)
}

fn verdict<'de, D: Deserializer<'de>>(from: D) -> Result<Word, D::Error> {
    one_of(&["prime", "composite", "fibonacci-pseudoprime"], from)
}

fn one_of<'de, D: Deserializer<'de>>(known: &'static [Word], from: D) -> Result<Word, D::Error> {
    let word = String::deserialize(from)?;
    let found = known.iter().copied().find(|&one| one == word);
    found.ok_or_else(|| D::Error::unknown_variant(&word.escape_debug().to_string(), known))
}
