//! The record of one N: a line of `test --json` or of `list --json`.

use std::fmt::{self, Display};

use serde::{Deserialize, Serialize, Serializer};

use crate::matrix::Integer;

/// The verdict on one number, with its evidence. `N` is the type that holds numbers of its size.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[serde(bound(serialize = "N: Display"))]
#[non_exhaustive]
pub struct Record<N = u64> {
    /// The number.
    #[serde(serialize_with = "plain")]
    pub n: N,
    /// What it is.
    pub verdict: Verdict,
    /// A composite's counterexample, unless it is out of reach; otherwise null.
    pub witness: Option<Witness<N>>,
    /// The method that decided it.
    pub method: &'static str,
    /// For a composite whose witness is out of reach: the last row that is known to have no counterexample.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub clear_to: Option<u64>,
}

/// What a number is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Verdict {
    /// 0 or 1.
    Neither,
    /// Every cell of X is 0 mod N.
    Prime,
    /// Some cell is not.
    Composite,
    /// It is 2^128 or more, and passes the Baillie–PSW test, as no known composite does.
    ProbablePrime,
}

/// A cell of X that is not 0 mod N. i − j is the least prime factor of N.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[serde(bound(serialize = "N: Display"))]
pub struct Witness<N = u64> {
    /// The row.
    #[serde(serialize_with = "plain")]
    pub i: N,
    /// The column.
    #[serde(serialize_with = "plain")]
    pub j: N,
    /// X(i,j) mod N.
    #[serde(serialize_with = "plain")]
    pub residue: N,
}

/// A [`Record`] with what `test --factors` and `test --certificate` add to it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[serde(bound(serialize = "N: Display"))]
#[non_exhaustive]
pub struct Evidence<N = u64> {
    /// The verdict.
    #[serde(flatten)]
    pub record: Record<N>,
    /// If asked for: the primes that divide N, ascending and with repeats. Each is proved prime. They
    /// multiply to N, unless there is a `cofactor` or N is 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub factors: Option<Vec<u128>>,
    /// What `factors` leave of N, if that is 2^128 or more: a probable prime, or a composite whose own
    /// factors are out of reach.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cofactor: Option<Record<N>>,
    /// If asked for, and N is proved prime: the proof.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub certificate: Option<Certificate>,
}

/// A proof that N is prime, in PARI/GP's N−1 form. Its JSON is also what `primecertisvalid` takes.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[serde(untagged)]
#[non_exhaustive]
pub enum Certificate {
    /// A prime below 2^64 stands for itself, since the Baillie–PSW test is exact there.
    Small(u64),
    /// N, and primes whose powers in N−1 multiply to more than its cube root.
    Large(u128, Vec<CertifiedFactor>),
}

/// A prime p that divides N−1.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[serde(untagged)]
#[non_exhaustive]
pub enum CertifiedFactor {
    /// A p below 2^64. The checker finds a base for it.
    Small(u64),
    /// A greater p; a base a with a^(N−1) ≡ 1 mod N, and a^((N−1)/p) − 1 coprime to N; and p's own proof.
    Large(u128, u128, Certificate),
}

impl<N> Evidence<N> {
    /// The record, with nothing added.
    #[doc(hidden)]
    pub fn new(record: Record<N>) -> Self {
        Self { record, factors: None, cofactor: None, certificate: None }
    }
}

impl Display for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&serde_json::to_string(self).or(Err(fmt::Error))?)
    }
}

/// As a plain JSON integer, however large.
fn plain<S: Serializer>(n: &impl Display, serializer: S) -> Result<S::Ok, S::Error> {
    let digits = n.to_string();
    match digits.parse() {
        Ok(small) => serializer.serialize_u64(small),
        Err(_) => Integer::Large(digits).serialize(serializer),
    }
}

impl<N> Record<N> {
    /// A record of these fields.
    #[doc(hidden)]
    #[inline]
    pub fn new(n: N, verdict: Verdict, witness: Option<Witness<N>>, method: &'static str) -> Self {
        Self { n, verdict, witness, method, clear_to: None }
    }

    /// Whether the number is proved prime.
    pub fn is_prime(&self) -> bool {
        self.verdict == Verdict::Prime
    }

    /// A composite's counterexample.
    pub fn witness(&self) -> Option<Witness<N>>
    where
        N: Clone,
    {
        self.witness.clone()
    }
}

impl Verdict {
    /// As in JSON: `neither`, `prime`, `composite` or `probable-prime`.
    #[inline]
    pub fn name(self) -> &'static str {
        match self {
            Self::Neither => "neither",
            Self::Prime => "prime",
            Self::Composite => "composite",
            Self::ProbablePrime => "probable-prime",
        }
    }
}
